//! Each workload's checksum by a logos scanner.

mod c;
mod json;
mod sql;
mod unicode;

use checksum::{UNMATCHED, mix};
use logos::Logos;

macro_rules! scanner {
    ($name:ident) => {
        pub fn $name(text: &str) -> u64 {
            let mut lexer = $name::Token::lexer(text);
            let mut sum: u64 = 0;
            while let Some(item) = lexer.next() {
                let span = lexer.span();
                sum = mix(sum, item.map_or(UNMATCHED, |token| token as u64), span.start, span.end);
            }
            sum
        }
    };
}

scanner!(c);
scanner!(json);
scanner!(sql);
scanner!(unicode);
