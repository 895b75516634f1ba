//! Turns declarations into types, constants, globals and functions.

use ryacc::c::is_one_of;
use ryacc::c::tree::{
    self, Declaration, Declarator, Expression, Layer, Specifier, Statement, StatementKind,
};

use super::{Declared, Function, Name, Program, Record};
use crate::left::{Cause, Result};
use crate::project::Section;
use crate::rust;
use crate::types::{INT, Type};

/// Variables that flex and bison define, whatever the spec says of them.
const SCANNERS_OWN: &str = "yylineno yytext yyleng yyin yyout";
const PARSERS_OWN: &str = "yylval yynerrs yydebug yylloc";

/// A type may have this many layers, which bounds the depth of what recurses over it.
const MOST_LAYERS: usize = 12;

impl<'a> Program<'a> {
    /// Gives each record that has a tag its number, so that it can be named before it is defined.
    pub(super) fn note_tags(&mut self, declaration: &'a Declaration) {
        for specifier in &declaration.specifiers {
            if let Specifier::Record { is_union, tag, fields: Some(fields) } = specifier {
                if let Some(tag) = tag.as_deref().filter(|tag| !self.tags.contains_key(tag)) {
                    let index = self.add_record(tag, *is_union);
                    self.tags.insert(tag, index);
                }
                fields.iter().for_each(|field| self.note_tags(field));
            }
        }
    }

    fn add_record(&mut self, name: &str, is_union: bool) -> usize {
        let mut name = rust::type_name(name);
        while self.records.iter().any(|other| other.name == name) {
            name.push('_');
        }
        self.records.push(Record { name, is_union, size: None, fields: None });
        self.records.len() - 1
    }

    fn record_type(&self, index: usize) -> Type {
        Type::Record(index, self.records[index].name.as_str().into())
    }

    pub(super) fn declare(&mut self, declaration: &'a Declaration) -> Result<()> {
        let base = self.define(declaration, false);
        let mut outcome = Ok(());
        for declarator in &declaration.declarators {
            let name = &declarator.name;
            let is_provided = self.project.scanner.is_some() && is_one_of(name, SCANNERS_OWN)
                || self.project.grammar.is_some() && is_one_of(name, PARSERS_OWN);
            let is_prototype = matches!(declarator.layers.first(), Some(Layer::Function(..)));
            if is_provided
                || (is_prototype || declaration.says("extern"))
                    && !declaration.says("typedef")
                    && declarator.value.is_none()
            {
                continue;
            }
            let declared = match declaration.says("typedef") {
                true => self.layered(base.clone(), &declarator.layers, None).map(|ty| {
                    self.names.entry(name.clone()).or_insert(Name::Type(ty));
                }),
                false => self
                    .complete(base.clone(), declarator)
                    .and_then(|ty| self.declare_global(declarator, ty, declaration.says("static"))),
            };
            if let Err(problem) = declared {
                self.names.insert(name.clone(), Name::Left);
                outcome = Err(problem);
            }
        }
        outcome
    }

    fn declare_global(
        &mut self,
        declarator: &'a Declarator,
        ty: Type,
        is_static: bool,
    ) -> Result<()> {
        let (name, value) = (&declarator.name, declarator.value.as_ref());
        match self.global(name) {
            Some(index)
                if !is_static
                    && self.globals[index].ty == ty
                    && self.globals[index].value.and(value).is_none() =>
            {
                self.globals[index].value = self.globals[index].value.or(value);
            }
            _ if self.names.contains_key(name) => {
                return Err(Cause::Name.because(format!("`{name}` is defined twice")));
            }
            _ => self.add_global(name, name, ty, value),
        }
        self.pending.extend(self.global(name).map(Declared::Global));
        Ok(())
    }

    pub(super) fn declare_function(
        &mut self,
        tree: &'a tree::Function,
        section: &'a Section,
    ) -> Result<()> {
        let (name, index) = (&tree.declarator().name, self.functions.len());
        if let Some(wrapped) = wrapped_allocator(tree) {
            self.names.insert(name.clone(), Name::Allocator(wrapped));
            return Ok(());
        }
        let function = self.signature(tree, section);
        self.names
            .insert(name.clone(), function.as_ref().map_or(Name::Left, |_| Name::Function(index)));
        self.functions.push(function?);
        self.pending.push(Declared::Function(index));
        Ok(())
    }

    fn signature(&self, tree: &'a tree::Function, section: &'a Section) -> Result<Function<'a>> {
        let Declarator { name, layers, .. } = tree.declarator();
        let is_generated = name == "yylex" && self.project.scanner.is_some()
            || name == "yyparse"
            || name.contains(':');
        let ([Layer::Function(parameters, is_variadic), rest @ ..], false) =
            (&layers[..], is_generated || self.names.contains_key(name))
        else {
            return Err(
                Cause::Name.because(format!("`{name}` is defined twice, or belongs to a class"))
            );
        };
        let parameter = |declaration: &'a Declaration| {
            let name = &declaration.declarators[0].name;
            let all = tree
                .old_style
                .iter()
                .flat_map(|it| it.declarators.iter().map(move |declarator| (it, declarator)));
            let (declaration, declarator) = { all }
                .find(|(_, it)| it.name == *name)
                .unwrap_or((declaration, &declaration.declarators[0]));
            let ty = self.parameter_type(declaration, declarator);
            let is_untyped = declaration.says("void") && declarator.layers == [Layer::Pointer];
            (name.as_str(), self.first_use(&tree.body, name).filter(|_| is_untyped).map_or(ty, Ok))
        };
        let parameters =
            parameters.iter().map(parameter).filter(|(_, ty)| *ty != Ok(Type::Void)).collect();
        let result = match self.layered(self.base(&tree.head), rest, None)? {
            Type::Void => Type::Void,
            ty @ Type::Array(..) => ty.pointer(),
            ty => self.sized(ty)?,
        };
        Ok(Function { name, section, tree, result, parameters, is_variadic: *is_variadic })
    }

    /// The type of pointer that a `void *` is first cast or assigned to. Every other use and call must agree.
    fn first_use(&self, body: &Statement, name: &str) -> Option<Type> {
        let mut found = body.parts().into_iter().find_map(|part| {
            let StatementKind::Declaration(declaration) = &part.kind else { return None };
            let copy = declaration
                .declarators
                .iter()
                .find(|it| it.value.as_ref().and_then(Expression::name) == Some(name))?;
            self.variable_type(declaration, copy).ok()
        });
        body.visit(&mut |part| match part {
            Expression::Cast(ty, operand) if found.is_none() && operand.name() == Some(name) => {
                found = self.type_of(ty).ok()
            }
            _ => {}
        });
        found.filter(|ty| matches!(ty, Type::Pointer(_)))
    }

    pub(super) fn parameter_type(
        &self,
        declaration: &Declaration,
        declarator: &Declarator,
    ) -> Result<Type> {
        Ok(match self.layered(self.base(declaration), &declarator.layers, Some(1))? {
            Type::Array(element, _) => Type::Pointer(element),
            ty @ (Type::Void | Type::Arguments) => ty,
            ty => self.sized(ty)?,
        })
    }

    /// Defines the record or the constants that the specifiers hold, and gives their type.
    pub(super) fn define(&mut self, declaration: &'a Declaration, has_tag: bool) -> Result<Type> {
        for specifier in &declaration.specifiers {
            match specifier {
                Specifier::Record { is_union, tag, fields: Some(fields) } => {
                    let name = declaration.declarators.first().map_or("Inner", |it| &it.name);
                    // Its members lie side by side here, which is the same if only the last written is read.
                    if *is_union
                        && !has_tag
                        && !tag
                            .iter()
                            .chain([&name.to_owned()])
                            .any(|it| it.eq_ignore_ascii_case("YYSTYPE"))
                    {
                        return Err(
                            Cause::Memory.because("a union that no earlier field tells the use of")
                        );
                    }
                    let index = tag.as_deref().and_then(|tag| self.tags.get(tag).copied());
                    let index = index.unwrap_or_else(|| self.add_record(name, *is_union));
                    if self.records[index].fields.is_none() {
                        self.define_record(index, fields);
                    }
                    return Ok(self.record_type(index));
                }
                Specifier::Enum(members) => self.define_constants(members)?,
                _ => {}
            }
        }
        self.base(declaration)
    }

    fn define_constants(&mut self, members: &[(String, Option<Expression>)]) -> Result<()> {
        let mut next = Some(0);
        for (name, value) in members {
            let value = value
                .as_ref()
                .map_or(next, |value| self.constant(value))
                .filter(|&it| i32::try_from(it).is_ok());
            let value = value.ok_or_else(|| {
                Cause::Name.because(format!("the value of `{name}` is not known"))
            })?;
            if !self.names.contains_key(name) {
                self.names.insert(name.clone(), Name::Constant(INT, Some(value)));
                self.pending.push(Declared::Constant(name.clone(), value));
            }
            next = Some(value + 1);
        }
        Ok(())
    }

    fn define_record(&mut self, index: usize, declarations: &'a [Declaration]) {
        let mut fields: Vec<(String, Result<Type>)> = Vec::new();
        for declaration in declarations {
            let has_tag = fields.iter().any(|(_, ty)| ty.as_ref().is_ok_and(Type::is_whole));
            let base = self.define(declaration, has_tag);
            if declaration.declarators.is_empty()
                && base != Ok(INT)
                && fields.iter().all(|(name, _)| !name.is_empty())
            {
                fields.push((String::new(), base.clone().and_then(|ty| self.sized(ty))));
            }
            for declarator in &declaration.declarators {
                if fields.iter().all(|(name, _)| *name != declarator.name) {
                    fields.push((declarator.name.clone(), self.complete(base.clone(), declarator)));
                }
            }
        }
        if let Some((_, last)) =
            fields.last_mut().filter(|(_, ty)| matches!(ty, Ok(Type::Array(_, ..2))))
        {
            *last = Err(Cause::Memory.because("an array that may reach beyond its struct"));
        }
        let (mut size, mut alignment) = (0_u64, 1);
        for (_, ty) in &fields {
            let (own, aligned) = ty.clone().and_then(|ty| self.size(&ty)).unwrap_or((8, 8));
            size = if self.records[index].is_union {
                size.max(own)
            } else {
                size.next_multiple_of(aligned) + own
            };
            alignment = alignment.max(aligned);
        }
        self.records[index].size = Some((size.max(1).next_multiple_of(alignment), alignment))
            .filter(|(size, _)| *size < 1 << 32);
        self.records[index].fields = Some(fields);
        self.pending.push(Declared::Record(index));
    }

    /// The type that the specifiers name. They must define nothing.
    fn base(&self, declaration: &Declaration) -> Result<Type> {
        let unknown = |name: &str| Cause::Type.because(format!("the type `{name}` is not known"));
        let says = |word: &str| declaration.says(word);
        for specifier in &declaration.specifiers {
            return match specifier {
                Specifier::Word(_) => continue,
                Specifier::Name(name) => match self.names.get(name) {
                    Some(Name::Type(ty)) => Ok(ty.clone()),
                    _ => Type::standard(name).ok_or_else(|| unknown(name)),
                },
                Specifier::Record { tag: Some(tag), fields: None, .. } => {
                    let index = self.tags.get(tag.as_str()).copied().filter(|&index| {
                        !self.records[index].is_union || self.records[index].size.is_some()
                    });
                    index.map(|index| self.record_type(index)).ok_or_else(|| unknown(tag))
                }
                Specifier::Enum(members)
                    if members.iter().all(|(name, _)| self.names.contains_key(name)) =>
                {
                    Ok(INT)
                }
                _ => Err(Cause::Syntax.because("a type that is defined inside a function")),
            };
        }
        let is_signed = !says("unsigned");
        Ok(match () {
            _ if says("void") => Type::Void,
            _ if says("_Bool") => Type::Bool,
            _ if says("float") => Type::Float,
            _ if says("double") && says("long") => return Err(unknown("long double")),
            _ if says("double") => Type::Double,
            _ if says("char") && is_signed => Type::Char,
            _ if says("char") => Type::Integer { bits: 8, is_signed },
            _ if says("short") => Type::Integer { bits: 16, is_signed },
            _ => Type::Integer { bits: if says("long") { 64 } else { 32 }, is_signed },
        })
    }

    /// `length` is that of an array whose own is not given.
    fn layered(&self, base: Result<Type>, layers: &[Layer], length: Option<usize>) -> Result<Type> {
        let is_file =
            |base: &Result<Type>| base.as_ref().is_err_and(|it| it.detail.contains("`FILE`"));
        let ty = match layers {
            _ if layers.len() > MOST_LAYERS => {
                return Err(Cause::Type.because("this type is too deep"));
            }
            [] => return base,
            [Layer::Pointer] if is_file(&base) => Type::File,
            [Layer::Pointer, Layer::Function(parameters, false), rest @ ..] => {
                let all: Result<Vec<Type>> = parameters
                    .iter()
                    .map(|it| self.parameter_type(it, &it.declarators[0]))
                    .collect();
                let parameters = all?.into_iter().filter(|ty| *ty != Type::Void).collect();
                Type::Function(self.layered(base, rest, None)?.into(), parameters)
            }
            [Layer::Pointer, rest @ ..] => match self.layered(base, rest, None)? {
                Type::Void | Type::Arguments => {
                    return Err(Cause::Type.because("what a `void *` points to is not known"));
                }
                target => target.pointer(),
            },
            [Layer::Array(size), rest @ ..] => {
                let size =
                    size.as_ref().map_or(length, |size| self.constant(size)?.try_into().ok());
                let size = size.ok_or_else(|| {
                    Cause::Memory.because("the length of this array is not known")
                })?;
                Type::Array(self.sized(self.layered(base, rest, None)?)?.into(), size)
            }
            [Layer::Function(..), ..] => return Err(Cause::Type.because("the type of a function")),
        };
        if ty.rust().len() > 50 * MOST_LAYERS {
            Err(Cause::Type.because("this type is too deep"))
        } else {
            Ok(ty)
        }
    }

    fn sized(&self, ty: Type) -> Result<Type> {
        self.size(&ty).map(|_| ty)
    }

    /// The type of a variable or a field, whose initialiser may give its length.
    pub(super) fn complete(&self, base: Result<Type>, declarator: &Declarator) -> Result<Type> {
        let length = match &declarator.value {
            Some(Expression::List(values)) => Some(values.len()),
            Some(Expression::Text(bytes)) => Some(bytes.len() + 1),
            _ => None,
        };
        self.sized(self.layered(base, &declarator.layers, length)?)
    }

    pub fn variable_type(
        &self,
        declaration: &Declaration,
        declarator: &Declarator,
    ) -> Result<Type> {
        match self.base(declaration) {
            Ok(Type::Arguments) if declarator.layers.is_empty() && !declaration.says("static") => {
                Ok(Type::Arguments)
            }
            base => self.complete(base, declarator),
        }
    }

    /// The type in a cast or a tag.
    pub fn type_of(&self, declaration: &Declaration) -> Result<Type> {
        self.layered(self.base(declaration), &declaration.declarators[0].layers, None)
    }
}

/// The allocator that `function` passes its parameters to, if all else that it does is to exit when that fails.
fn wrapped_allocator(function: &tree::Function) -> Option<&'static str> {
    let [Layer::Function(parameters, false), Layer::Pointer] = &function.declarator().layers[..]
    else {
        return None;
    };
    let (mut wrapped, mut is_plain) = (None, function.head.says("void"));
    function.body.visit(&mut |part| match part {
        Expression::Call(callee, arguments) => {
            let passes_all = arguments
                .iter()
                .map(Expression::name)
                .eq(parameters.iter().map(|it| Some(&*it.declarators[0].name)));
            let own = ["malloc", "calloc", "realloc"]
                .into_iter()
                .find(|name| passes_all && callee.name() == Some(name));
            is_plain &= own.is_some()
                || callee.name().is_some_and(|name| {
                    is_one_of(name, "exit abort fprintf printf fputs perror yyerror assert")
                });
            wrapped = wrapped.or(own);
        }
        Expression::Assign(operator, _, value) => {
            is_plain &= operator.is_empty() && matches!(**value, Expression::Call(..))
        }
        Expression::Postfix(..) | Expression::Binary("+" | "-", ..) => is_plain = false,
        _ => {}
    });
    let is_check = |test: &Expression| match test {
        Expression::Binary("==", _, null) => {
            null.name() == Some("NULL") || matches!(**null, Expression::Integer(0, _))
        }
        other => matches!(other, Expression::Unary("!", _)),
    };
    let only_checks = function.body.parts().into_iter().all(|part| match &part.kind {
        StatementKind::If(test, _, otherwise) => is_check(test) && otherwise.is_none(),
        StatementKind::Expression(Expression::Call(callee, _)) => callee.name() == Some("assert"),
        other => matches!(
            other,
            StatementKind::Declaration(_) | StatementKind::Expression(_) | StatementKind::Return(_)
        ),
    });
    wrapped.filter(|_| is_plain && only_checks)
}
