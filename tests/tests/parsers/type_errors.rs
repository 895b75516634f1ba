//! rustc's errors about an action show the line of the grammar.

/// The parser is generated beside the grammar, where trybuild finds `mismatch.stderr`.
#[test]
fn a_type_error_points_to_the_grammar() {
    let generated = ryacc::Builder::new("specs/parser_errors/mismatch.y").generate().unwrap();
    std::fs::write(
        "specs/parser_errors/mismatch.rs",
        format!("{}fn main() {{}}\n", generated.code()),
    )
    .unwrap();
    trybuild::TestCases::new().compile_fail("specs/parser_errors/mismatch.rs");
}
