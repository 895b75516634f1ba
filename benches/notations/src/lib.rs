//! Checks that the notations of `docs/coming-from.md` all build, and agree.
#![cfg(test)]

use logos::Logos;

macro_rules! generated {
    ($name:literal) => {
        include!(concat!(env!("OUT_DIR"), "/", $name));
    };
}

generated!("token.rs");
generated!("grm.l.rs");
generated!("grm.y.rs");
lalrpop_util::lalrpop_mod!(sums);

mod own {
    generated!("own.y.rs");
}

mod both {
    generated!("both.y.rs");

    pub mod lexer {
        generated!("both.l.rs");
    }
}

#[test]
fn each_notation_gives_the_same_values() {
    let (text, expected) = ("let x = 1 + 2 * 3; let letter = 4;", [("x", 7), ("letter", 4)]);
    let spanned = || Token::lexer(text).spanned();
    let triples = spanned().map(|(token, span)| Ok((span.start, token?, span.end)));
    assert_eq!(sums::ProgramParser::new().parse(triples).unwrap(), expected);
    let tokens = spanned().map(|(token, span)| (token.or(Err("invalid token")), span));
    assert_eq!(own::parse(tokens).unwrap(), expected);
    let definition = grm_l::lexerdef();
    assert_eq!(grm_y::parse(&definition.lexer(text)).0.unwrap().unwrap(), expected);
    assert_eq!(both::parse(both::lexer::Lexer::new(text)).unwrap(), expected);
}
