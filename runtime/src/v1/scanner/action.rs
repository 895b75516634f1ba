//! Turns the value of an action, whatever its form, into what the scanner does next.

use core::marker::PhantomData;

/// The token type of a filter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NoToken {}

/// What an action has decided.
// With a tag of its own, not a spare value of the token's, the optimiser sees which step follows.
#[derive(Debug)]
#[repr(u8)]
pub enum Step<T> {
    /// Yield this token.
    Token(T),
    /// Go on to the next match.
    Skip,
    /// End, with the cursor's error if it has one.
    Stop,
}

/// Knows the token type `T` of a scanner.
#[derive(Debug)]
pub struct Yields<T>(PhantomData<T>);

impl<T> Default for Yields<T> {
    #[inline(always)]
    fn default() -> Self {
        Yields(PhantomData)
    }
}

impl<T> Yields<T> {
    /// Wraps the value of an action, for `step` to be called on.
    #[inline(always)]
    pub fn value<V>(&self, value: V) -> Value<V, T> {
        Value(value, PhantomData)
    }
}

/// The value `V` of an action in a scanner of tokens `T`.
///
/// Rust prefers the inherent `step` to that of [`OtherValue`]. So a value whose type is still open,
/// such as `text.parse()?` or an action that diverges, is taken for a token.
#[derive(Debug)]
pub struct Value<V, T>(V, PhantomData<T>);

impl<T> Value<T, T> {
    /// Yields the token.
    #[inline(always)]
    pub fn step(self) -> Step<T> {
        Step::Token(self.0)
    }

    /// Whether a value of this type could have been no token.
    pub fn is_optional(&self) -> bool {
        false
    }
}

/// Gives `step` to the values that are not tokens.
pub trait OtherValue<V, T> {
    /// What the value means.
    fn step(self) -> Step<T>
    where
        V: ActionValue<T>;

    /// Whether a value of this type could have been no token.
    fn is_optional(&self) -> bool {
        true
    }
}

impl<V, T> OtherValue<V, T> for Value<V, T> {
    #[inline(always)]
    fn step(self) -> Step<T>
    where
        V: ActionValue<T>,
    {
        self.0.token().map_or(Step::Skip, Step::Token)
    }
}

/// What an action may give besides a token `T`.
#[diagnostic::on_unimplemented(
    message = "a scanner action cannot yield `{Self}` where tokens are `{T}`",
    label = "this action gives `{Self}`",
    note = "give a token, an `Option` of one, a `char`, or `()` to go on; `%token-type` names the type of tokens"
)]
pub trait ActionValue<T> {
    /// The token, if there is one.
    fn token(self) -> Option<T>;
}

#[diagnostic::do_not_recommend]
impl<T> ActionValue<T> for () {
    #[inline(always)]
    fn token(self) -> Option<T> {
        None
    }
}

#[diagnostic::do_not_recommend]
impl<T> ActionValue<T> for Option<T> {
    #[inline(always)]
    fn token(self) -> Option<T> {
        self
    }
}

impl<T: From<char>> ActionValue<T> for char {
    #[inline(always)]
    fn token(self) -> Option<T> {
        Some(T::from(self))
    }
}
