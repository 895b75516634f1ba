//! Declaration specifiers: from words such as `static unsigned long` to a storage class and a type.

use super::scope::Entity;
use super::types::*;
use super::{Checked, Checker, Reported};
use crate::problem::Span;
use crate::syntax::ast::{
    Basic, Enumerator, Identifier, Qualifier, Specifier, Specifiers, Storage,
};

#[derive(Clone, Copy)]
pub struct Specified {
    pub ty: Type,
    pub storage: Option<Storage>,
    pub inline: bool,
}

pub fn qualifiers(words: impl IntoIterator<Item = Qualifier>) -> Qualifiers {
    let meaning = |word| Qualifiers {
        constant: word == Qualifier::Const,
        volatile: word == Qualifier::Volatile,
    };
    words.into_iter().map(meaning).fold(Qualifiers::default(), Qualifiers::union)
}

impl Checker<'_> {
    pub(super) fn specifiers(&mut self, specifiers: &Specifiers) -> Checked<Specified> {
        let (mut named, mut storage, mut inline) = (None, None, false);
        let (mut basics, mut qualifier_words) = (Vec::new(), Vec::new());
        for specifier in &specifiers.list {
            match specifier {
                Specifier::Storage(_) if storage.is_some() => {
                    return self
                        .error(specifiers.span, "a declaration can have only one storage class");
                }
                Specifier::Storage(word) => storage = Some(*word),
                Specifier::Qualifier(word) => qualifier_words.push(*word),
                Specifier::Inline => inline = true,
                Specifier::NoReturn => {}
                Specifier::Basic(word) => basics.push(*word),
                Specifier::Named(name) => named = Some(self.named_type(name)?),
                Specifier::Enum(tag, body) => {
                    named = Some(self.enumeration(tag.as_ref(), body.as_deref())?)
                }
                Specifier::Record(kind, tag, body) => {
                    named = Some(self.nested(specifiers.span, |this| {
                        this.record(*kind, tag.as_ref(), body.as_deref(), specifiers.span)
                    })?);
                }
            }
        }
        let ty = match named {
            Some(ty) => ty,
            None => self.basic_type(basics, specifiers.span)?,
        };
        let is_pointer = ty.is_array() || matches!(ty.kind, Kind::Pointer(_));
        if qualifier_words.contains(&Qualifier::Restrict) && !is_pointer {
            return self.error(specifiers.span, "only a pointer can be `restrict`");
        }
        Ok(Specified { ty: self.types.qualified(ty, qualifiers(qualifier_words)), storage, inline })
    }

    fn named_type(&mut self, name: &Identifier) -> Checked<Type> {
        match self.scopes.name(&name.name) {
            Some(Entity::Type(ty)) => Ok(ty),
            Some(Entity::Broken) => Err(Reported),
            _ => self.error(name.span, format!("`{}` is not the name of a type here", name.name)),
        }
    }

    fn basic_type(&mut self, mut words: Vec<Basic>, span: Span) -> Checked<Type> {
        use Basic::*;
        words.sort_unstable();
        let (sign, rest) = match &words[..] {
            [Signed, rest @ ..] => (Some(Sign::Signed), rest),
            [Unsigned, rest @ ..] => (Some(Sign::Unsigned), rest),
            all => (None, all),
        };
        let integer = |rank: Rank| Kind::Integer(rank, sign.unwrap_or(Sign::Signed));
        Ok(Type::of(match (sign, rest) {
            (None, []) => {
                self.warn(span, "no type is given, so `int` is assumed");
                INT.kind
            }
            (None, [Void]) => Kind::Void,
            (None, [Bool]) => BOOL.kind,
            (None, [Char]) => CHAR.kind,
            (None, [Float]) => Kind::Floating(Precision::Float),
            (None, [Double]) => Kind::Floating(Precision::Double),
            (None, [Long, Double]) => Kind::Floating(Precision::LongDouble),
            (_, [Char]) => integer(Rank::Char),
            (_, [Short] | [Short, Int]) => integer(Rank::Short),
            (_, [] | [Int]) => integer(Rank::Int),
            (_, [Long] | [Long, Int]) => integer(Rank::Long),
            (_, [Long, Long] | [Long, Long, Int]) => integer(Rank::LongLong),
            _ => return self.error(span, "these words do not make a type"),
        }))
    }

    fn enumeration(
        &mut self,
        tag: Option<&Identifier>,
        body: Option<&[Enumerator]>,
    ) -> Checked<Type> {
        let Some(body) = body else {
            return match tag.and_then(|tag| Some((tag, self.scopes.tag(&tag.name)?))) {
                Some((tag, ty)) if ty.is_record() => {
                    self.error(tag.span, format!("`{}` is the tag of {}", tag.name, self.show(ty)))
                }
                found => Ok(found.map_or(UNSIGNED, |found| found.1)),
            };
        };
        let (mut next, mut ty) = (0, UNSIGNED);
        for Enumerator { name, value } in body {
            if value.is_none() && next == 1 << 31 {
                return self.error(
                    name.span,
                    format!("the value of `{}` does not fit in an `int`", name.name),
                );
            }
            let value =
                value.as_ref().and_then(|value| self.integer_constant(value).ok()).unwrap_or(next);
            let Some(own) = [INT, UNSIGNED].into_iter().find(|ty| ty.wrap(value) == value) else {
                return self.error(
                    name.span,
                    format!("the value of `{}` does not fit in 32 bits", name.name),
                );
            };
            self.declare(&name.name, Entity::Enumerator(value, own), name.span)?;
            (next, ty) = (value + 1, if value < 0 { INT } else { ty });
        }
        match tag {
            Some(tag) if self.scopes.innermost().tags.insert(tag.name.clone(), ty).is_some() => {
                self.error(tag.span, format!("the tag `{}` is defined twice", tag.name))
            }
            _ => Ok(ty),
        }
    }
}
