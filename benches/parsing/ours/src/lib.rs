//! Each workload by an rlex scanner and a ryacc parser, through their public interface.

use parsing_values::Parsers;
use ryacc_runtime::Error;

pub use c_count::Token as CToken;
pub use c_count::lexer::Lexer as CLexer;

/// The file that ryacc wrote for C with a tree.
pub const C_TREE_FILE: &str = concat!(env!("OUT_DIR"), "/c_tree.rs");

macro_rules! parser {
    ($name:ident, $language:literal) => {
        mod $name {
            include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".rs"));

            pub mod lexer {
                include!(concat!(env!("OUT_DIR"), "/", $language, ".rs"));
            }

            pub fn run(text: &str) -> Option<Value<'_>> {
                parse(lexer::Lexer::new(text)).ok()
            }
        }
    };
}

parser!(json_count, "json");
parser!(json_tree, "json");
parser!(c_count, "c");
parser!(c_tree, "c");

pub static JSON: Parsers = Parsers { count: json_count::run, tree: json_tree::run };
pub static C: Parsers = Parsers { count: c_count::run, tree: c_tree::run };

/// Parses C with automatic repair. Returns whether it got to the end, and the messages.
pub fn repair_c(tokens: &[CToken<'_>]) -> (bool, Vec<Error>) {
    let mut errors: Vec<Error> = Vec::new();
    let result = c_count::parse_recovering(tokens.iter().copied(), |error| errors.push(error));
    (result.is_some(), errors)
}
