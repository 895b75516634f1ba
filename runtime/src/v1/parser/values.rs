//! What generated actions use to get at their values.

use alloc::vec::Vec;

/// Takes the top value of one type's stack.
#[inline]
pub fn pop<T>(values: &mut Vec<T>) -> T {
    match values.pop() {
        Some(value) => value,
        None => out_of_step(),
    }
}

/// Borrows in place the values that have the given numbers of values above them.
#[inline]
pub fn reach<T, const N: usize>(values: &mut [T], above: [usize; N]) -> [&mut T; N] {
    let top = values.len().wrapping_sub(1);
    values
        .get_disjoint_mut(above.map(|above| top.wrapping_sub(above)))
        .unwrap_or_else(|_| out_of_step())
}

#[cold]
#[inline(never)]
fn out_of_step() -> ! {
    unreachable!("the value stacks are out of step with the parser's tables")
}

/// What an action ends with once its result is on the stack. No `return` of the user's gives one.
pub struct Kept;

/// How an action ended.
#[inline(always)]
pub fn finished<T, E>(outcome: Result<T, E>) -> Result<(), E> {
    outcome.map(drop)
}

/// What an action may `return`: its result, or a `Result` of it.
#[diagnostic::on_unimplemented(
    message = "this action must return `{T}` or `Result<{T}, {E}>`, not `{Self}`"
)]
pub trait Returned<T, E> {
    /// Either form as a `Result`.
    fn result(self) -> Result<T, E>;
}

impl<T, E> Returned<T, E> for T {
    #[inline]
    fn result(self) -> Result<T, E> {
        Ok(self)
    }
}

impl<T, E> Returned<T, E> for Result<T, E> {
    #[inline]
    fn result(self) -> Result<T, E> {
        self
    }
}

/// `Clone`, for field `N` of a parser. rustc cannot choose between two bounds that differ only in
/// their lifetimes, so each field has a trait of its own.
pub trait Cloned<const N: usize> {
    /// A clone.
    fn cloned(&self) -> Self;
}

impl<T: Clone, const N: usize> Cloned<N> for T {
    fn cloned(&self) -> Self {
        self.clone()
    }
}
