//! The text that a tree keeps.

use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;
use core::str;

use crate::{ByteSource, Source, Span};

/// What `parse_tree` takes as its text.
#[diagnostic::on_unimplemented(
    message = "`parse_tree` cannot take `{Self}` as its text",
    note = "it takes what the scanner does: a string, bytes, or a source from `Sources`"
)]
pub trait Text {
    /// A copy for the tree.
    fn stored(&self) -> Stored;
}

/// A text, and the offset at which it starts.
#[derive(Clone)]
pub struct Stored {
    content: Result<String, Vec<u8>>,
    start: usize,
}

impl Stored {
    pub(crate) const NONE: Stored = Stored { content: Ok(String::new()), start: 0 };

    #[inline]
    fn all(&self) -> &[u8] {
        self.content.as_ref().map_or_else(|bytes| &bytes[..], String::as_bytes)
    }

    #[inline]
    pub(crate) fn span(&self) -> Span {
        Span::new(self.start, self.start + self.all().len())
    }

    /// The first offset from `offset` on at which the text can be cut.
    #[inline(always)]
    pub(crate) fn boundary(&self, mut offset: usize) -> usize {
        if let Ok(text) = &self.content {
            while !text.is_char_boundary(offset - self.start) {
                offset += 1;
            }
        }
        offset
    }

    #[inline]
    fn range(&self, span: Span) -> Range<usize> {
        span.start - self.start..span.end - self.start
    }

    #[inline]
    pub(super) fn bytes(&self, span: Span) -> &[u8] {
        self.all().get(self.range(span)).unwrap_or_default()
    }

    #[inline]
    pub(super) fn text(&self, span: Span) -> &str {
        match &self.content {
            Ok(text) => text.get(self.range(span)).unwrap_or_default(),
            Err(_) => str::from_utf8(self.bytes(span)).unwrap_or("\u{fffd}"),
        }
    }
}

impl Text for str {
    #[inline]
    fn stored(&self) -> Stored {
        Stored { content: Ok(self.into()), start: 0 }
    }
}

impl Text for [u8] {
    #[inline]
    fn stored(&self) -> Stored {
        Stored { content: Err(self.into()), start: 0 }
    }
}

impl Text for Source {
    #[inline]
    fn stored(&self) -> Stored {
        Stored { start: self.span().start, ..self.text().stored() }
    }
}

impl Text for ByteSource {
    #[inline]
    fn stored(&self) -> Stored {
        let source: &Source = self.into();
        Stored { start: source.span().start, ..source.content().bytes().stored() }
    }
}

macro_rules! text_by_deref {
    ($([$($parameters:tt)*] $type:ty,)*) => {$(
        impl<$($parameters)*> Text for $type {
            #[inline]
            fn stored(&self) -> Stored {
                (**self).stored()
            }
        }
    )*};
}

text_by_deref! {
    [] String,
    [] Vec<u8>,
    [T: Text + ?Sized] &T,
    [T: Text + ?Sized] alloc::boxed::Box<T>,
    [T: Text + ?Sized] alloc::rc::Rc<T>,
    [T: Text + ?Sized + alloc::borrow::ToOwned] alloc::borrow::Cow<'_, T>,
}

#[cfg(target_has_atomic = "ptr")]
text_by_deref! {
    [T: Text + ?Sized] alloc::sync::Arc<T>,
}

impl<const N: usize> Text for [u8; N] {
    fn stored(&self) -> Stored {
        self[..].stored()
    }
}
