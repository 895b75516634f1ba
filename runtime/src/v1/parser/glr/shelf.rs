//! Where generated code keeps the values that are off their stack.

use alloc::vec::Vec;

/// Values of one type, in numbered slots.
pub struct Shelf<T>(Vec<Option<T>>);

impl<T> Shelf<T> {
    /// With no slot.
    pub const EMPTY: Self = Shelf(Vec::new());

    /// Gives `value` a slot.
    pub fn put(&mut self, value: T) -> usize {
        self.0.push(Some(value));
        self.0.len() - 1
    }

    /// Empties `slot`.
    pub fn take(&mut self, slot: usize) -> T {
        self.0[slot].take().expect("a value is taken once")
    }

    /// The value in `slot`.
    pub fn get(&self, slot: usize) -> &T {
        self.0[slot].as_ref().expect("a value is taken at its last use")
    }

    /// Fills `slot` again.
    pub fn set(&mut self, slot: usize, value: T) {
        self.0[slot] = Some(value);
    }

    /// Drops all values.
    pub fn clear(&mut self) {
        self.0.clear();
    }
}

/// `Clone`, with a message that says why a value needs it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` must be `Clone`, since the readings that a `%merge` joins can share it"
)]
pub trait Shared {
    /// A clone.
    fn share(&self) -> Self;
}

#[diagnostic::do_not_recommend]
impl<T: Clone> Shared for T {
    fn share(&self) -> Self {
        self.clone()
    }
}
