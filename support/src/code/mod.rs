//! The user's code inside a spec: where it ends, whether it is Rust, and what its names refer to.

mod body;
mod check;
mod fragments;
mod items;
mod lifetimes;
mod patterns;
mod tokens;
mod walk;

pub use body::{
    Access, Binder, Body, Discard, Ending, MacroCall, Name, Return, Role, Shape, Step, Test,
};
pub use check::{
    Binding, check_action, check_attributes, check_binding, check_generics, check_pattern,
    check_type, check_value,
};
pub use items::{Block, Function, Impl, Items, Macro, Receiver};
pub use lifetimes::Lifetimes;
pub use tokens::{Kind, Language, Token, block_end, tokens};

/// A range of a spec's text.
pub type Place = std::ops::Range<usize>;
