//! Structures and unions: their tags, and their layout by the System V rules that gcc follows.

use std::collections::HashSet;

use super::types::*;
use super::{Checked, Checker};
use crate::limits;
use crate::problem::{Problem, Span};
use crate::syntax::ast::{self, Identifier, Members, Name, RecordKind, Specifier};

/// A layout in the making. Positions count bits.
struct Builder {
    kind: RecordKind,
    layout: Layout,
    end: u64,
    names: HashSet<Name>,
    /// The member `T name[]`, which must be the last.
    flexible: Option<Span>,
}

impl Checker<'_> {
    pub(super) fn record(
        &mut self,
        kind: RecordKind,
        tag: Option<&Identifier>,
        body: Option<&[Members]>,
        span: Span,
    ) -> Checked<Type> {
        let id = self.tagged(kind, tag, body.is_some())?;
        let ty = Type::of(Kind::Record(id));
        if let Some(body) = body {
            let layout = self.lay_out(kind, body, span)?;
            if self.types.records[id].layout.is_some() {
                return self.error(
                    tag.map_or(span, |tag| tag.span),
                    format!("{} is defined twice", self.show(ty)),
                );
            }
            self.types.records[id].layout = Some(layout);
        }
        Ok(ty)
    }

    /// The record that a tag names. When `declaring`, one from an outer scope does not count.
    pub(super) fn tagged(
        &mut self,
        kind: RecordKind,
        tag: Option<&Identifier>,
        declaring: bool,
    ) -> Checked<RecordId> {
        if let Some(tag) = tag {
            let known = if declaring {
                self.scopes.innermost().tags.get(&tag.name).copied()
            } else {
                self.scopes.tag(&tag.name)
            };
            match known.map(|known| known.kind) {
                Some(Kind::Record(id)) if self.types.records[id].kind == kind => return Ok(id),
                Some(_) => {
                    return self.error(
                        tag.span,
                        format!("`{}` is the tag of another kind of type", tag.name),
                    );
                }
                None => {}
            }
        }
        let tag = tag.map(|tag| tag.name.clone());
        let id = self.types.records.push(Record { kind, tag: tag.clone(), layout: None });
        self.scopes.innermost().tags.extend(tag.map(|tag| (tag, Type::of(Kind::Record(id)))));
        Ok(id)
    }

    fn lay_out(&mut self, kind: RecordKind, body: &[Members], span: Span) -> Checked<Layout> {
        let layout = Layout { members: Vec::new(), size: 0, align: 1, has_constant: false };
        let mut builder = Builder { kind, layout, end: 0, names: HashSet::new(), flexible: None };
        for members in body {
            let _reported = self.members(members, &mut builder);
        }
        let size = builder.end.div_ceil(8).next_multiple_of(builder.layout.align.into());
        Ok(Layout { size: self.object_size(size.into(), span)?, ..builder.layout })
    }

    fn members(
        &mut self,
        Members { specifiers, list }: &Members,
        builder: &mut Builder,
    ) -> Checked<()> {
        let specified = self.specifiers(specifiers)?;
        if specified.storage.is_some() || specified.inline {
            return self
                .error(specifiers.span, "a member cannot have a storage class, or be `inline`");
        }
        if list.is_empty()
            && specifiers
                .list
                .iter()
                .any(|specifier| matches!(specifier, Specifier::Record(_, None, _)))
        {
            return self.add_member(builder, None, specified.ty, None, specifiers.span);
        }
        for ast::Member { declarator, width } in list {
            let ty = self.fixed_type(specified.ty, declarator, "a member")?;
            let width = width
                .as_ref()
                .map(|width| self.bit_width(width, ty, declarator.name.is_some()))
                .transpose()?;
            self.add_member(builder, declarator.name.clone(), ty, width, declarator.span)?;
        }
        Ok(())
    }

    fn bit_width(&mut self, width: &ast::Expr, ty: Type, named: bool) -> Checked<u64> {
        if ty.is_long_long() {
            return self.report(Problem::unsupported(width.span, "bit-fields of type `long long`"));
        }
        let most = if ty.kind == BOOL.kind { 1 } else { 8 * ty.scalar_size() };
        match self.integer_constant(width)? {
            _ if !ty.is_integer() => self
                .error(width.span, format!("a bit-field cannot have the type {}", self.show(ty))),
            bits if (named.into()..=most.into()).contains(&bits) => Ok(bits as u64),
            bits => self.error(
                width.span,
                format!("a bit-field of type {} cannot be {bits} bits wide", self.show(ty)),
            ),
        }
    }

    fn add_member(
        &mut self,
        builder: &mut Builder,
        name: Option<Name>,
        ty: Type,
        width: Option<u64>,
        span: Span,
    ) -> Checked<()> {
        if let Some(flexible) = builder.flexible.take() {
            return self.error(flexible, "an array without a length must be the last member");
        }
        builder.flexible = matches!(ty.kind, Kind::Array(_, Length::Unknown)).then_some(span);
        let size = if builder.flexible.is_some() { 0 } else { self.complete_size(ty, span)? };
        let inner = self.types.layout(self.types.innermost(ty));
        let layout = &mut builder.layout;
        layout.has_constant |= self.types.innermost(ty).qualifiers.constant
            || inner.is_some_and(|inner| inner.has_constant);
        let names = name.clone().map_or_else(|| self.member_names(ty), |name| vec![name]);
        if let Some(twice) = names.into_iter().find(|name| !builder.names.insert(name.clone())) {
            return self.error(span, format!("there are two members named `{twice}`"));
        }
        builder.place(name, ty, size, self.types.align(ty), width);
        Ok(())
    }

    fn member_names(&self, ty: Type) -> Vec<Name> {
        let members = self.types.layout(ty).into_iter().flat_map(|layout| &layout.members);
        members
            .flat_map(|member| {
                member
                    .name
                    .clone()
                    .map_or_else(|| self.member_names(member.field.ty), |name| vec![name])
            })
            .collect()
    }

    /// The positions that lead to a member, through any members without a name.
    pub(super) fn member_path(
        &mut self,
        record: Type,
        member: &Identifier,
    ) -> Checked<Vec<(usize, Field)>> {
        match self.find_member(record, &member.name) {
            Some(path) => Ok(path),
            None if record.is_record() && self.types.layout(record).is_none() => self.error(
                member.span,
                format!("{} is not defined here, so it has no members", self.show(record)),
            ),
            None => self.error(
                member.span,
                format!("{} has no member `{}`", self.show(record), member.name),
            ),
        }
    }

    fn find_member(&self, record: Type, name: &Name) -> Option<Vec<(usize, Field)>> {
        self.types.layout(record)?.members.iter().enumerate().find_map(|(position, member)| {
            let mut path = match &member.name {
                Some(own) => (own == name).then(Vec::new)?,
                None => self.find_member(member.field.ty, name)?,
            };
            path.insert(0, (position, member.field));
            Some(path)
        })
    }

    pub(super) fn object_size(&mut self, bytes: i128, span: Span) -> Checked<u32> {
        match u32::try_from(bytes) {
            Ok(bytes @ 0..=limits::OBJECT_BYTES) => Ok(bytes),
            _ => self.error(
                span,
                format!(
                    "this is larger than {} MiB, the limit for one object",
                    limits::OBJECT_BYTES >> 20
                ),
            ),
        }
    }

    pub(super) fn complete_size(&mut self, ty: Type, span: Span) -> Checked<u32> {
        self.types.size(ty).map_or_else(
            || self.error(span, format!("the size of {} is not known", self.show(ty))),
            Ok,
        )
    }
}

impl Builder {
    /// A bit-field takes the next free bits that do not straddle a unit of its type.
    fn place(&mut self, name: Option<Name>, ty: Type, size: u32, align: u32, width: Option<u64>) {
        let unit = 8 * u64::from(align);
        let free = if self.kind == RecordKind::Union { 0 } else { self.end };
        let start = if width.is_some_and(|width| width > 0 && free % unit + width <= unit) {
            free
        } else {
            free.next_multiple_of(unit)
        };
        self.end = self.end.max(start + width.unwrap_or(8 * u64::from(size)));
        if name.is_some() || width.is_none() {
            let bits =
                width.map(|width| Bits { shift: (start % unit) as u32, width: width as u32 });
            let field = Field { ty, offset: (start / unit * u64::from(align)) as u32, bits };
            self.layout.members.push(Member { name, field });
            self.layout.align = self.layout.align.max(align);
        }
    }
}
