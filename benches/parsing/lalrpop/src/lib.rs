//! Each workload by a logos scanner and a LALRPOP parser.

use parsing_values::Parsers;

/// The file that LALRPOP wrote for C with a tree.
pub const C_TREE_FILE: &str = concat!(env!("OUT_DIR"), "/c_tree.rs");

macro_rules! language {
    ($name:ident, $tokens:literal, $count:literal, $tree:literal) => {
        mod $name {
            include!(concat!(env!("OUT_DIR"), $tokens));
            lalrpop_util::lalrpop_mod!(#[allow(clippy::all)] pub count, $count);
            lalrpop_util::lalrpop_mod!(#[allow(clippy::all)] pub tree, $tree);
        }
    };
}

language!(json, "/json_tokens.rs", "/json_count.rs", "/json_tree.rs");
language!(c, "/c_tokens.rs", "/c_count.rs", "/c_tree.rs");

macro_rules! parser {
    ($language:ident, $mode:ident) => {
        |text| {
            let tokens = logos::Lexer::<$language::Token>::new(text).spanned();
            let tokens = tokens.map(|(token, span)| Ok((span.start, token?, span.end)));
            $language::$mode::AllParser::new().parse(tokens).ok()
        }
    };
}

pub static JSON: Parsers = Parsers { count: parser!(json, count), tree: parser!(json, tree) };
pub static C: Parsers = Parsers { count: parser!(c, count), tree: parser!(c, tree) };
