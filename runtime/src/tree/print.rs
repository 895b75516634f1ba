//! A tree as text.

use core::fmt;

use super::{Node, Status, Tree};

/// Lines are indented no further, or a long list would print in quadratic space.
const DEEPEST_INDENT: usize = 60;

impl fmt::Display for Node<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut open = 0;
        for (depth, node) in self.walk() {
            if f.alternate() {
                write!(f, "{:1$}", "", 2 * depth.min(DEEPEST_INDENT))?;
                if depth > DEEPEST_INDENT {
                    write!(f, "[{depth}] ")?;
                }
                write_name(node, f)?;
                f.write_str("\n")?;
            } else if depth == 0 || node.status() != Status::Skipped {
                (depth..open).try_for_each(|_| f.write_str(")"))?;
                open = depth + usize::from(!node.is_token());
                f.write_str(if depth > 0 { " " } else { "" })?;
                f.write_str(if node.is_token() { "" } else { "(" })?;
                write_name(node, f)?;
            }
        }
        (0..open).try_for_each(|_| f.write_str(")"))
    }
}

#[inline]
fn write_name(node: Node<'_>, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    if let Some(label) = node.label() {
        write!(f, "{label}:")?;
    }
    match node.status() {
        Status::Unmatched => f.write_str("<unmatched>"),
        Status::Inserted => write!(f, "<inserted {}>", node.name()),
        Status::Deleted if node.is_token() => write!(f, "<deleted {}>", node.name()),
        _ => f.write_str(node.name()),
    }
}

impl fmt::Debug for Node<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl fmt::Display for Tree {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.root(), f)
    }
}

impl fmt::Debug for Tree {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
