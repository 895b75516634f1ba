//! Each workload by an rlex scanner and a ryacc parser, through their public interface; and by the
//! same scanner and a parser written by hand.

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

/// Each has a copy of the scanner to itself, so that neither changes how the other's is inlined.
macro_rules! by_hand {
    ($name:ident, $tokens:ident, $mode:ident, $language:literal) => {
        #[allow(unused_macro_rules)]
        mod $name {
            use parsing_values::$mode::*;

            use super::$tokens::Token;

            mod lexer {
                include!(concat!(env!("OUT_DIR"), "/", $language, ".rs"));
            }
            include!(concat!(env!("OUT_DIR"), "/", $language, "_macros.rs"));
            include!("by_hand/tokens.rs");
            include!(concat!("by_hand/", $language, ".rs"));
        }
    };
}

by_hand!(json_count_by_hand, json_count, count, "json");
by_hand!(json_tree_by_hand, json_tree, tree, "json");
by_hand!(c_count_by_hand, c_count, count, "c");
by_hand!(c_tree_by_hand, c_tree, tree, "c");

pub static JSON_BY_HAND: Parsers =
    Parsers { count: json_count_by_hand::run, tree: json_tree_by_hand::run };
pub static C_BY_HAND: Parsers = Parsers { count: c_count_by_hand::run, tree: c_tree_by_hand::run };

/// Parses C with automatic repair. Returns whether it got to the end, and the messages.
pub fn repair_c(tokens: &[CToken<'_>]) -> (bool, Vec<Error>) {
    let mut errors: Vec<Error> = Vec::new();
    let result = c_count::parse_recovering(tokens.iter().copied(), |error| errors.push(error));
    (result.is_some(), errors)
}
