//! Each limit: the refusal names the rule and the flag, and the flag raises it.

use crate::Folder;

#[test]
fn each_limit_has_its_flag() {
    let folder = Folder::with_spec("D [a-z]\n%%\nx ;\n{D}{D}*a{D}{3} ;\ny ;\n");
    for flag in ["max-repeat 2", "max-expansion-size 10", "max-nfa-states 10", "max-dfa-states 10"]
    {
        let name = flag.split(' ').next().unwrap();
        folder.rlex(&format!("a.l --{flag}")).says(1, &["a.l:4:", &format!("--{name}")]);
        folder.rlex(&format!("a.l --{flag}0")).success();
    }
    folder.rlex("a.l --max-file-size 10").says(1, &["--max-file-size"]);
}

#[test]
fn a_builder_has_the_same_limits() {
    let folder = Folder::with_spec("%%\na{40000} ;\n");
    let builder = rlex::Builder::new(folder.path("a.l"));
    assert!(builder.generate().unwrap_err().to_string().contains("rlex::Limit::Repeat"));
    assert!(builder.limit(rlex::Limit::Repeat, 40_000).generate().is_ok());
}

#[test]
fn an_exponential_dfa_is_refused() {
    let folder = Folder::with_spec("%%\n[a-z]+ ;\n(a|b)*a(a|b){40} ;\nabab ;\n");
    folder.rlex("a.l").says(1, &["a.l:3:1", "200000 states", "--max-dfa-states"]);
}

#[test]
fn exponential_repeats_and_definitions_are_refused() {
    Folder::with_spec("%%\nb{9} ;\n((a{999}){999}){999} ;\n")
        .rlex("a.l")
        .says(1, &["a.l:3:1", "--max-nfa-states"]);
    let doubling: String =
        (0..60).map(|level| format!("D{} {{D{level}}}{{D{level}}}\n", level + 1)).collect();
    Folder::with_spec(format!("D0 a\n{doubling}%%\n{{D60}} ;\n"))
        .rlex("a.l")
        .says(1, &["a.l:63:1", "--max-expansion-size"]);
}

#[test]
fn overlapping_counted_repeats_are_built() {
    let folder = Folder::with_spec("%%\n([0-4]|[7-9]){1,200}9{1,600} ;\n");
    let listing = folder.rlex_on("a.l --json --scan -", "9".repeat(802)).success();
    assert!(
        listing.contains(r#""start": 0, "end": 800"#)
            && listing.contains(r#""start": 800, "end": 802"#),
        "{listing}"
    );
}

#[test]
fn code_is_accepted_up_to_its_limits_and_refused_past_them() {
    let spec = |depth: usize| format!("%%\nx ;\ny {}1{}\n", "{".repeat(depth), "}".repeat(depth));
    Folder::with_spec(spec(1990)).rlex("a.l").success();
    let folder = Folder::with_spec(spec(29_990));
    folder.rlex("a.l").says(1, &["a.l:3:", "more than 2000 deep", "--max-nesting"]);
    folder.rlex("a.l --max-nesting 30000").success();
    folder.rlex("a.l --max-tokens 1000").says(1, &["a.l:3:1003", "--max-tokens"]);
}

#[test]
fn patterns_that_would_fill_memory_are_refused_as_they_are_read() {
    let conditions: String = (0..300).map(|number| format!(" C{number}")).collect();
    for spec in [
        format!("%%\n{} ;\n", "a".repeat(3000)),
        format!("%%\n\"{}\" ;\n", "a".repeat(3000)),
        format!("%%\n[{}] ;\n", r"\p{L}".repeat(100)),
        format!("%%\n{}", "a ;\n".repeat(300)),
        format!("%s{conditions}\n%%\n{}", "a ;\n".repeat(30)),
    ] {
        let run = Folder::with_spec(spec).rlex("a.l --max-nfa-states 1000");
        run.says(1, &["the patterns take more memory", "--max-nfa-states"]);
        assert_eq!(run.err.matches("error").count(), 1, "{}", run.err);
    }
}

#[test]
fn a_wide_range_gains_its_other_cases() {
    let folder = Folder::with_spec("%%\n(?i:[\\u{2000}-\\u{10ffff}]) ;\n");
    let listing = folder.rlex_on("a.l --scan -", "kj").success();
    assert_eq!(listing, "<stdin>:1:1\trule at line 2\t\"k\"\n<stdin>:1:2\tno rule\t\"j\"\n");
}

#[test]
fn warnings_about_patterns_are_bounded() {
    let folder = Folder::with_spec(format!("%%\n{} ;\n", r"\d".repeat(1200)));
    folder.rlex("a.l --check").says(0, &["900 more warnings"]);
}
