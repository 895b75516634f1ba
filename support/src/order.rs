//! Stable sorting that is compiled once.
//!
//! The standard sorts are compiled anew for each type and key, and every user's first build waits for
//! that. Inner loops use them even so, since they run faster.

use std::cmp::Ordering;

use crate::Listed;

/// Sorts of a slice that keep equal items in their order.
pub trait Order<T> {
    /// Sorts by the items themselves.
    fn order(&mut self)
    where
        T: Ord;

    /// Sorts by a key, which is computed once for each item.
    fn order_by<K: Ord>(&mut self, key: impl FnMut(&T) -> K);
}

impl<T> Order<T> for [T] {
    fn order(&mut self)
    where
        T: Ord,
    {
        let sources = sorted_indices(self.len(), &|one, other| self[one].cmp(&self[other]));
        permute(sources, &mut |one, other| self.swap(one, other));
    }

    fn order_by<K: Ord>(&mut self, mut key: impl FnMut(&T) -> K) {
        let mut keys = Vec::with_capacity(self.len());
        for item in &*self {
            keys.push(key(item));
        }
        let sources = sorted_indices(self.len(), &|one, other| keys[one].cmp(&keys[other]));
        permute(sources, &mut |one, other| self.swap(one, other));
    }
}

/// The items in order, each once: what a `BTreeSet` would give, which is slower still to compile.
pub fn distinct<T: Ord>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut list = items.into_iter().listed();
    list.order();
    list.dedup();
    list
}

fn sorted_indices(len: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut indices: Vec<usize> = (0..len).collect();
    indices.sort_by(|&one, &other| compare(one, other));
    indices
}

/// Brings to each place the item that `sources` names for it, a cycle at a time.
fn permute(mut sources: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for first in 0..sources.len() {
        let mut place = first;
        loop {
            let source = std::mem::replace(&mut sources[place], place);
            if source == first {
                break;
            }
            swap(place, source);
            place = source;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Random;

    #[test]
    fn the_order_is_that_of_the_standard_sorts() {
        let mut random = Random::new(1);
        for len in 0..60 {
            let mut ours: Vec<(usize, usize)> =
                (0..len).map(|_| (random.below(5), random.below(50))).collect();
            let mut expected = ours.clone();
            ours.order_by(|pair| pair.0);
            expected.sort_by_key(|pair| pair.0);
            assert_eq!(ours, expected);
            ours.order();
            expected.sort();
            assert_eq!(ours, expected);
            let set = std::collections::BTreeSet::from_iter(ours.clone());
            assert_eq!(distinct(ours), Vec::from_iter(set));
        }
    }
}
