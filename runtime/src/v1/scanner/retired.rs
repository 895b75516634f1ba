//! What only the files that `rlex` 0.1.0 wrote need. Their shortcuts are data, not code.

use core::convert::Infallible;
use core::marker::PhantomData;
use core::ops::Range;

use super::action::{ActionValue, Step};
use super::input::{Input, Text};
use super::keywords::Keywords;
use super::numbers::UNMATCHED;
use super::run::Run;
use super::shortcut::Site;
use super::tables::Cells;

/// A second automaton, which nothing reads: the first gives the same matches.
#[allow(missing_docs)]
#[derive(Clone, Copy, Debug)]
pub struct Sweep<'a> {
    pub columns: Cells<'a>,
    pub targets: Cells<'a>,
    pub first_opener: i16,
    pub outcomes: Cells<'a>,
}

/// A token that consists of its first byte, `literal`, a `run` and a `closer`, in that order.
#[allow(missing_docs)]
#[derive(Clone, Copy, Debug)]
pub struct Shortcut<'a> {
    pub code: u32,
    pub literal: &'a [u8],
    pub run: Option<Run>,
    pub closer: Option<u8>,
    /// Not 0 for each byte that could make the token longer, were it to follow.
    pub extenders: Option<&'a [u8; 256]>,
    pub keywords: Option<Keywords<'a>>,
}

#[allow(missing_docs)]
impl Shortcut<'_> {
    pub const fn of(code: u32) -> Self {
        Shortcut { code, literal: &[], run: None, closer: None, extenders: None, keywords: None }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn take(&self, mut site: Site<'_>) -> u32 {
        let eat = |site: &mut Site<'_>, byte: u8| (site.peek() == Some(byte), site.step()).0;
        site.step();
        let fits = self.literal.iter().all(|&byte| eat(&mut site, byte))
            && self.run.as_ref().is_none_or(|run| (site.pass(run), site.peek()).1.is_some())
            && self.closer.is_none_or(|closer| eat(&mut site, closer));
        let ends = |table: &[u8; 256]| site.peek().is_some_and(|byte| table[byte as usize] == 0);
        match &self.keywords {
            _ if !fits || !self.extenders.is_none_or(ends) => UNMATCHED,
            Some(keywords) => site.word(keywords, self.code),
            None => site.accept(self.code),
        }
    }
}

/// As `Gives`, where no action's value is an error.
#[derive(Debug)]
pub struct Yields<T>(PhantomData<T>);

impl<T> Default for Yields<T> {
    #[inline(always)]
    fn default() -> Self {
        Yields(PhantomData)
    }
}

impl<T> Yields<T> {
    /// Wraps the value of an action.
    #[inline(always)]
    pub fn value<V>(&self, value: V) -> Value<V, T> {
        Value(value, PhantomData)
    }
}

/// As `Given`.
#[derive(Debug)]
pub struct Value<V, T>(V, PhantomData<T>);

impl<T> Value<T, T> {
    /// Yields the token.
    #[inline(always)]
    pub fn step(self) -> Step<T> {
        Step::Token(self.0)
    }

    /// A token is never no token.
    pub fn is_optional(&self) -> bool {
        false
    }
}

/// As `NotAToken`.
pub trait OtherValue<V, T> {
    /// What the value means.
    fn step(self) -> Step<T>
    where
        V: ActionValue<T, Infallible>;

    /// Whether a value of this type could have been no token.
    fn is_optional(&self) -> bool
    where
        V: ActionValue<T, Infallible>,
    {
        V::IS_OPTIONAL
    }
}

impl<V, T> OtherValue<V, T> for Value<V, T> {
    #[inline(always)]
    fn step(self) -> Step<T>
    where
        V: ActionValue<T, Infallible>,
    {
        self.0.step().unwrap_or_else(|never| match never {})
    }
}

/// As `Slice`, at offset 0.
#[derive(Debug)]
pub struct Memory<'input, T: ?Sized>(pub &'input T);

impl<'input, T: Text + ?Sized> Input for Memory<'input, T> {
    type Text = T;
    type Held = &'input T;

    #[inline(always)]
    fn text(&self) -> &T {
        self.0
    }

    #[inline(always)]
    fn hold(&self, range: Range<usize>) -> &'input T {
        &self.0[range]
    }

    #[inline(always)]
    fn lend<R>(&mut self, act: impl FnOnce(&mut Self) -> R) -> R {
        act(&mut Memory(self.0))
    }

    #[inline(always)]
    fn is_whole(&self) -> bool {
        true
    }
}
