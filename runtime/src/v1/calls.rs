//! Names such as `yyerror`, of which a spec may import its own with `*`. Only rustc can tell if it does.
//!
//! So generated code uses whichever is in scope, and learns from the type that it gets whether there
//! is anything left for it to do.

use crate::{Error, Span};

/// What one of our functions was told.
#[derive(Debug)]
pub struct Asked<A>(A);

/// An error after which all goes on as if there had been none, and its own place if it has one.
#[derive(Debug)]
pub struct Report<F>(Option<Span>, F);

/// `unput(unit)`.
#[inline(always)]
pub fn ask<A>(unit: A) -> Asked<A> {
    Asked(unit)
}

/// `yyerror(error)`.
pub fn report<F>(error: impl Into<F>) -> Asked<Report<F>> {
    Asked(Report(None, error.into()))
}

/// `yyerror(span, error)`.
pub fn report_at<F>(span: impl Into<Span>, error: impl Into<F>) -> Asked<Report<F>> {
    Asked(Report(Some(span.into()), error.into()))
}

impl<F> Report<F> {
    /// The error, which is at `span` unless it has a place of its own.
    pub fn error(self, span: Span, failure: fn(Span, F) -> Error<F>) -> Error<F> {
        failure(self.0.unwrap_or(span), self.1).harmless()
    }
}

/// The result of a call.
#[derive(Debug)]
pub struct Called<V>(pub V);

impl<A> Called<Asked<A>> {
    /// The value of the call, and what is left to do.
    #[inline(always)]
    pub fn settle(self) -> ((), Option<A>) {
        ((), Some((self.0).0))
    }
}

/// Gives the same method to the result of a spec's own function.
pub trait OwnCall<V> {
    /// That result, and nothing to do.
    fn settle<A>(self) -> (V, Option<A>);
}

impl<V> OwnCall<V> for Called<V> {
    #[inline(always)]
    fn settle<A>(self) -> (V, Option<A>) {
        (self.0, None)
    }
}

/// Stands in for a value such as `yynerrs`, where the spec has none of its own.
#[derive(Debug)]
pub struct Missing;

/// The value that is in scope.
#[derive(Debug)]
pub struct Found<'a, V>(pub &'a V);

impl Found<'_, Missing> {
    /// The parser's.
    #[inline(always)]
    pub fn or_ours<T>(self, ours: &mut T) -> &mut T {
        ours
    }
}

/// Gives the same method to a spec's own value.
pub trait OwnValue<'a, V> {
    /// That value.
    fn or_ours<T>(self, ours: &mut T) -> &'a V;
}

impl<'a, V> OwnValue<'a, V> for Found<'a, V> {
    #[inline(always)]
    fn or_ours<T>(self, _: &mut T) -> &'a V {
        self.0
    }
}
