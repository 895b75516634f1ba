//! Finds the names of start conditions in code, and puts their numbers in their place.
//!
//! A constant of each name would hide the user's own names: `STRING` is often both a condition and
//! a token, and `comment` both a condition and a variable. So each use is judged where it stands.

use std::collections::{HashMap, HashSet};

use ryacc_support::Order;
use ryacc_support::emit::Edit;

use crate::spec::{Spec, Words};

pub struct Names<'a>(HashMap<&'a str, usize>);

impl<'a> Names<'a> {
    pub fn new(spec: &'a Spec) -> Self {
        Names(
            spec.conditions
                .iter()
                .enumerate()
                .map(|(number, condition)| (condition.name.as_str(), number))
                .collect(),
        )
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn contains(&self, name: &str) -> bool {
        self.0.contains_key(name)
    }

    pub fn all(&self) -> impl Iterator<Item = &'a str> {
        let mut names: Vec<&str> = self.0.keys().copied().collect();
        names.order();
        names.into_iter()
    }

    /// The number of a condition as Rust, with its name in a comment.
    pub fn literal(&self, name: &str) -> Option<String> {
        self.0.get(name).map(|number| format!("{number}_usize /* {name} */"))
    }

    /// An edit for each name in an action that means a condition.
    pub fn edits(&self, words: &Words<'_>) -> Vec<Edit> {
        let is_bound =
            |&(index, _): &(usize, &str)| matches!(words.near(index, -1), "let" | "mut" | "for");
        let variables: HashSet<&str> =
            words.names().filter(is_bound).map(|(_, name)| name).collect();
        let mut arguments_end = 0;
        let mut edits = Vec::new();
        for (index, name) in words.names() {
            if matches!(name, "BEGIN" | "yy_push_state") && words.near(index, 1) == "(" {
                arguments_end = arguments_end.max(words.closer(index + 1));
            }
            let is_condition = || {
                is_plain(words, index)
                    && !variables.contains(name)
                    && (index < arguments_end || !is_yielded(words, index))
            };
            if let Some(literal) = self.literal(name).filter(|_| is_condition()) {
                edits.push((words.tokens[index].range.clone(), literal));
            }
        }
        edits
    }

    /// An edit for each name in the first value of a `%local`.
    pub fn edits_in_value(&self, words: &Words<'_>) -> Vec<Edit> {
        let names = words.names().filter(|&(index, _)| is_plain(words, index));
        names
            .filter_map(|(index, name)| {
                Some((words.tokens[index].range.clone(), self.literal(name)?))
            })
            .collect()
    }
}

/// Whether a name is a value by itself: no keyword, type, field, function or macro.
fn is_plain(words: &Words<'_>, index: usize) -> bool {
    let (before, after) = (words.near(index, -1), words.near(index, 1));
    let is_macro = after == "!" && words.near(index, 2) != "=";
    let is_type = matches!(before, "<" | "as") || before == "&" && words.near(index, -2) != "&";
    !is_macro
        && !is_type
        && !matches!(after, "(" | "." | ":")
        && !super::signature::is_keyword(words.near(index, 0))
}

/// Whether a name stands where an action gives its token.
fn is_yielded(words: &Words<'_>, index: usize) -> bool {
    let near = |distance: isize| words.near(index, distance);
    let is_tail = matches!(near(-1), "" | "{" | "}" | ";") && matches!(near(1), "" | "}");
    let is_wrapped = near(-1) == "(" && matches!(near(-2), "Some" | "then_some");
    near(-1) == "return" || is_tail || is_wrapped || (near(-2), near(-1)) == ("=", ">")
}
