//! Input that is all in memory, and what a scanner can be started on.

use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use super::input::{Input, Text};
use crate::{ByteSource, Source};

/// The input of `Lexer::new` and `Lexer::from_source`. Under `%option bytes`, `T` is `[u8]`.
#[derive(Debug)]
pub struct Slice<'input, T: ?Sized = str> {
    #[doc(hidden)]
    pub text: &'input T,
    base: usize,
}

impl<T: ?Sized> Clone for Slice<'_, T> {
    fn clone(&self) -> Self {
        Slice { text: self.text, base: self.base }
    }
}

#[doc(hidden)]
impl<'input, T: Text + ?Sized> Slice<'input, T> {
    #[inline(always)]
    pub fn new(text: &'input T) -> Self {
        Slice { text, base: 0 }
    }

    #[inline]
    pub fn of(source: &'input Source) -> Self {
        let (whole, text) = (T::of(source.content()), T::without_mark(T::of(source.content())));
        Slice { text, base: source.span().start + whole.as_ref().len() - text.as_ref().len() }
    }
}

impl<'input, T: Text + ?Sized> Input for Slice<'input, T> {
    type Text = T;
    type Held = &'input T;

    #[inline(always)]
    fn text(&self) -> &T {
        self.text
    }

    #[inline(always)]
    fn hold(&self, range: Range<usize>) -> &'input T {
        &self.text[range]
    }

    #[inline(always)]
    fn base(&self) -> usize {
        self.base
    }

    #[inline(always)]
    fn lend<R>(&mut self, act: impl FnOnce(&mut Self) -> R) -> R {
        act(&mut self.clone())
    }

    #[inline(always)]
    fn is_whole(&self) -> bool {
        true
    }
}

/// What a scanner of the input `I` can start again on.
#[diagnostic::on_unimplemented(
    message = "this scanner cannot start again on `{Self}`",
    note = "a scanner of memory takes text or a `&Source`, and one of a reader another of that type"
)]
pub trait Restart<'input, I> {
    /// The input, and the source that it is the text of.
    fn open(self) -> (I, Option<&'input Source>);
}

impl<'input, T: Text + ?Sized> Restart<'input, Slice<'input, T>> for &'input Source {
    fn open(self) -> (Slice<'input, T>, Option<&'input Source>) {
        (Slice::of(self), Some(self))
    }
}

impl<'input> Restart<'input, Slice<'input, [u8]>> for &'input ByteSource {
    fn open(self) -> (Slice<'input, [u8]>, Option<&'input Source>) {
        <&Source>::from(self).open()
    }
}

macro_rules! restart_on {
    ($($given:ty => $text:ty),*) => {$(
        impl<'input> Restart<'input, Slice<'input, $text>> for &'input $given {
            fn open(self) -> (Slice<'input, $text>, Option<&'input Source>) {
                (Slice::new(self), None)
            }
        }
    )*};
}

restart_on!(str => str, String => str, [u8] => [u8], Vec<u8> => [u8]);

impl<'input, const N: usize> Restart<'input, Slice<'input, [u8]>> for &'input [u8; N] {
    fn open(self) -> (Slice<'input, [u8]>, Option<&'input Source>) {
        (Slice::new(self), None)
    }
}
