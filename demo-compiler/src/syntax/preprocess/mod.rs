//! The preprocessor: a file in, one list of tokens out, with its directives carried out.

mod condition;
mod expand;
mod macros;

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::rc::Rc;

use ryacc_support::Source;

use self::macros::Macro;
use super::ast::Name;
use super::lexeme::{self, Lexeme, Piece};
use crate::problem::{Files, Problem, Span};
use crate::{Limit, Options, library};

/// Where a file comes from, which decides where its own `#include "..."` looks first.
#[derive(Clone, Copy)]
pub enum Origin<'a> {
    BuiltIn,
    Memory,
    Disk(&'a Path),
}

pub struct Preprocessor<'a> {
    options: &'a Options,
    files: &'a mut Files,
    problems: &'a mut Vec<Problem>,
    /// The files that were read from disk.
    read: &'a mut Vec<PathBuf>,
    macros: HashMap<Name, Rc<Macro>>,
    /// What `#pragma push_macro` has put by.
    pushed: HashMap<Name, Vec<Option<Rc<Macro>>>>,
    /// The files that must not be read again.
    once: HashSet<PathBuf>,
    /// Lines of text whose macros are yet to be expanded. A call may span several.
    unexpanded: Vec<Piece>,
    output: Vec<Piece>,
    /// One more than the tokens that may still be read or made. At zero, all work stops.
    budget: usize,
    depth: usize,
    /// What `#line` has added to the line numbers of the present file.
    line_shift: i64,
    counter: u32,
}

/// An `#if` that has not ended yet.
struct Conditional {
    span: Span,
    active: bool,
    /// Whether no later branch may be taken.
    settled: bool,
    seen_else: bool,
}

impl<'a> Preprocessor<'a> {
    pub fn new(
        options: &'a Options,
        files: &'a mut Files,
        problems: &'a mut Vec<Problem>,
        read: &'a mut Vec<PathBuf>,
    ) -> Self {
        Self {
            options,
            files,
            problems,
            read,
            macros: Macro::special().collect(),
            pushed: HashMap::new(),
            once: HashSet::new(),
            unexpanded: Vec::new(),
            output: Vec::new(),
            budget: usize::MAX,
            depth: 0,
            line_shift: 0,
            counter: 0,
        }
    }

    pub fn run(mut self, source: Source, origin: Origin) -> Vec<Piece> {
        self.file(Source::new("<built in>", library::PREDEFINED), Origin::BuiltIn);
        for definition in &self.options.definitions {
            let (name, body) = definition.split_once('=').unwrap_or((definition, "1"));
            self.file(
                Source::new("<command line>", format!("#define {name} {body}")),
                Origin::BuiltIn,
            );
        }
        // The limit is on what the source adds to these definitions.
        self.budget = self.options.limits[Limit::Tokens].value + 1;
        self.file(source, origin);
        self.output
    }

    fn file(&mut self, source: Source, origin: Origin) {
        let lines = lexeme::scan(
            self.files.add(source, matches!(origin, Origin::BuiltIn)),
            self.budget,
            self.problems,
        );
        let outer_shift = std::mem::take(&mut self.line_shift);
        let mut open: Vec<Conditional> = Vec::new();
        for line in lines {
            let Some(first) = line.first() else { continue };
            let active = open.last().is_none_or(|conditional| conditional.active);
            let done = self.spend(line.len(), first.span).and_then(|()| match &line[..] {
                [hash, name, rest @ ..] if matches!(hash.lexeme, Lexeme::Hash) => {
                    self.directive(name, rest, &mut open, origin)
                }
                [hash] if matches!(hash.lexeme, Lexeme::Hash) => Ok(()),
                _ => {
                    self.unexpanded.extend(line.into_iter().filter(|_| active));
                    Ok(())
                }
            });
            self.problems.extend(done.err());
            if self.budget == 0 {
                return;
            }
        }
        self.flush();
        self.line_shift = outer_shift;
        self.problems.extend(
            open.iter().map(|conditional| Problem::error(conditional.span, "this has no `#endif`")),
        );
    }

    fn spend(&mut self, tokens: usize, span: Span) -> Result<(), Problem> {
        self.budget = self.budget.saturating_sub(tokens);
        let limit = self.options.limits[Limit::Tokens];
        match self.budget {
            0 => Err(Problem::past(
                limit,
                span,
                format!("with its macros and headers, the file has over {limit} tokens"),
            )),
            _ => Ok(()),
        }
    }

    /// Runs `work` one level deeper in headers or in macro arguments.
    fn nested<T>(
        &mut self,
        span: Span,
        work: impl FnOnce(&mut Self) -> Result<T, Problem>,
    ) -> Result<T, Problem> {
        let limit = self.options.limits[Limit::PreprocessorNesting];
        if self.depth == limit.value {
            self.budget = 0;
            let message = format!("headers or macro calls are nested more than {limit} deep");
            return Err(Problem::past(limit, span, message)
                .help("a header that includes itself needs an `#ifndef` guard"));
        }
        self.depth += 1;
        let result = work(self);
        self.depth -= 1;
        result
    }

    /// Expands the waiting text, with the macros as they now are.
    fn flush(&mut self) {
        let text = std::mem::take(&mut self.unexpanded);
        match self.expand(text, false) {
            Ok(expanded) => self.output.extend(expanded),
            Err(problem) => self.problems.push(problem),
        }
    }

    fn directive(
        &mut self,
        name: &Piece,
        rest: &[Piece],
        open: &mut Vec<Conditional>,
        origin: Origin,
    ) -> Result<(), Problem> {
        let active = open.last().is_none_or(|conditional| conditional.active);
        match &*name.text {
            "if" | "ifdef" | "ifndef" => {
                open.push(Conditional {
                    span: name.span,
                    active: false,
                    settled: !active,
                    seen_else: false,
                });
                self.branch(name, rest, open)
            }
            "elif" | "elifdef" | "elifndef" | "else" | "endif" => self.branch(name, rest, open),
            _ if !active => Ok(()),
            _ => {
                self.flush();
                self.command(name, rest, origin)
            }
        }
    }

    fn branch(
        &mut self,
        name: &Piece,
        rest: &[Piece],
        open: &mut Vec<Conditional>,
    ) -> Result<(), Problem> {
        let Some(conditional) = open.last_mut() else {
            return Err(Problem::error(name.span, format!("this `#{}` has no `#if`", name.text)));
        };
        if name.is("endif") {
            open.pop();
            return Ok(());
        }
        if std::mem::replace(&mut conditional.seen_else, name.is("else")) {
            return Err(Problem::error(
                name.span,
                format!("this `#{}` comes after `#else`", name.text),
            ));
        }
        conditional.active = !conditional.settled
            && match &*name.text {
                "else" => true,
                "if" | "elif" => self.condition(name, rest)?,
                test => {
                    self.macros.contains_key(&macro_name(name, rest)?.text)
                        != test.ends_with("ndef")
                }
            };
        conditional.settled |= conditional.active;
        Ok(())
    }

    fn command(&mut self, name: &Piece, rest: &[Piece], origin: Origin) -> Result<(), Problem> {
        match &*name.text {
            "define" => {
                let defined = macro_name(name, rest)?;
                self.macros
                    .insert(defined.text.clone(), Rc::new(Macro::define(defined, &rest[1..])?));
            }
            "undef" => {
                self.macros.remove(&macro_name(name, rest)?.text);
            }
            "include" => self.include(name, rest, origin)?,
            "pragma" => self.pragma(rest, origin)?,
            "line" => {
                let number = self
                    .expand(rest.to_vec(), false)?
                    .first()
                    .and_then(|number| number.text.parse::<u32>().ok());
                let number = number
                    .ok_or_else(|| Problem::error(name.span, "`#line` needs a line number"))?;
                self.line_shift = i64::from(number) - self.files.line(name.span.start) as i64 - 1;
            }
            "error" => return Err(Problem::error(name.span, format!("#error {}", spelling(rest)))),
            "warning" => {
                return Err(Problem::warning(name.span, format!("#warning {}", spelling(rest))));
            }
            // The line markers that another preprocessor leaves.
            _ if matches!(name.lexeme, Lexeme::Number) => {}
            other => {
                return Err(Problem::unsupported(name.span, &format!("the directive `#{other}`")));
            }
        }
        Ok(())
    }

    /// Pragmas that change nothing in a correct program are ignored, as C allows.
    fn pragma(&mut self, words: &[Piece], origin: Origin) -> Result<(), Problem> {
        let argument: Name =
            words.get(2).map_or("", |argument| argument.text.trim_matches('"')).into();
        match (words.first().map_or("", |word| &word.text), origin) {
            ("once", Origin::Disk(path)) => self.once.extend(path.canonicalize()),
            ("pack" | "scalar_storage_order" | "weak", _) => {
                return Err(Problem::unsupported(
                    words[0].span,
                    &format!("`#pragma {}`", words[0].text),
                ));
            }
            ("push_macro", _) => {
                let present = self.macros.get(&argument).cloned();
                self.pushed.entry(argument).or_default().push(present);
            }
            ("pop_macro", _) => match self.pushed.get_mut(&argument).and_then(Vec::pop) {
                Some(Some(earlier)) => drop(self.macros.insert(argument, earlier)),
                Some(None) => drop(self.macros.remove(&argument)),
                None => {}
            },
            _ => {}
        }
        Ok(())
    }

    fn include(
        &mut self,
        directive: &Piece,
        rest: &[Piece],
        origin: Origin,
    ) -> Result<(), Problem> {
        let pieces = if rest.first().is_some_and(Piece::is_name) {
            self.expand(rest.to_vec(), false)?
        } else {
            rest.to_vec()
        };
        let (written, span) = (
            spelling(&pieces),
            rest.iter().map(|piece| piece.span).reduce(Span::to).unwrap_or(directive.span),
        );
        let between = |open: char, close: char| {
            written.strip_prefix(open)?.split_once(close).map(|parts| parts.0)
        };
        let Some(name) = between('"', '"').or(between('<', '>')) else {
            return Err(Problem::error(span, "`#include` needs <a header> or \"a file\""));
        };
        let beside = match origin {
            Origin::Disk(path) if written.starts_with('"') => path.parent(),
            _ => None,
        };
        let given = self
            .options
            .include_folders
            .iter()
            .map(PathBuf::as_path)
            .filter(|_| !matches!(origin, Origin::BuiltIn));
        let found = beside
            .into_iter()
            .chain(given)
            .map(|folder| folder.join(name))
            .find(|path| path.is_file());
        self.nested(span, |this| match (found, library::header(name)) {
            (Some(path), _) => this.include_file(&path, span),
            (None, Some(text)) => {
                // <assert.h> is the one header that may mean something else the second time.
                if this.once.insert(name.into()) || name == "assert.h" {
                    this.file(Source::new(format!("<{name}>"), text), Origin::BuiltIn);
                }
                Ok(())
            }
            (None, None) if written.starts_with('"') => {
                Err(Problem::error(span, format!("cannot find the file {written}"))
                    .help("`-I FOLDER` adds a place to look"))
            }
            (None, None) => Err(Problem::unsupported(span, &format!("the header {written}"))
                .help(format!("it has {}", library::header_names()))),
        })
    }

    fn include_file(&mut self, path: &Path, span: Span) -> Result<(), Problem> {
        if !path.canonicalize().is_ok_and(|path| self.once.contains(&path)) {
            let source = Source::read(path, self.options.limits[Limit::FileSize])
                .map_err(|error| Problem::error(span, error.message()))?;
            // Comments are no tokens, but a header that is read again and again keeps its memory.
            self.spend(source.text().len() / 64, span)?;
            self.read.push(path.to_owned());
            self.file(source, Origin::Disk(path));
        }
        Ok(())
    }
}

fn macro_name<'p>(directive: &Piece, rest: &'p [Piece]) -> Result<&'p Piece, Problem> {
    let missing = || {
        Problem::error(
            rest.first().unwrap_or(directive).span,
            format!("`#{}` needs the name of a macro", directive.text),
        )
    };
    rest.first().filter(|name| name.is_name()).ok_or_else(missing)
}

/// The tokens as they were written, with one space for each gap.
fn spelling(pieces: &[Piece]) -> String {
    let parts = pieces
        .iter()
        .enumerate()
        .flat_map(|(index, piece)| [if piece.spaced && index > 0 { " " } else { "" }, &piece.text]);
    parts.collect()
}
