//! The second stage: what each name outside functions means, and the type of each grammar symbol.

mod declare;
mod symbols;

use std::collections::{HashMap, HashSet};

use ryacc::c::tree::{self, Expression, Statement, StatementKind};
use ryacc::c::{ItemKind, Note, Steering};

pub use symbols::{Symbols, below, position};

use crate::left::{Cause, Problem, Result};
use crate::project::{Project, Section};
use crate::rust;
use crate::types::{INT, Type};

#[derive(Clone, Debug)]
pub enum Name {
    /// Its type, and its value if that is whole.
    Constant(Type, Option<i64>),
    Global(usize),
    Function(usize),
    Type(Type),
    /// A function that only adds a check to this one, such as `malloc`.
    Allocator(&'static str),
    /// It is declared, but not in a way that can be translated.
    Left,
}

pub struct Global<'a> {
    /// Its name as a field.
    pub name: String,
    pub ty: Type,
    pub value: Option<&'a Expression>,
    pub is_boxed: bool,
}

pub struct Function<'a> {
    pub name: &'a str,
    pub section: &'a Section,
    pub tree: &'a tree::Function,
    pub result: Type,
    /// One of an unknown type is left out of the translation, which works if it is never used.
    pub parameters: Vec<(&'a str, Result<Type>)>,
    pub is_variadic: bool,
}

pub struct Record {
    pub name: String,
    pub is_union: bool,
    /// Its size and its alignment, once it is defined.
    pub size: Option<(u64, u64)>,
    /// `None` until it is defined. The name of an anonymous member is empty.
    pub fields: Option<Vec<(String, Result<Type>)>>,
}

/// What a declaration has brought about.
#[derive(Clone, Debug)]
pub enum Declared {
    Constant(String, i64),
    Record(usize),
    Global(usize),
    Function(usize),
    Left(Problem),
}

pub struct Program<'a> {
    pub project: &'a Project,
    pub names: HashMap<String, Name>,
    pub globals: Vec<Global<'a>>,
    pub functions: Vec<Function<'a>>,
    pub records: Vec<Record>,
    /// By section and item. The sections of `%union` follow those of the project.
    pub declared: Vec<Vec<Vec<Declared>>>,
    /// The variables and fields whose address is taken somewhere.
    pub addressed: HashSet<&'a str>,
    pub symbols: Symbols,
    pub steering: Steering,
    /// The records that are defined somewhere, by their tags.
    tags: HashMap<&'a str, usize>,
    /// What the declaration at hand has brought about so far.
    pending: Vec<Declared>,
}

impl<'a> Program<'a> {
    pub fn new(project: &'a Project) -> Self {
        let sections =
            || project.sections.iter().chain(project.grammar.iter().flat_map(|it| &it.unions));
        let mut program = Program {
            project,
            names: HashMap::new(),
            globals: Vec::new(),
            functions: Vec::new(),
            records: Vec::new(),
            declared: Vec::new(),
            addressed: HashSet::new(),
            symbols: Symbols::default(),
            steering: Steering::new(
                sections().map(|it| (&it.code.tokens[..], &it.items[..])),
                project
                    .scanner
                    .iter()
                    .flat_map(|it| &it.actions)
                    .map(|it| (&it.code.tokens[..], &it.body)),
            ),
            tags: HashMap::new(),
            pending: Vec::new(),
        };
        let mut bodies: Vec<(usize, &ryacc::c::Code, &Statement)> =
            project.actions().map(|it| (it.file, &it.code, &it.body)).collect();
        for section in sections() {
            for item in &section.items {
                match &item.kind {
                    ItemKind::Function(function) => {
                        bodies.push((section.file, &section.code, &function.body))
                    }
                    ItemKind::Declaration(declaration) => {
                        program.note_tags(declaration);
                        for value in
                            declaration.declarators.iter().filter_map(|it| it.value.as_ref())
                        {
                            value.visit(&mut |part| program.addressed.extend(addressed(part)));
                        }
                    }
                    ItemKind::Unread(_) => {}
                }
            }
        }
        for (.., body) in &bodies {
            body.visit(&mut |part| program.addressed.extend(addressed(part)));
        }
        program.declare_built_in();
        project.sections.iter().for_each(|section| program.declare_section(section));
        program.declare_symbols();
        bodies.into_iter().for_each(|(file, code, body)| program.declare_statics(file, code, body));
        program
    }

    fn declare_built_in(&mut self) {
        if self.project.scanner.is_some() {
            static ONE: Expression = Expression::Integer(1, String::new());
            self.add_global("yylineno", "lineno", INT, Some(&ONE));
            self.add_global("yytext", "text", Type::string(), None);
            self.add_global("yyleng", "leng", INT, None);
        }
        if self.project.grammar.is_some() {
            self.add_global("yynerrs", "nerrs", INT, None);
        }
    }

    fn declare_section(&mut self, section: &'a Section) {
        for (_, note) in &section.code.notes {
            if let Note::Constant(name, value) = note {
                let literal =
                    if let Expression::Unary(_, operand) = value { operand } else { value };
                let meaning =
                    Name::Constant(crate::translate::literal_type(literal), self.constant(value));
                self.names.entry(name.clone()).or_insert(meaning);
            }
        }
        let declare = |item: &'a ryacc::c::Item| {
            let outcome = match &item.kind {
                ItemKind::Declaration(declaration) => self.declare(declaration),
                ItemKind::Function(function) => self.declare_function(function, section),
                ItemKind::Unread(name) => {
                    let problem = Cause::Syntax.because("this is not the C that is translated");
                    self.names.extend(name.clone().map(|name| (name, Name::Left)));
                    Err(problem)
                }
            };
            self.pending.extend(outcome.err().map(Declared::Left));
            std::mem::take(&mut self.pending)
        };
        let declared = section.items.iter().map(declare).collect();
        self.declared.push(declared);
    }

    /// A `static` variable in a function is a global under a key of its own.
    fn declare_statics(&mut self, file: usize, code: &ryacc::c::Code, statement: &'a Statement) {
        if let StatementKind::Declaration(declaration) = &statement.kind
            && declaration.says("static")
        {
            for declarator in &declaration.declarators {
                let key = static_key(
                    file,
                    code.tokens[statement.tokens.start].place.start,
                    &declarator.name,
                );
                if let Ok(ty) = self.variable_type(declaration, declarator) {
                    self.add_global(&key, &declarator.name, ty, declarator.value.as_ref());
                }
            }
        }
        statement.parts().into_iter().for_each(|part| self.declare_statics(file, code, part));
    }

    fn add_global(&mut self, key: &str, name: &str, ty: Type, value: Option<&'a Expression>) {
        let is_addressed = self.addressed.contains(name) || self.addressed.contains(key);
        let mut name = rust::name(name);
        while self.globals.iter().any(|other| other.name == name) {
            name.push('_');
        }
        self.names.insert(key.to_owned(), Name::Global(self.globals.len()));
        self.globals.push(Global {
            name,
            is_boxed: is_addressed && !matches!(ty, Type::Array(..)),
            ty,
            value,
        });
    }

    pub fn global(&self, key: &str) -> Option<usize> {
        if let Some(&Name::Global(index)) = self.names.get(key) { Some(index) } else { None }
    }

    pub fn function(&self, name: &str) -> Option<usize> {
        if let Some(&Name::Function(index)) = self.names.get(name) { Some(index) } else { None }
    }

    pub fn is_boxed(&self, field: &str, ty: &Type) -> bool {
        self.addressed.contains(field) && !matches!(ty, Type::Array(..))
    }

    /// The number of a start condition.
    pub fn condition(&self, name: &str) -> Option<usize> {
        self.project
            .scanner
            .as_ref()?
            .outline
            .conditions
            .iter()
            .position(|(known, _)| known == name)
    }

    pub fn constant(&self, expression: &Expression) -> Option<i64> {
        ryacc::c::constant(expression, &mut |leaf| match leaf {
            Expression::Name(name) => match self.names.get(name) {
                Some(&Name::Constant(_, value)) => value,
                Some(_) => None,
                None => (self.symbols.token(name).map(|token| self.symbols.list[token].number))
                    .or(self.condition(name).map(|number| number as i64))
                    .or(crate::translate::standard_constant(name).and_then(|(_, _, value)| value)),
            },
            Expression::SizeOf(declaration) => {
                self.size(&self.type_of(declaration).ok()?).ok().map(|(size, _)| size as i64)
            }
            _ => None,
        })
    }

    /// The size and the alignment in C.
    pub fn size(&self, ty: &Type) -> Result<(u64, u64)> {
        let unknown = || Cause::Memory.because("the size of this type is not known");
        Ok(match ty {
            Type::Bool | Type::Char => (1, 1),
            Type::Integer { bits, .. } => ((bits / 8).into(), (bits / 8).into()),
            Type::Float => (4, 4),
            Type::Array(element, length) => {
                let (size, alignment) = self.size(element)?;
                (
                    size.checked_mul(*length as u64)
                        .filter(|size| *size < 1 << 32)
                        .ok_or_else(unknown)?,
                    alignment,
                )
            }
            Type::Record(index, _) => self.records[*index].size.ok_or_else(unknown)?,
            Type::Void | Type::Arguments => return Err(unknown()),
            _ => (8, 8),
        })
    }
}

/// The variable or the field whose address `expression` is.
pub fn addressed(expression: &Expression) -> Option<&str> {
    let Expression::Unary("&", operand) = expression else { return None };
    if let Expression::Name(name) | Expression::Member(_, name) = &**operand {
        Some(name)
    } else {
        None
    }
}

pub fn static_key(file: usize, offset: usize, name: &str) -> String {
    format!("{file}:{offset}:{name}")
}
