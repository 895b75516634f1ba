//! Each workload by a logos scanner and a LALRPOP parser.

use parsing_values::Parsers;

/// The file that LALRPOP wrote for C with a tree.
pub const C_TREE_FILE: &str = concat!(env!("OUT_DIR"), "/c_tree_table.rs");

macro_rules! language {
    ($name:ident, $($parser:ident)*) => {
        mod $name {
            include!(concat!(env!("OUT_DIR"), "/", stringify!($name), "_tokens.rs"));
            $(
                #[allow(warnings, clippy::all)]
                pub mod $parser {
                    include!(concat!(env!("OUT_DIR"), "/", stringify!($name), "_", stringify!($parser), ".rs"));
                }
            )*
        }
    };
}

language!(json, count_table tree_table count_ascent tree_ascent);
language!(c, count_table tree_table count_ascent tree_ascent);

macro_rules! parser {
    ($language:ident, $mode:ident) => {
        |text| {
            let tokens = logos::Lexer::<$language::Token>::new(text).spanned();
            let tokens = tokens.map(|(token, span)| Ok((span.start, token?, span.end)));
            $language::$mode::AllParser::new().parse(tokens).ok()
        }
    };
}

pub static JSON: Parsers =
    Parsers { count: parser!(json, count_table), tree: parser!(json, tree_table) };
pub static C: Parsers = Parsers { count: parser!(c, count_table), tree: parser!(c, tree_table) };
pub static JSON_ASCENT: Parsers =
    Parsers { count: parser!(json, count_ascent), tree: parser!(json, tree_ascent) };
pub static C_ASCENT: Parsers =
    Parsers { count: parser!(c, count_ascent), tree: parser!(c, tree_ascent) };
