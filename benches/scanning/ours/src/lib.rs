//! Each workload's checksum by an rlex scanner, through its public interface.

use std::io::Read;

use checksum::{UNMATCHED, mix};

mod json_lexer {
    ryacc_runtime::generated!("src/json.l");
}
mod sql_lexer {
    ryacc_runtime::generated!("src/sql.l");
}
mod unicode_lexer {
    ryacc_runtime::generated!("src/unicode.l");
}

/// The two ways to scan one language.
pub struct Scanner {
    pub from_memory: fn(&str) -> u64,
    pub from_reader: fn(&mut dyn Read) -> u64,
}

macro_rules! checksum {
    ($lexer:expr) => {{
        let mut sum: u64 = 0;
        for item in $lexer {
            sum = match item {
                Ok((token, span)) => mix(sum, token as u64, span.start, span.end),
                Err(error) => mix(sum, UNMATCHED, error.span().start, error.span().end),
            };
        }
        sum
    }};
}

macro_rules! scanner {
    ($module:ident) => {
        Scanner {
            from_memory: |text| checksum!($module::Lexer::new(text)),
            from_reader: |reader| checksum!($module::Lexer::from_reader(reader)),
        }
    };
}

pub static C: Scanner = scanner!(c_tokeniser);
pub static JSON: Scanner = scanner!(json_lexer);
pub static SQL: Scanner = scanner!(sql_lexer);
pub static UNICODE: Scanner = scanner!(unicode_lexer);

/// C source without its comments, and with a blank only between two tokens that could merge.
pub fn squeeze_c(text: &str) -> String {
    let is_word = |character: char| character.is_alphanumeric() || character == '_';
    let is_operator = |character: char| "+-*/<>=&|.#".contains(character);
    let mut squeezed = String::new();
    for (_, span) in c_tokeniser::Lexer::new(text).flatten() {
        let token = &text[span.range()];
        if squeezed.ends_with(is_word) && token.starts_with(is_word)
            || squeezed.ends_with(is_operator) && token.starts_with(is_operator)
        {
            squeezed.push(' ');
        }
        squeezed.push_str(token);
    }
    squeezed
}
