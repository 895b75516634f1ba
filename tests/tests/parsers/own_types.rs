//! Tokens of the user's own type, generic grammars, and what a generated `Token` can be.

use ryacc_runtime::{DisplayName, Span};

use crate::include_spec;

include_spec!(own, "specs/parsers/own_tokens.y");
include_spec!(foreign, "specs/parsers/foreign_tokens.y");
include_spec!(generic, "specs/parsers/generic.y");
include_spec!(literals, "specs/parsers/literals.y");

#[derive(Clone)]
pub enum Op {
    Add,
    Sub,
    Mul,
}

pub enum Lexeme<'a> {
    Name(&'a str),
    Int { value: i64, _radix: u32 },
    Char(i64),
    Text(String),
    Op(Op),
    Equals,
    Semi,
}

fn lexemes(text: &str) -> impl Iterator<Item = Lexeme<'_>> {
    text.split(' ').map(|word| match word {
        "+" => Lexeme::Op(Op::Add),
        "-" => Lexeme::Op(Op::Sub),
        "*" => Lexeme::Op(Op::Mul),
        "=" => Lexeme::Equals,
        ";" => Lexeme::Semi,
        "'A'" => Lexeme::Char(65),
        _ if word.starts_with('"') => Lexeme::Text(word[1..].to_owned()),
        _ => word.parse().map_or(Lexeme::Name(word), |value| Lexeme::Int { value, _radix: 10 }),
    })
}

#[test]
fn patterns_tell_the_tokens_and_bind_their_values() {
    let parse =
        |text| own::parse(lexemes(text)).map_err(|error| format!("{} {error}", error.span()));
    assert_eq!(parse("let a = 1 + 'A' - \"four ; let b = 2 ;").unwrap(), ["a=62", "b=2"]);
    let expected = "syntax error: unexpected invalid token, expected";
    assert_eq!(parse("let a = \"two").unwrap_err(), format!("3..4 {expected} number or LONG"));
    assert_eq!(parse("let a = 1 * 2").unwrap_err(), format!("4..5 {expected} '+' or ';'"));
    assert_eq!(parse("let let").unwrap_err(), "1..2 syntax error: unexpected let, expected name");
    let names: Vec<&str> = lexemes("let x 1 -").map(|one| own::display_name(&one)).collect();
    assert_eq!(names, ["let", "name", "number", "'+'"]);
    assert_eq!(foreign::parse("<12>".chars()).unwrap(), "12");
}

#[test]
fn own_tokens_are_repaired_pushed_and_completed() {
    let (text, mut errors) = ("let a = ; let b 2 ; let c = 3", Vec::new());
    let result = own::parse_recovering(lexemes(text), |error| errors.push(error.to_string()));
    assert_eq!(result.unwrap(), ["a=0", "b=2", "c=3"]);
    assert_eq!(
        errors,
        ["number", "'='", "';'"].map(|name| format!("syntax error: missing {name}"))
    );

    let mut parser = own::Parser::new();
    lexemes("let a = 1").for_each(|lexeme| parser.push(lexeme, 0..1).unwrap());
    assert_eq!(parser.expected(), ["'+'", "';'"]);
    assert_eq!(own::expected_after(lexemes("let a = 1")).unwrap(), parser.expected());
    let mut copy = parser.clone();
    copy.push(Lexeme::Semi, 1..2).unwrap();
    assert_eq!(copy.finish().unwrap(), ["a=1"]);
}

#[test]
fn a_span_may_be_a_range_beside_a_token_or_a_result() {
    let error = foreign::parse([('<', 0..1), ('>', 4..6)]).unwrap_err();
    assert_eq!(error.span(), Span::new(4, 6));
    let error = foreign::parse([(Ok('<'), 0..1), (Err("odd"), 2..3)]).unwrap_err();
    assert_eq!((error.span(), &*error.to_string()), (Span::new(2, 3), "odd"));
}

pub trait Builder<'a> {
    type Node;
    fn number(&mut self, value: i64) -> Self::Node;
    fn name(&mut self, name: &str) -> Self::Node;
    fn add(&mut self, left: Self::Node, right: Self::Node) -> Self::Node;
}

struct Printer;

impl Builder<'_> for Printer {
    type Node = String;
    fn number(&mut self, value: i64) -> String {
        value.to_string()
    }
    fn name(&mut self, name: &str) -> String {
        name.to_owned()
    }
    fn add(&mut self, left: String, right: String) -> String {
        format!("({left} {right})")
    }
}

#[test]
fn a_grammar_is_generic_over_types_lifetimes_and_constants() {
    use generic::Token::{Char, NUM, READY};
    let tokens = |name| [NUM(1), Char('+'), READY("x".to_owned()), Char('+'), Char('$'), NUM(name)];
    let mut log = String::new();
    let note = |text: &str| log += text;
    let result = generic::parse::<_, 10, String, _, _>(tokens(0), &mut Printer, note, &["a"]);
    assert_eq!((&*result.unwrap(), &*log), ("((10 x) a)", "xa"));

    let mut errors = Vec::new();
    let report = |error: ryacc_runtime::Error<String>| errors.push(error.to_string());
    let result =
        generic::parse_recovering::<_, 1, _, _, _>(tokens(1), &mut Printer, |_| {}, &["a"], report);
    assert_eq!((&*result.unwrap(), errors), ("((1 x) -1)", vec!["no such name".to_owned()]));
}

#[test]
fn literals_have_variants_and_tokens_have_attributes_and_names() {
    use literals::Token::{self, Char, EndOfLine, LessEquals, Let, Minus, NUM};
    let tokens = [Let, Minus(-1), NUM(5), Char('*'), LessEquals(2), Token::default()];
    let names = tokens.each_ref().map(Token::display_name);
    assert_eq!(names, ["let", "'-'", "number", "'*'", "<=", "NOTHING"]);
    assert_eq!(literals::parse(tokens).unwrap(), -3);
    assert_eq!(literals::parse([EndOfLine]).unwrap(), 0);
    let generated = ryacc::Builder::new("specs/parsers/literals.y").generate().unwrap();
    let code = generated.code().split_whitespace().collect::<Vec<_>>().join(" ");
    assert!(
        code.contains("/// The sign of a number. Minus(") && code.contains("/// A number. NUM(")
    );
}
