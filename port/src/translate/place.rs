//! What can be assigned to: variables, elements, fields, `yylval` and `$1`.

use ryacc::c::is_one_of;
use ryacc::c::tree::Expression as E;

use super::expression::sequence;
use super::value::{Form, Level, Value};
use super::{Body, Lines, Local, Site, has_effects, unsupported};
use crate::facts::{Fact, Whole};
use crate::left::{Cause, Problem, Result};
use crate::program::{self, Name};
use crate::rust;
use crate::types::{INT, Type};

/// Stands in [`Body::set`] for `$$`.
pub const RESULT: &str = "$$";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Storage {
    /// A Rust variable.
    Plain,
    /// A `Var`, or a record or an array in shared memory.
    Shared,
    /// No place at all, but a value.
    Fixed,
}

pub struct Place {
    pub code: String,
    pub ty: Type,
    pub storage: Storage,
    /// A pointer to it, if there can be one.
    pub address: Option<String>,
}

impl Place {
    pub fn new(code: impl Into<String>, ty: Type, storage: Storage) -> Place {
        Place { code: code.into(), ty, storage, address: None }
    }

    /// A variable or a field, which may be `Boxed`.
    fn slot(code: String, ty: Type, storage: Storage, is_boxed: bool) -> Place {
        let address = is_boxed.then(|| format!("{code}.ptr()"));
        let code = if is_boxed && !ty.is_scalar() { code + "[0]" } else { code };
        Place { code, ty, storage: if is_boxed { Storage::Shared } else { storage }, address }
    }

    pub fn read(&self) -> Value {
        let (code, ty) = (&self.code, self.ty.clone());
        match &self.ty {
            Type::Array(element, _) => {
                Value::atom(format!("{code}.ptr()"), Type::Pointer(element.clone()))
                    .with(Form::Stored(code.clone()))
            }
            _ if self.storage == Storage::Shared && ty.is_scalar() => {
                Value::atom(format!("{code}.get()"), ty)
            }
            Type::Pointer(_) | Type::File | Type::String | Type::Record(..) => {
                Value::atom(format!("{code}.clone()"), ty).with(Form::Stored(code.clone()))
            }
            _ => Value::atom(code, ty),
        }
    }

    /// Its value, also if it is an array.
    pub fn copied(&self) -> String {
        if matches!(self.ty, Type::Array(..)) {
            format!("{}.clone()", self.code)
        } else {
            self.read().code
        }
    }

    pub fn write(&self, value: &Value) -> Result<String> {
        Ok(match (self.storage, &self.ty) {
            (Storage::Fixed, _) | (_, Type::Array(..) | Type::Arguments) => {
                return unsupported("this cannot be assigned to");
            }
            (Storage::Plain, _) => format!("{} = {};", self.code, value.code),
            (_, Type::Record(..)) => format!("{}.assign({});", self.code, value.borrowed()),
            _ => format!("{}.set({});", self.code, value.code),
        })
    }
}

impl Body<'_> {
    /// With `is_written`, it is about to be assigned as a whole.
    pub(super) fn place(&mut self, expression: &E, is_written: bool) -> Result<Place> {
        if let Some(key) = self.yylval_key(expression) {
            return self.yylval(&key?, is_written);
        }
        self.nested(|body| match expression {
            E::Name(name) => body.variable(name),
            E::Value(tag, target) => body.symbol(tag.as_deref(), target, is_written),
            E::Unary("*", pointer) => body.element(pointer, None, is_written),
            E::Index(pointer, index) => body.element(pointer, Some(index), is_written),
            E::Member(record, field) => {
                let owner = match &**record {
                    E::Unary("*", pointer) if body.yylval_key(record).is_none() => {
                        let pointer = body.value(pointer)?;
                        let Type::Pointer(target) = &pointer.ty else {
                            return unsupported("this is no pointer");
                        };
                        Place::new(pointer.receiver(), (**target).clone(), Storage::Shared)
                    }
                    other => body.place(other, false)?,
                };
                body.field(owner, field)
            }
            other => body
                .value(other)
                .map(|value| Place::new(value.receiver(), value.ty, Storage::Fixed)),
        })
    }

    fn variable(&mut self, name: &str) -> Result<Place> {
        match (self.local(name), self.program.names.get(name)) {
            (Some(Local::Variable { name, ty, is_boxed }), _) => {
                Ok(Place::slot(name.clone(), ty.clone(), Storage::Plain, *is_boxed))
            }
            (Some(&Local::Static(index)), _) => self.global(index),
            (Some(Local::Unknown(problem)), _) => Err(problem.clone()),
            _ if self.is_matched(name)
                || self.program.project.scanner.is_some()
                    && is_one_of(name, "yytext yyleng")
                    && matches!(self.site, Site::Scanner { .. }) =>
            {
                unsupported(&format!("`{name}` is changed"))
            }
            (_, Some(&Name::Global(index))) => self.global(index),
            (_, None) if is_one_of(name, "yyin yyout errno") => {
                if name == "yyout" {
                    self.facts.learn(Fact::Redirects);
                }
                Ok(Place::new(
                    format!("c::{name}()"),
                    if name == "errno" { INT } else { Type::File },
                    Storage::Shared,
                ))
            }
            _ => Err(self.unknown(name)),
        }
    }

    pub(super) fn unknown(&self, name: &str) -> Problem {
        match self.program.names.get(name) {
            Some(Name::Left) => waiting(name),
            _ if is_one_of(name, "yylloc yycolumn YYLLOC_DEFAULT") => {
                Cause::Place.because(format!("`{name}` is a span here"))
            }
            _ if name.starts_with("yy") && name.ends_with("buffer")
                || name.contains("buffer_state")
                || name == "YY_CURRENT_BUFFER" =>
            {
                Cause::Input.because(format!("`{name}` works another way here"))
            }
            _ => Cause::Name.because(format!("`{name}` is not known")),
        }
    }

    /// A number that only the scanner's actions and `main` use is a `%local`.
    pub(super) fn global(&mut self, index: usize) -> Result<Place> {
        let global = &self.program.globals[index];
        if self.facts.problem(Whole::Global(index)).is_some() {
            return Err(waiting(&global.name));
        }
        let has_lexer = match self.site {
            Site::Scanner { .. } => true,
            Site::Function(function) => {
                self.program.function("main") == Some(function)
                    && self.program.project.scanner.is_some()
            }
            _ => false,
        };
        self.facts.learn(Fact::Used(index));
        if has_lexer
            && global.ty.is_number()
            && !global.is_boxed
            && !self.facts.hold(Fact::Shared(index))
        {
            return Ok(Place::new(
                format!("yy.{}", global.name),
                global.ty.clone(),
                Storage::Plain,
            ));
        }
        self.facts.learn(Fact::Shared(index));
        Ok(Place::slot(
            format!("{}.{}", self.globals(), global.name),
            global.ty.clone(),
            Storage::Shared,
            global.is_boxed,
        ))
    }

    /// The key of the global, if `expression` is `yylval` or a member of its union.
    pub(super) fn yylval_key(&self, expression: &E) -> Option<Result<String>> {
        let (project, symbols) = (self.program.project, &self.program.symbols);
        let is_pointer =
            project.has_option("bison-bridge") || project.has_option("bison-locations");
        let is_it = |whole: &E| match whole {
            E::Unary("*", inner) => is_pointer && inner.name() == Some("yylval"),
            other => !is_pointer && other.name() == Some("yylval"),
        };
        let tag = match expression {
            _ if project.grammar.is_none() || self.local("yylval").is_some() => return None,
            E::Member(whole, member) if is_it(whole) && !symbols.tags.contains_key("") => member,
            whole if is_it(whole) && symbols.tags.contains_key("") => "",
            whole if is_it(whole) => {
                return Some(Err(Cause::Memory.because("`yylval` is used as a whole")));
            }
            _ => return None,
        };
        // Under `api.value.type union`, each token names a member.
        let token = symbols.token(tag).filter(|_| !symbols.tags.contains_key(tag));
        let tag = token.and_then(|token| symbols.list[token].tag.as_deref()).unwrap_or(tag);
        Some(symbols.tagged(tag).map(|_| symbols.yylval(tag)))
    }

    pub(super) fn yylval(&mut self, key: &str, is_written: bool) -> Result<Place> {
        let index = self.program.global(key).ok_or_else(|| self.unknown(key))?;
        if !is_written && !self.set.contains(key) {
            self.facts.learn(Fact::Outlives(index));
        }
        self.global(index)
    }

    fn symbol(&mut self, tag: Option<&str>, target: &str, is_written: bool) -> Result<Place> {
        let Site::Grammar(Some(rule)) = self.site else { return unsupported("`$` outside a rule") };
        let symbols = &self.program.symbols;
        let rules = self.program.project.grammar.as_ref().map_or(&[][..], |it| &it.outline.rules);
        let at = program::position(rule, target);
        let candidates =
            at.map_or_else(|| program::below(rules, rule, target), |at| vec![rule.symbols[at].0]);
        let mut types = candidates.into_iter().map(|symbol| symbols.type_of(symbol));
        let ty =
            types.next().flatten().filter(|first| types.all(|other| other.as_ref() == Some(first)));
        let ty =
            ty.ok_or_else(|| Cause::Type.because(format!("`${target}` has no single type")))??;
        if tag.is_some_and(|tag| symbols.tagged(tag).as_ref() != Ok(&ty)) {
            return Err(Cause::Memory.because(format!("`${target}` is read as another type")));
        }
        self.reads_result |= at == Some(0) && !is_written && !self.set.contains(RESULT);
        let code = match at {
            Some(0) => RESULT.to_owned(),
            Some(at) if rust::name(target) != target => format!("${at}"),
            _ => format!("${target}"),
        };
        Ok(Place::new(code, ty, Storage::Plain))
    }

    fn element(&mut self, pointer: &E, index: Option<&E>, is_written: bool) -> Result<Place> {
        let pointer = self.value(pointer)?;
        let Type::Pointer(target) = &pointer.ty else { return unsupported("this is no pointer") };
        let ty = (**target).clone();
        let index = index
            .map(|index| self.value(index).and_then(|index| self.promote(index)))
            .transpose()?;
        if index.as_ref().is_some_and(|index| !index.ty.is_whole()) {
            return unsupported("this is no index");
        }
        let offset = index.as_ref().map_or("0", |index| &index.code);
        if pointer.is_view() && !is_written {
            return Ok(Place::new(
                format!("c::at({}, {offset})", pointer.code),
                ty,
                Storage::Fixed,
            ));
        }
        self.text.is_written |= pointer.form == Form::Matched;
        let base = self.owned(pointer).receiver();
        let address = Some(format!("{base}.plus({offset})"));
        let code =
            if index.is_none() && ty.is_scalar() { base } else { format!("{base}[{offset}]") };
        Ok(Place { code, ty, storage: Storage::Shared, address })
    }

    fn field(&mut self, owner: Place, name: &str) -> Result<Place> {
        let Type::Record(index, record) = &owner.ty else {
            return unsupported(&format!("`.{name}` of what is no struct"));
        };
        let fields = self.program.records[*index].fields.as_deref().unwrap_or_default();
        match [name, ""].iter().find_map(|wanted| fields.iter().find(|(known, _)| known == wanted))
        {
            Some((known, ty)) if known.is_empty() => self.field(
                Place::new(
                    format!("{}.{}", owner.code, rust::field(known)),
                    ty.clone()?,
                    Storage::Shared,
                ),
                name,
            ),
            Some((_, ty)) => {
                let is_boxed = self.program.is_boxed(name, &ty.clone()?);
                Ok(Place::slot(
                    format!("{}.{}", owner.code, rust::name(name)),
                    ty.clone()?,
                    Storage::Shared,
                    is_boxed,
                ))
            }
            None => Err(Cause::Name.because(format!("`{record}` has no field `{name}`"))),
        }
    }

    pub(super) fn address(&mut self, operand: &E) -> Result<Value> {
        match operand {
            E::Index(pointer, index) => {
                return self.value(&E::Binary("+", pointer.clone(), index.clone()));
            }
            E::Name(name)
                if self.local(name).is_none()
                    && self.program.global(name).is_none()
                    && name != "yylval" =>
            {
                return self.value(operand);
            }
            _ => {}
        }
        let place = self.place(operand, true)?;
        self.note_set(operand);
        match (&place.address, &place.ty) {
            (_, Type::Array(element, _)) if element.is_byte() => Ok(place.read()),
            (Some(address), ty) if !matches!(ty, Type::Array(..)) => {
                Ok(Value::atom(address, place.ty.clone().pointer()))
            }
            _ => Err(Cause::Memory.because("the address of this")),
        }
    }

    fn note_set(&mut self, target: &E) {
        let is_result = matches!((target, self.site), (E::Value(_, name), Site::Grammar(Some(rule))) if program::position(rule, name) == Some(0));
        let key = self.yylval_key(target).and_then(Result::ok);
        self.set.extend(key.or(is_result.then(|| RESULT.to_owned())));
    }

    pub(super) fn assignment(&mut self, operator: &str, target: &E, value: &E) -> Result<Lines> {
        if operator.is_empty()
            && let E::Assign(inner, middle, last) = value
            && !has_effects(middle)
            && !has_effects(target)
        {
            return Ok([
                self.nested(|body| body.assignment(inner, middle, last))?,
                self.assignment("", target, middle)?,
            ]
            .concat());
        }
        Ok(self.store(operator, target, value, false)?.0)
    }

    pub(super) fn assignment_value(
        &mut self,
        operator: &str,
        target: &E,
        value: &E,
    ) -> Result<Value> {
        let (lines, place) = self.store(operator, target, value, true)?;
        Ok(sequence(lines, place.read()))
    }

    /// With `is_read`, the place that it gives can be read again without effects.
    fn store(
        &mut self,
        operator: &str,
        target: &E,
        source: &E,
        is_read: bool,
    ) -> Result<(Lines, Place)> {
        let (mut lines, mut place) = (Lines::new(), self.place(target, operator.is_empty())?);
        self.text.is_written |= place.storage == Storage::Fixed && place.code.starts_with("c::at(");
        let mut value = if operator.is_empty() {
            self.value_as(source, &place.ty)?
        } else {
            self.value(source)?
        };
        if place.storage == Storage::Shared && matches!(place.ty, Type::Record(..)) {
            self.facts.learn(Fact::Copies);
        }
        let repeats_place = place.storage == Storage::Shared
            && has_effects(target)
            && (is_read || !operator.is_empty());
        // A variable that the value changes must not be borrowed for the place meanwhile.
        let changes =
            source.any(|part| matches!(part, E::Assign(..))) && place.storage == Storage::Shared;
        if repeats_place && !matches!(value.form, Form::Whole(_)) || changes {
            lines.push(format!(
                "let yyvalue: {} = {};",
                value.ty.rust(),
                self.owned(value.clone()).code
            ));
            value = Value::atom("yyvalue", value.ty);
        }
        if repeats_place {
            lines.push(format!("let yyplace = &{};", place.code));
            place.code = "yyplace".to_owned();
        }
        lines.push(if operator.is_empty() {
            place.write(&value)?
        } else {
            self.update(operator, &place, value)?
        });
        self.note_set(target);
        Ok((lines, place))
    }

    pub(super) fn update(&mut self, operator: &str, place: &Place, value: Value) -> Result<String> {
        let is_wide = place.ty.is_number() && place.ty.promoted() == place.ty;
        let step = match &place.ty {
            Type::Pointer(_) if value.ty.is_whole() && "+-".contains(operator) => {
                Some(self.promote(value.clone())?)
            }
            ty if is_wide
                && value.ty.is_number()
                && ty.common(&value.ty) == *ty
                && (ty.is_whole() || "+-*/".contains(operator)) =>
            {
                Some(self.convert(value.clone(), ty)?)
            }
            _ => None,
        };
        Ok(match (step, place.storage, operator) {
            (Some(step), Storage::Plain, _) => format!("{} {operator}= {};", place.code, step.code),
            (Some(step), Storage::Shared, "+") => {
                format!("{}.add({});", place.code, step.suffixed().code)
            }
            (Some(step), Storage::Shared, "-") => {
                format!("{}.sub({});", place.code, step.suffixed().code)
            }
            _ => {
                let result = self.binary(operator, place.read(), value)?;
                place.write(&self.convert(result, &place.ty)?)?
            }
        })
    }

    pub(super) fn postfix(&mut self, operator: &str, target: &E) -> Result<Value> {
        let (place, verb) =
            (self.place(target, false)?, if operator == "+" { "add" } else { "sub" });
        self.text.is_written |= place.storage == Storage::Fixed;
        let one = match &place.ty {
            Type::Pointer(_) => "1".to_owned(),
            ty if ty.is_number() && *ty != Type::Bool => {
                self.convert(Value::whole(1, INT), ty)?.suffixed().code
            }
            _ => return unsupported("this cannot be counted"),
        };
        let code = match place.storage {
            Storage::Plain => format!("c::post_{verb}(&mut {}, {one})", place.code),
            Storage::Shared => format!("{}.{verb}({one})", place.code),
            Storage::Fixed => return unsupported("this cannot be assigned to"),
        };
        Ok(Value::new(code, place.ty, Level::Atom))
    }
}

pub fn waiting(name: &str) -> Problem {
    Cause::Waiting.because(format!("it needs `{name}`"))
}
