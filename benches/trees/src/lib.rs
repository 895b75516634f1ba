//! Lossless trees of JSON and of C.

macro_rules! language {
    ($name:ident) => {
        pub mod $name {
            include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".y.rs"));

            pub mod lexer {
                include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".l.rs"));
            }

            /// The tree, and whether the text is free of errors.
            pub fn tree(text: &str) -> (ryacc_runtime::Tree, bool) {
                let (tree, errors) = parse_tree(text, lexer::Lexer::new(text));
                (tree, errors.is_empty())
            }
        }
    };
}

language!(json);
language!(c);
