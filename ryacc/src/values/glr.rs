//! Checks the code of `%merge` and `%?{ }`, and what actions cannot do where values are shared.

use ryacc_support::{Diagnostic, Diagnostics, Source, code};

use super::{ActionCode, Target, Values};
use crate::grammar::Grammar;

pub fn check(source: &Source, grammar: &Grammar, values: &Values, diagnostics: &mut Diagnostics) {
    let (mut merge, mut below) = (None, None);
    for (rule, action) in grammar.rules.iter().zip(&values.actions) {
        if let Some((name, place)) = &rule.settlement.merge {
            merge = Some(place);
            if name.is_empty() {
                diagnostics.push(Diagnostic::error("`%merge` needs a function", place.clone()));
            } else {
                diagnostics.report(code::check_value(source, place.clone()));
            }
        }
        let Some(action) = action else { continue };
        below = below
            .or(action.references.iter().find(|one| matches!(one.target, Target::Symbol(..1))));
        if rule.is_predicate {
            diagnostics.report(predicate(action));
        }
    }
    if let (Some(merge), Some(below), Some(_)) = (merge, below, &grammar.settings.glr) {
        let message =
            format!("`{}` cannot be combined with `%merge`", &source.text()[below.place.clone()]);
        diagnostics.push(
            Diagnostic::error(message, below.place.clone())
                .also(merge.clone(), "merged readings share a phrase, whatever comes before it")
                .help("let the rule that has both symbols put them together"),
        );
    }
}

fn predicate(action: &ActionCode) -> Result<(), Diagnostic> {
    let result = action.references.iter().find(|one| one.target == Target::Result);
    let (message, place) = match (action.controls().next(), result) {
        (Some(control), _) => ("a predicate cannot control the parser", &control.place),
        (_, Some(reference)) => ("a predicate has no `$$` or `@$`", &reference.place),
        _ if action.is_empty() => ("this predicate has no condition", action.place()),
        _ => return Ok(()),
    };
    Err(Diagnostic::error(message, place.clone()).help("its value is `true` or `false`"))
}
