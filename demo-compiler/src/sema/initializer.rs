//! Initialisers: from nested braces and designators to a flat list of parts and their values.
//!
//! A path of cursors, from the object in braces down to the part whose turn it is, handles both
//! designators and the braces that C lets a program leave out.

use std::collections::HashMap;

use super::constant::Constant;
use super::typed::{Content, Expr, ExprKind, Initializer};
use super::types::{Field, Kind, Length, Rank, RecordId, Type};
use super::{Checked, Checker};
use crate::problem::{Problem, Span};
use crate::syntax::ast::{self, Designated, Designator, RecordKind};

/// A position among the elements or members of an aggregate.
#[derive(Clone, Copy)]
struct Cursor {
    whole: Field,
    position: usize,
}

#[derive(Default)]
struct Parts {
    list: Initializer,
    /// No part reaches beyond this offset.
    end: u32,
    /// The member that each union was last given, by the union's offset and type.
    chosen: HashMap<(u32, RecordId), usize>,
}

impl Parts {
    /// Forgets the values in a range that is initialised afresh.
    fn clear(&mut self, offset: u32, size: u32) {
        if offset < self.end {
            self.list.retain(|(field, _)| !(offset..offset + size).contains(&field.offset));
        }
    }
}

impl Checker<'_> {
    /// The object's type, completed if it is an array without a length, and its values.
    pub(super) fn initializer(
        &mut self,
        ty: Type,
        initializer: &ast::Initializer,
    ) -> Checked<(Type, Initializer)> {
        let span = initializer.span();
        if !ty.is_array() {
            self.complete_size(ty, span)?;
        }
        let (whole, mut parts) = (Field { ty, offset: 0, bits: None }, Parts::default());
        let length = match initializer {
            ast::Initializer::List(items, _) => self.braced(whole, items, span, &mut parts)?,
            ast::Initializer::Single(value) => {
                let value = self.expression(value)?;
                self.put(whole, value, &mut parts)?
            }
        };
        let ty = match ty.kind {
            Kind::Array(element, Length::Unknown) => {
                Type::of(Kind::Array(element, Length::Fixed(length as u32)))
            }
            _ => ty,
        };
        Ok((ty, parts.list))
    }

    pub(super) fn static_initializer(
        &mut self,
        ty: Type,
        initializer: &ast::Initializer,
    ) -> Checked<(Type, Vec<(Field, Constant)>)> {
        let (ty, parts) = self.initializer(ty, initializer)?;
        let mut values = Vec::new();
        for (field, value) in parts {
            let copied = match *value.kind {
                ExprKind::Global(id)
                    if value.ty.qualifiers.constant || self.globals[id].name.starts_with('.') =>
                {
                    Some(&self.globals[id].content)
                }
                _ => None,
            };
            match (self.evaluate(&value), copied) {
                (Some(Constant::Address(..)), _) if field.bits.is_some() => {
                    return self.error(value.span, "a bit-field cannot hold an address");
                }
                (Some(constant), _) => values.push((field, constant)),
                (None, Some(Content::Values(inner))) => {
                    values.extend(inner.iter().map(|&(part, constant)| {
                        (Field { offset: field.offset + part.offset, ..part }, constant)
                    }));
                }
                _ => {
                    return self.error(
                        value.span,
                        "the initialiser of a static or global object must be constant",
                    );
                }
            }
        }
        Ok((ty, values))
    }

    /// Initialises `whole` from a list in braces. Returns the number of elements that it covers.
    fn braced(
        &mut self,
        whole: Field,
        items: &[Designated],
        span: Span,
        parts: &mut Parts,
    ) -> Checked<usize> {
        if let [Designated { path, value: ast::Initializer::Single(only) }] = items
            && path.is_empty()
            && matches!(&*only.kind, ast::ExprKind::Text(text) if self.holds_text(whole.ty, text.wide))
        {
            let text = self.expression(only)?;
            return self.put(whole, text, parts);
        }
        if whole.ty.is_scalar() && items.is_empty() {
            return self.put(whole, Expr::integer(0, super::types::INT, span), parts);
        }
        let (mut path, mut length) = (vec![Cursor { whole, position: 0 }], 0);
        for item in items {
            let span = item.value.span();
            if !item.path.is_empty() {
                path = self.designate(whole, &item.path)?;
            }
            let Some(field) = self.next_field(&mut path, span)? else {
                self.warn(span, format!("{} has no room for this value", self.show(whole.ty)));
                continue;
            };
            self.nested(span, |this| this.item(field, &item.value, &mut path, parts))?;
            length = length.max(path[0].position + 1);
            self.step(&mut path);
        }
        Ok(length)
    }

    fn item(
        &mut self,
        mut field: Field,
        value: &ast::Initializer,
        path: &mut Vec<Cursor>,
        parts: &mut Parts,
    ) -> Checked<()> {
        match value {
            ast::Initializer::List(items, span) => {
                self.prepare(field, path, parts);
                self.braced(field, items, *span, parts).map(drop)
            }
            ast::Initializer::Single(value) => {
                let value = self.expression(value)?;
                while !self.takes_whole(field.ty, &value) {
                    path.push(Cursor { whole: field, position: 0 });
                    let Some(first) = self.field_at(path[path.len() - 1], value.span)? else {
                        return self.error(
                            value.span,
                            format!("{} has no room for this value", self.show(field.ty)),
                        );
                    };
                    field = first;
                }
                self.prepare(field, path, parts);
                self.put(field, value, parts).map(drop)
            }
        }
    }

    /// Makes way for a new value of `field`, which may also displace another member of a union.
    fn prepare(&self, field: Field, path: &[Cursor], parts: &mut Parts) {
        let size = |field: Field| self.types.size(field.ty).unwrap_or(0);
        for &Cursor { whole, position } in path {
            if let Some(union) = self.union(whole.ty)
                && parts
                    .chosen
                    .insert((whole.offset, union), position)
                    .is_some_and(|earlier| earlier != position)
            {
                parts.clear(whole.offset, size(whole));
            }
        }
        if !field.ty.is_scalar() {
            parts.clear(field.offset, size(field));
        }
    }

    fn union(&self, ty: Type) -> Option<RecordId> {
        if let Kind::Record(id) = ty.kind {
            (self.types.records[id].kind == RecordKind::Union).then_some(id)
        } else {
            None
        }
    }

    /// The part at a cursor, or `None` if that is past the end. A scalar is its own only part.
    fn field_at(
        &mut self,
        Cursor { whole, position }: Cursor,
        span: Span,
    ) -> Checked<Option<Field>> {
        let part = match (whole.ty.kind, self.types.layout(whole.ty)) {
            (Kind::Array(_, Length::Fixed(length)), _) if position >= length as usize => None,
            (Kind::Array(element, _), _) => {
                let (ty, position) = (self.types.get(element), position as i128);
                let size = self.complete_size(ty, span)?;
                self.object_size((position + 1) * i128::from(size.max(1)), span)?;
                Some(Field { ty, offset: position as u32 * size, bits: None })
            }
            (_, Some(layout)) => layout.members.get(position).map(|member| member.field),
            _ => return Ok((position == 0).then_some(whole)),
        };
        if part.is_some_and(|part| matches!(part.ty.kind, Kind::Array(_, Length::Unknown))) {
            return self.report(Problem::unsupported(span, "initialising a flexible array member"));
        }
        Ok(part.map(|part| Field { offset: whole.offset + part.offset, ..part }))
    }

    /// The part whose turn it is, after leaving the aggregates that are full.
    fn next_field(&mut self, path: &mut Vec<Cursor>, span: Span) -> Checked<Option<Field>> {
        loop {
            match self.field_at(path[path.len() - 1], span)? {
                None if path.len() > 1 => drop(path.pop()),
                found => return Ok(found),
            }
            self.step(path);
        }
    }

    /// Only one member of a union gets a value.
    fn step(&self, path: &mut [Cursor]) {
        if let Some(last) = path.last_mut() {
            last.position =
                if self.union(last.whole.ty).is_some() { usize::MAX } else { last.position + 1 };
        }
    }

    fn designate(&mut self, mut whole: Field, designators: &[Designator]) -> Checked<Vec<Cursor>> {
        let mut path = Vec::new();
        for designator in designators {
            let (positions, span) = match designator {
                Designator::Member(name) => (
                    self.member_path(whole.ty, name)?.into_iter().map(|step| step.0).collect(),
                    name.span,
                ),
                Designator::Index(index) => (
                    vec![usize::try_from(self.integer_constant(index)?).unwrap_or(usize::MAX)],
                    index.span,
                ),
            };
            for position in positions {
                let cursor = Cursor { whole, position };
                let fits = whole.ty.is_array() == matches!(designator, Designator::Index(_));
                match self.field_at(cursor, span)? {
                    Some(part) if fits => whole = part,
                    _ => {
                        return self
                            .error(span, format!("{} has no such element", self.show(whole.ty)));
                    }
                }
                path.push(cursor);
            }
        }
        Ok(path)
    }

    fn holds_text(&self, ty: Type, wide: bool) -> bool {
        let rank = if wide { Rank::Int } else { Rank::Char };
        matches!(ty.kind, Kind::Array(element, _) if matches!(self.types.get(element).kind, Kind::Integer(own, _) if own == rank))
    }

    /// The bytes of `value`, if it is a string literal that an array of this type can hold.
    fn text_for(&self, ty: Type, value: &Expr) -> Option<Vec<u8>> {
        let ExprKind::Global(id) = *value.kind else { return None };
        let Content::Text(bytes) = &self.globals[id].content else { return None };
        self.holds_text(ty, self.types.align(value.ty) > 1).then(|| bytes.clone())
    }

    fn takes_whole(&self, ty: Type, value: &Expr) -> bool {
        ty.is_scalar()
            || ty.is_record() && ty.kind == value.ty.kind
            || self.text_for(ty, value).is_some()
    }

    /// Gives `field` the value of one expression. For a string, returns its length.
    fn put(&mut self, field: Field, value: Expr, parts: &mut Parts) -> Checked<usize> {
        if let Some(bytes) = self.text_for(field.ty, &value) {
            return self.put_text(field, &bytes, value.span, parts);
        }
        if field.ty.is_array() {
            return self
                .error(value.span, format!("{} needs its values in braces", self.show(field.ty)));
        }
        let value = self.decayed(value)?;
        let value = self.assignable(value, field.ty, "the object")?;
        parts.end = parts.end.max(field.offset + self.complete_size(field.ty, value.span)?);
        parts.list.push((field, value));
        Ok(1)
    }

    fn put_text(
        &mut self,
        whole: Field,
        bytes: &[u8],
        span: Span,
        parts: &mut Parts,
    ) -> Checked<usize> {
        let units = bytes.chunks(self.types.align(whole.ty) as usize);
        let length = units.len() + 1;
        for (position, unit) in units.enumerate() {
            let Some(field) = self.field_at(Cursor { whole, position }, span)? else {
                self.warn(span, format!("this string is too long for {}", self.show(whole.ty)));
                break;
            };
            let code = unit.iter().rev().fold(0, |code, &byte| code << 8 | i128::from(byte));
            self.put(field, Expr::integer(code, field.ty.unqualified(), span), parts)?;
        }
        Ok(length)
    }
}
