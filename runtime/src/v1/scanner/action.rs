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

/// Knows the token type `T` and the error type `E` of a scanner.
#[derive(Debug)]
pub struct Gives<T, E>(PhantomData<(T, E)>);

impl<T, E> Default for Gives<T, E> {
    #[inline(always)]
    fn default() -> Self {
        Gives(PhantomData)
    }
}

impl<T, E> Gives<T, E> {
    /// Wraps the value of an action, for `step` to be called on.
    #[inline(always)]
    pub fn value<V>(&self, value: V) -> Given<V, T, E> {
        Given(value, PhantomData)
    }
}

/// The value `V` of an action.
///
/// Rust prefers the inherent methods to those of [`NotAToken`]. So a value whose type is still open,
/// such as `text.parse()?` or an action that diverges, is taken for a token.
#[derive(Debug)]
pub struct Given<V, T, E>(V, PhantomData<(T, E)>);

impl<T, E> Given<T, T, E> {
    /// Yields the token.
    #[inline(always)]
    pub fn step(self) -> Result<Step<T>, E> {
        Ok(Step::Token(self.0))
    }

    /// Whether a value of this type could have been no token.
    pub fn is_optional(&self) -> bool {
        false
    }
}

/// Gives the same methods to the values that are not tokens.
pub trait NotAToken<V, T, E> {
    /// What the value means.
    fn step(self) -> Result<Step<T>, E>
    where
        V: ActionValue<T, E>;

    /// Whether a value of this type could have been no token.
    fn is_optional(&self) -> bool
    where
        V: ActionValue<T, E>,
    {
        V::IS_OPTIONAL
    }
}

impl<V, T, E> NotAToken<V, T, E> for Given<V, T, E> {
    #[inline(always)]
    fn step(self) -> Result<Step<T>, E>
    where
        V: ActionValue<T, E>,
    {
        self.0.step()
    }
}

/// What an action may give besides a token `T`.
#[diagnostic::on_unimplemented(
    message = "a scanner action cannot yield `{Self}` where tokens are `{T}`",
    label = "this action gives `{Self}`",
    note = "give a token, an `Option` or a `Result` of one, a `char`, or `()` to go on",
    note = "`%token-type` names the type of tokens"
)]
pub trait ActionValue<T, E> {
    /// Whether a value of this type can be no token, and no error either.
    const IS_OPTIONAL: bool = false;

    /// What the value means.
    fn step(self) -> Result<Step<T>, E>;
}

#[diagnostic::do_not_recommend]
impl<T, E> ActionValue<T, E> for () {
    #[inline(always)]
    fn step(self) -> Result<Step<T>, E> {
        Ok(Step::Skip)
    }
}

#[diagnostic::do_not_recommend]
impl<T, E> ActionValue<T, E> for Option<T> {
    const IS_OPTIONAL: bool = true;

    #[inline(always)]
    fn step(self) -> Result<Step<T>, E> {
        Ok(self.map_or(Step::Skip, Step::Token))
    }
}

#[diagnostic::do_not_recommend]
impl<T, E> ActionValue<T, E> for Result<T, E> {
    #[inline(always)]
    fn step(self) -> Result<Step<T>, E> {
        self.map(Step::Token)
    }
}

impl<T: From<char>, E> ActionValue<T, E> for char {
    #[inline(always)]
    fn step(self) -> Result<Step<T>, E> {
        Ok(Step::Token(T::from(self)))
    }
}

/// A variable in `BEGIN(…)` that has the name of a start condition. It is meant if it is a number.
#[derive(Debug)]
pub struct Named<'a, V>(pub &'a V);

impl Named<'_, usize> {
    /// The variable's value.
    #[inline(always)]
    pub fn or_condition(self, _: usize) -> usize {
        *self.0
    }
}

/// Gives the same method to the other variables.
pub trait NotANumber: Sized {
    /// The condition.
    #[inline(always)]
    fn or_condition(self, condition: usize) -> usize {
        condition
    }
}

impl<V> NotANumber for Named<'_, V> {}
