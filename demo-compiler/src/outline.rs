//! A tree as indented text, for printing the syntax tree and the typed tree.

use std::fmt::Display;

/// Deeper levels are left out: they would be unreadable, and the text quadratic in size.
const DEEPEST: usize = 200;

#[derive(Default)]
pub struct Outline {
    pub text: String,
    depth: usize,
}

impl Outline {
    pub fn leaf(&mut self, label: impl Display) {
        self.text += &format!("{}{label}\n", "  ".repeat(self.depth));
    }

    pub fn node(&mut self, label: impl Display, children: impl FnOnce(&mut Self)) {
        self.leaf(label);
        self.depth += 1;
        if self.depth < DEEPEST {
            children(self)
        } else {
            self.leaf("...")
        }
        self.depth -= 1;
    }
}
