//! Each workload by an lrlex scanner and an lrpar parser.

use parsing_values::Parsers;

macro_rules! parser {
    ($name:ident, $mode:ident) => {
        #[allow(clippy::all)]
        mod $name {
            use std::sync::LazyLock;

            include!(concat!(env!("OUT_DIR"), "/", stringify!($name), "_l.rs"));
            include!(concat!(env!("OUT_DIR"), "/", stringify!($name), "_y.rs"));

            /// Its regular expressions are compiled once, while the contestant warms up.
            static RULES: LazyLock<lrlex::LRNonStreamingLexerDef<lrlex::DefaultLexerTypes>> =
                LazyLock::new(lexer::lexerdef);

            pub fn run(text: &str) -> Option<parsing_values::$mode::Value<'_>> {
                let (value, errors) = parser::parse(&RULES.lexer(text));
                value.filter(|_| errors.is_empty())
            }
        }
    };
}

parser!(json_count, count);
parser!(json_tree, tree);
parser!(c_count, count);
parser!(c_tree, tree);

pub static JSON: Parsers = Parsers { count: json_count::run, tree: json_tree::run };
pub static C: Parsers = Parsers { count: c_count::run, tree: c_tree::run };
