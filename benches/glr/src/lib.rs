//! Parsers of C whose tokens are bytes, and of sums. Each gives nothing for input that is wrong.

use rustemo::{Context as _, Input as _, Lexer, Parser as _, Token};

/// By byte: a token's text, or for one with a pattern its name.
pub const TOKENS: &[&str] = &include!(concat!(env!("OUT_DIR"), "/tokens.rs"));
/// The ambiguous grammar, for bison.
pub const BISON_FILE: &str = concat!(env!("OUT_DIR"), "/bison.y");

macro_rules! parser {
    ($name:ident) => {
        pub fn $name(tokens: &[u8]) -> Option<u64> {
            mod generated {
                include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".rs"));
            }
            generated::parse(tokens.iter().copied()).ok()
        }
    };
}

parser!(lalr);
parser!(no_conflict);
parser!(unmet_conflict);
parser!(ambiguous);

/// The LALR(1) parser with the `Token` that ryacc writes. `ALL` has that of each byte.
pub mod generated_tokens {
    include!(concat!(env!("OUT_DIR"), "/generated_tokens.rs"));
}

mod sum {
    include!(concat!(env!("OUT_DIR"), "/sum.rs"));
}

/// The number of ways to bracket a sum of so many terms.
pub fn sum(terms: usize) -> Option<u64> {
    sum::parse("x+".chars().cycle().take(2 * terms - 1).map(sum::Token::Char)).ok()
}

#[allow(warnings, clippy::all)]
mod theirs {
    include!(concat!(env!("OUT_DIR"), "/theirs.rs"));
}

use theirs::{Context, State, TheirsParser, TokenKind};

struct Bytes;

impl<'i> Lexer<'i, Context<'i, [u8]>, State, TokenKind> for Bytes {
    type Input = [u8];

    fn next_tokens(
        &self,
        context: &mut Context<'i, [u8]>,
        input: &'i [u8],
        _: Vec<(TokenKind, bool)>,
    ) -> Box<dyn Iterator<Item = Token<'i, [u8], TokenKind>> + 'i> {
        const KINDS: &[TokenKind] = &include!(concat!(env!("OUT_DIR"), "/kinds.rs"));
        let position = context.position();
        let value = &input[position.pos..input.len().min(position.pos + 1)];
        let kind = value.first().map_or(TokenKind::STOP, |&byte| KINDS[usize::from(byte)]);
        Box::new(std::iter::once(Token { kind, value, span: value.span_from(position) }))
    }
}

/// rustemo's forest for the ambiguous grammar. No action has run.
pub fn rustemo(tokens: &[u8]) -> Option<impl Sized> {
    TheirsParser::new(Bytes).parse(tokens).ok()
}
