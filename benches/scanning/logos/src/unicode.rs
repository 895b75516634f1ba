//! The tokens of `ours/src/unicode.l`, in the same order.

use logos::Logos;

#[derive(Clone, Copy, Logos)]
#[logos(skip r"[ \t\n\r]+")]
#[rustfmt::skip]
pub enum Token {
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")] Name,
    #[regex(r"[0-9]+")] Number,
    #[regex(r"[^\p{XID_Start}_0-9 \t\n\r]")] Other,
}
