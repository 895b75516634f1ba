use c_tokeniser::Lexer;
use c_tokeniser::Token::*;

#[test]
fn the_longest_token_wins() {
    let text = "int integer = x+++++y /* a ** b */ .. L'\\'' u8\"s\" 1e+5f>>=0xE+1 // end";
    let tokens: Vec<_> = Lexer::new(text).map(|item| item.unwrap().0).collect();
    let expected = [
        Int,
        Identifier,
        Assign,
        Identifier,
        Increment,
        Increment,
        Plus,
        Identifier,
        Dot,
        Dot,
        Character,
        String,
        Number,
        ShiftRightAssign,
        Number,
    ];
    assert_eq!(tokens, expected);
}

#[test]
fn a_stray_character_is_shown_in_its_line() {
    let text = "a;\nb @ c";
    let error = Lexer::new(text).find_map(Result::err).unwrap();
    assert_eq!(error.render("a.c", text), "a.c:2:3: unexpected character '@'\nb @ c\n  ^");
}
