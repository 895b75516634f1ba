//! Reports the conflicts that `%expect` does not cover.
use ryacc_support::{Diagnostic, Diagnostics, Source};
pub fn report(
    _: &Source,
    analysis: &crate::Analysis,
    options: &crate::Options,
    _: &mut Option<()>,
    diagnostics: &mut Diagnostics,
) {
    let (shift_reduce, reduce_reduce) = analysis.resolved.counts();
    let settings = &analysis.grammar.settings;
    let expected =
        |count: &Option<(usize, crate::spec::Place)>| count.as_ref().map_or(0, |(count, _)| *count);
    if (shift_reduce, reduce_reduce) != (expected(&settings.expect), expected(&settings.expect_rr))
        && !options.allow_conflicts
    {
        diagnostics.push(Diagnostic::unplaced(format!(
            "{shift_reduce} shift/reduce and {reduce_reduce} reduce/reduce conflicts"
        )));
    }
}
