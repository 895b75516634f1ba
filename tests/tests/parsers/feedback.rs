//! An action that changes what the scanner returns next.

use std::cell::RefCell;

use crate::include_spec;

include_spec!(typedefs, "specs/parsers/typedefs.y");
include_spec!(lexer, "specs/parsers/typedefs.l");

#[test]
fn a_typedef_counts_from_the_very_next_token_until_its_scope_ends() {
    let (scopes, mut seen) = (RefCell::new(vec![Vec::new()]), Vec::new());
    let text = "t * a; typedef int t; t * b; { int t; t * c; } t * d;";
    typedefs::parse(lexer::Lexer::new(text, &scopes), &scopes, &mut seen).unwrap();
    assert_eq!(seen, ["multiply a", "declare b", "multiply c", "declare d"]);
}
