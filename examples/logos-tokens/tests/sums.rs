//! Values, and errors of the lexer and of the parser.

#[test]
fn values() {
    assert_eq!(logos_tokens::parse("let a = 1 + 2 * 3; let b = 4;").unwrap(), [("a", 7), ("b", 4)]);
}

#[test]
fn errors() {
    let error = |text| logos_tokens::parse(text).unwrap_err().render("in", text);
    assert_eq!(error("let a = 1 ? 2;"), "in:1:11: invalid token\nlet a = 1 ? 2;\n          ^");
    assert!(error("let a = 1 + 2\nlet b = 3;").starts_with("in:2:1: a definition ends with ';'"));
    assert!(
        error("let a = ;")
            .starts_with("in:1:9: syntax error: unexpected ';', expected an expression")
    );
}
