//! Collecting into a `Vec` that is quick to compile.

/// The standard `collect` compiles a dozen functions for each type of iterator, and every user's first
/// build waits for them.
pub trait Listed: Iterator + Sized {
    /// The items in a `Vec`.
    fn listed(self) -> Vec<Self::Item> {
        let mut list = Vec::new();
        for item in self {
            list.push(item);
        }
        list
    }
}

impl<I: Iterator> Listed for I {}
