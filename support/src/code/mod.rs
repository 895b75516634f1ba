//! The user's code inside a spec: where it ends, whether it is Rust, and what it declares.

mod check;
mod lifetimes;
mod tokens;

pub use check::{
    Action, Binding, Return, check_action, check_binding, check_expression, check_items, check_type,
};
pub use lifetimes::Lifetimes;
pub use tokens::{Kind, Language, Token, block_end, tokens};
