//! The third stage: one action, function or initialiser in C goes in; lines of Rust come out, or a problem.
//!
//! Every expression is typed as C types it, and whatever has no rule here is a problem.

mod action;
mod call;
mod expression;
mod flex;
mod leave;
mod library;
mod memory;
mod place;
mod printf;
mod statement;
mod strings;
mod token;
mod value;

use std::collections::{BTreeSet, HashMap, HashSet};

use ryacc::c::Code;
use ryacc::c::tree::{Expression, Statement};
use ryacc::outline::Rule;

pub use action::{Translator, as_value, disabled, left, note, variant};
pub use library::standard_constant;
pub use value::literal_type;

use crate::facts::{Fact, Facts};
use crate::left::{Cause, Left, Problem, Result};
use crate::program::{self, Program};
use crate::types::Type;

/// How deep statements and expressions may nest, and how many of them one body may take to translate.
const MOST_DEPTH: usize = 200;
const MOST_STEPS: usize = 100_000;

pub type Lines = Vec<String>;

/// Where the code stands.
#[derive(Clone, Copy)]
enum Site<'a> {
    /// An action of the scanner, perhaps for `<<EOF>>`.
    Scanner {
        is_end: bool,
    },
    /// An action of the grammar. `%initial-action` has no rule.
    Grammar(Option<&'a Rule>),
    Function(usize),
    /// The value of a global.
    Initialiser,
}

#[derive(Clone)]
enum Local {
    Variable {
        name: String,
        ty: Type,
        is_boxed: bool,
    },
    Static(usize),
    /// Its type is not known, or code that is left may have set it.
    Unknown(Problem),
}

type Scope = HashMap<String, Local>;

/// A loop or a `switch` that is open.
#[derive(Default)]
struct Exit {
    is_loop: bool,
    /// Whether `continue` has to go through a step, and so leaves a labelled block.
    has_step: bool,
    is_named: bool,
}

/// How the action at hand uses `yytext`.
#[derive(Default)]
struct TextUse {
    /// Whether it stands for a copy that can be written to.
    is_copy: bool,
    mentions: usize,
    escapes: bool,
    is_written: bool,
}

struct Body<'a> {
    program: &'a Program<'a>,
    facts: &'a Facts,
    file: usize,
    code: &'a Code,
    site: Site<'a>,
    scopes: Vec<Scope>,
    exits: Vec<Exit>,
    /// The variables that are assigned to, and those whose address is taken.
    changed: HashSet<&'a str>,
    addressed: HashSet<&'a str>,
    /// `$$` and the members of `yylval` that are certain to have been set by now.
    set: BTreeSet<String>,
    /// Whether `$$` is read before it is set.
    reads_result: bool,
    text: TextUse,
    /// How many of the code's comments have been written.
    notes_done: usize,
    lefts: Vec<Left>,
    depth: usize,
    steps: usize,
}

impl<'a> Body<'a> {
    fn new(translator: &Translator<'a>, file: usize, code: &'a Code, site: Site<'a>) -> Self {
        Body {
            program: translator.program,
            facts: translator.facts,
            file,
            code,
            site,
            scopes: vec![Scope::new()],
            exits: Vec::new(),
            changed: HashSet::new(),
            addressed: HashSet::new(),
            set: BTreeSet::new(),
            reads_result: false,
            text: TextUse::default(),
            notes_done: 0,
            lefts: Vec::new(),
            depth: 0,
            steps: 0,
        }
    }

    fn survey(&mut self, body: &'a Statement) {
        body.visit(&mut |part| {
            self.addressed.extend(program::addressed(part));
            if let Expression::Assign(_, target, _) | Expression::Postfix(_, target) = part {
                self.changed.extend(target.name());
            } else if let Expression::Call(callee, _) = part
                && let Expression::Member(string, _) = &**callee
            {
                self.changed.extend(string.name());
            }
        });
    }

    fn source_text(&self) -> &'a str {
        self.program.project.source(self.file).text()
    }

    fn nested<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        (self.depth, self.steps) = (self.depth + 1, self.steps + 1);
        let is_within = self.depth < MOST_DEPTH && self.steps < MOST_STEPS;
        let result = if is_within {
            work(self)
        } else {
            Err(Cause::Syntax.because("this is too deep or too long"))
        };
        self.depth -= 1;
        result
    }

    fn local(&self, name: &str) -> Option<&Local> {
        self.scopes.iter().rev().find_map(|scope| scope.get(name))
    }

    /// Whether the program itself gives `name` a meaning here.
    fn is_declared(&self, name: &str) -> bool {
        self.local(name).is_some() || self.program.names.contains_key(name)
    }

    /// How the code reaches `Globals`.
    fn globals(&self) -> &'static str {
        self.facts.learn(Fact::Globals);
        match self.site {
            Site::Scanner { .. } => "yy.g",
            Site::Function(index) if has_lexer(self.program, self.facts, index) => "yy.g",
            Site::Function(index) => {
                self.facts.learn(Fact::Shares(index));
                "g"
            }
            Site::Grammar(_) | Site::Initialiser => "g",
        }
    }
}

/// Whether this function takes `yy`.
fn has_lexer(program: &Program<'_>, facts: &Facts, function: usize) -> bool {
    program.project.scanner.is_some()
        && (facts.hold(Fact::Helps(function)) || facts.hold(Fact::Drives(function)))
}

fn unsupported<T>(what: &str) -> Result<T> {
    Err(Cause::Syntax.because(what))
}

/// Whether evaluating it may change anything.
fn has_effects(expression: &Expression) -> bool {
    expression.any(|part| match part {
        Expression::Call(callee, _) => !callee.name().is_some_and(library::is_pure),
        other => matches!(other, Expression::Assign(..) | Expression::Postfix(..)),
    })
}
