//! Each limit: the refusal names the rule and the flag, and the flag raises it.

use crate::Folder;

#[test]
fn each_limit_has_its_flag() {
    let folder = Folder::with_spec("D [a-z]\n%%\nx ;\n{D}{D}*a{D}{3} ;\ny ;\n");
    for flag in ["max-repeat 2", "max-expansion 10", "max-nfa-states 10", "max-dfa-states 10"] {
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
        .says(1, &["a.l:63:1", "--max-expansion"]);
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
