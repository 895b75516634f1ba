//! Parsers that are generated, compiled and run.

mod actions;
mod errors;
mod feedback;
mod glr;
mod inlining;
mod own_types;
mod recovery;
mod reports;
mod results;
mod trees;
mod without_cargo;
mod wording;

/// Includes what was generated from a spec as a module.
macro_rules! include_spec {
    ($name:ident, $path:literal) => {
        mod $name {
            ryacc_runtime::generated!($path);
        }
    };
}
pub(crate) use include_spec;

/// Each character of `text` other than a blank as a token: by `named`, or else as itself.
fn tokens<T: From<char>>(text: &str, mut named: impl FnMut(char) -> Option<T>) -> Vec<T> {
    text.chars()
        .filter(|&character| character != ' ')
        .map(|character| named(character).unwrap_or_else(|| character.into()))
        .collect()
}
