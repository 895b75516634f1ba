//! Whole actions, functions and initialisers, and what takes their place if they are left.

use ryacc::c::tree::{Expression as E, StatementKind as S};
use ryacc::c::{Code, Note};
use ryacc::outline::Rule;

use super::memory::stored;
use super::place::RESULT;
use super::statement::{diverges, parts};
use super::{Body, Lines, Local, Scope, Site, has_lexer};
use crate::facts::{Fact, Facts, Whole};
use crate::left::{Cause, Left, Problem, Result};
use crate::program::Program;
use crate::project::{Action, Scanner};
use crate::rust;
use crate::types::Type;

static NO_CODE: Code = Code { tokens: Vec::new(), notes: Vec::new() };

/// One pass over the program.
pub struct Translator<'a> {
    pub program: &'a Program<'a>,
    pub facts: &'a Facts,
    pub lefts: Vec<Left>,
    /// The variables of the code at the start of `yylex`.
    entry: Scope,
}

impl<'a> Translator<'a> {
    pub fn new(program: &'a Program<'a>, facts: &'a Facts) -> Self {
        Translator { program, facts, lefts: Vec::new(), entry: Scope::new() }
    }

    /// Lists a problem, and gives the comment that marks it.
    pub fn leave(&mut self, file: usize, place: std::ops::Range<usize>, problem: Problem) -> Lines {
        let lines =
            rust::todo(&problem.detail, &self.program.project.source(file).text()[place.clone()]);
        self.lefts.push(left(self.program, file, place.start, problem));
        lines
    }

    /// The statements at the start of `yylex`, whose variables the actions see.
    pub fn entry(&mut self, scanner: &'a Scanner, action: &'a Action) -> Lines {
        let mut body = Body::new(self, action.file, &action.code, Site::Scanner { is_end: false });
        body.scopes = vec![self.entry.clone()];
        scanner.actions.iter().chain(&scanner.entry).for_each(|action| body.survey(&action.body));
        let mut lines = body
            .statements(parts(&action.body))
            .unwrap_or_else(|problem| body.leave(&action.body, problem));
        body.notes(usize::MAX, &mut lines);
        self.entry = body.scopes.swap_remove(0);
        self.lefts.append(&mut body.lefts);
        lines
    }

    pub fn scanner_action(&mut self, action: &'a Action, is_end: bool) -> Lines {
        let attempt = |is_copy: bool| {
            let mut body = Body::new(self, action.file, &action.code, Site::Scanner { is_end });
            (body.scopes, body.text.is_copy) = (vec![self.entry.clone()], is_copy);
            body.survey(&action.body);
            let refused = self.facts.problem(Whole::Action(action.file, action.place.start));
            let lines = refused.map_or_else(|| body.block(&action.body), Err);
            let mut lines = lines.unwrap_or_else(|problem| body.leave(&action.body, problem));
            body.notes(usize::MAX, &mut lines);
            (lines, body)
        };
        let (mut lines, mut body) = attempt(false);
        if body.text.is_written
            || body.text.escapes && body.text.mentions > usize::from(!body.has_mirror())
        {
            (lines, body) = attempt(true);
            if !body.has_mirror() {
                lines.insert(0, "let yycopy = Str::new(yytext);".to_owned());
            }
        }
        self.lefts.append(&mut body.lefts);
        lines
    }

    /// What runs before each action of the scanner, apart from `YY_USER_ACTION`.
    pub fn bookkeeping(&mut self, file: usize) -> Lines {
        Body::new(self, file, &NO_CODE, Site::Scanner { is_end: false })
            .bookkeeping()
            .unwrap_or_default()
    }

    /// Takes one from the number of the line, if lines are counted.
    pub fn uncount_line(&mut self, file: usize) -> Lines {
        Body::new(self, file, &NO_CODE, Site::Scanner { is_end: false })
            .count_lines('-', "1")
            .unwrap_or_default()
    }

    /// A call of the program's function `name`, from an action of the scanner or else from the parser.
    pub fn call(
        &mut self,
        name: &str,
        arguments: &[E],
        is_scanner: bool,
    ) -> Result<(String, Type)> {
        let site = if is_scanner { Site::Scanner { is_end: true } } else { Site::Grammar(None) };
        let mut body = Body::new(self, 0, &NO_CODE, site);
        body.declare("yymessage", &Type::string());
        body.call(&E::Name(name.to_owned()), arguments).map(|value| (value.code, value.ty))
    }

    /// The value of a global, for code that has `g`.
    pub fn shared(&mut self, key: &str) -> Option<super::place::Place> {
        Body::new(self, 0, &NO_CODE, Site::Grammar(None)).global(self.program.global(key)?).ok()
    }

    /// `None` for an action that is to stay away.
    pub fn grammar_action(
        &mut self,
        rule: Option<&'a Rule>,
        action: Option<&'a Action>,
    ) -> Option<Lines> {
        let (symbols, outline) =
            (&self.program.symbols, &self.program.project.grammar.as_ref()?.outline);
        let type_at = |at: usize| {
            rule.and_then(|rule| rule.symbols.get(at))
                .and_then(|&(symbol, _)| symbols.type_of(symbol))
        };
        let is_mid_rule = rule.is_some_and(|rule| outline.symbols[rule.symbols[0].0].is_mid_rule);
        let (head, first) = (type_at(0), type_at(1).filter(|_| !is_mid_rule));
        let spelled = |ty: &Option<Result<Type>>| {
            ty.as_ref().map(|ty| ty.as_ref().map_or("Unported".to_owned(), Type::rust))
        };
        let passes = spelled(&head) == spelled(&first);
        let zero = head.as_ref().map(|ty| ty.as_ref().map_or("Unported".to_owned(), Type::zero));
        let Some(action) = action else { return zero.filter(|_| !passes).map(|zero| vec![zero]) };
        let whole = Whole::Action(action.file, action.place.start);
        let mut body = Body::new(self, action.file, &action.code, Site::Grammar(rule));
        body.survey(&action.body);
        let translated = match (self.facts.problem(whole), &head, parts(&action.body)) {
            (Some(problem), ..) => Err(problem),
            // Passing on a placeholder needs no knowledge of it.
            (_, Some(Err(_)), [only])
                if is_copy(&only.kind, |at| spelled(&type_at(at)) == spelled(&head)) =>
            {
                Ok(vec![
                    body.original(only.tokens.clone())
                        .split('=')
                        .next_back()
                        .unwrap_or_default()
                        .trim_matches([' ', ';'])
                        .to_owned(),
                ])
            }
            _ => body
                .block(&action.body)
                .map(|lines| body.with_result(lines, action, zero.as_deref(), passes)),
        };
        self.lefts.append(&mut body.lefts);
        Some(translated.unwrap_or_else(|problem| {
            let text = self.program.project.source(action.file).text();
            let inside = text[crate::project::inside(&action.place)].trim();
            let mut lines = rust::todo(&problem.detail, inside);
            let left = left(self.program, action.file, action.place.start, problem);
            if self.program.steering.sets_variable(&action.code.tokens) {
                lines.push(format!("c::fail({});", stop(&left)));
            }
            self.lefts.push(left);
            [lines, Vec::from_iter(zero)].concat()
        }))
    }

    pub fn function(&mut self, index: usize) -> Result<Lines> {
        let whole = Whole::Function(index);
        let lines = self.facts.problem(whole).map_or_else(|| self.define(index), Err);
        lines.inspect_err(|problem| self.facts.leave(whole, problem.clone()))
    }

    fn define(&mut self, index: usize) -> Result<Lines> {
        let function = &self.program.functions[index];
        let (section, tree) = (function.section, &function.tree.body);
        let mut body = Body::new(self, section.file, &section.code, Site::Function(index));
        body.survey(tree);
        let start = body.span(&tree.tokens).start;
        body.notes_done = section.code.notes.partition_point(|(place, _)| place.start < start);
        let (mut parameters, mut lines) = (Lines::new(), Lines::new());
        for (name, ty) in &function.parameters {
            let Ok(ty) = ty else {
                body.scopes[0].extend(
                    ty.clone().err().map(|problem| ((*name).to_owned(), Local::Unknown(problem))),
                );
                continue;
            };
            let (pattern, is_boxed) =
                if name.is_empty() { ("_".to_owned(), false) } else { body.declare(name, ty) };
            parameters.push(format!("{pattern}: {}", ty.rust()));
            lines.extend(is_boxed.then(|| {
                format!(
                    "let {pattern}: {} = {};",
                    ty.stored(true),
                    stored(pattern.clone(), ty, true)
                )
            }));
        }
        lines.extend(body.block(tree)?);
        parameters.extend(function.is_variadic.then(|| "yyrest: &[c::Argument]".to_owned()));
        parameters.extend(match has_lexer(self.program, self.facts, index) {
            true if body.is_driver() && self.facts.hold(Fact::Helps(index)) => {
                return Err(Cause::Input.because("it both runs the scanner and steers it"));
            }
            true if body.is_driver() => Some("yy: &mut Scanner".to_owned()),
            true => Some("yy: &mut Lexer".to_owned()),
            false => self.facts.hold(Fact::Shares(index)).then(|| "g: &Globals".to_owned()),
        });
        let mut head = format!("pub fn {}({})", rust::name(function.name), parameters.join(", "));
        if function.result != Type::Void {
            head += &format!(" -> {}", function.result.rust());
            lines.extend((!diverges(tree)).then(|| function.result.zero()));
            as_value(&mut lines, "return ");
        }
        self.lefts.append(&mut body.lefts);
        Ok(rust::braced(&head, lines))
    }

    /// The first value of a global, if it is given one.
    pub fn initialiser(&mut self, index: usize) -> Option<String> {
        let global = &self.program.globals[index];
        let value = global.value.filter(|_| self.facts.problem(Whole::Global(index)).is_none())?;
        let value = Body::new(self, 0, &NO_CODE, Site::Initialiser).initialiser(value, &global.ty);
        let value =
            value.map_err(|problem| self.facts.leave(Whole::Global(index), problem)).ok()?;
        Some(if self.facts.hold(Fact::Shared(index)) {
            stored(value, &global.ty, global.is_boxed)
        } else {
            value
        })
    }

    /// The value of a `#define`.
    pub fn constant(&mut self, value: &E, ty: &Type) -> String {
        Body::new(self, 0, &NO_CODE, Site::Initialiser)
            .code_as(value, ty)
            .unwrap_or_else(|_| ty.zero())
    }
}

impl Body<'_> {
    /// Makes sure that an action of the grammar has a result if its rule has, and that it is bison's.
    fn with_result(
        &mut self,
        mut lines: Lines,
        action: &Action,
        zero: Option<&str>,
        passes: bool,
    ) -> Lines {
        self.notes(usize::MAX, &mut lines);
        let Some(zero) = zero else { return lines };
        let mentions = lines.iter().map(|line| line.matches(RESULT).count()).sum::<usize>();
        if self.set.contains(RESULT) && !self.reads_result {
            if mentions == 1 {
                as_value(&mut lines, "$$ = ");
            }
            return lines;
        }
        let mut changes_values = false;
        action.body.visit(&mut |part| {
            changes_values |= matches!(part, E::Assign(_, target, _) | E::Postfix(_, target) if target.any(|it| matches!(it, E::Value(..))));
        });
        let is_plain =
            mentions == 0 && !changes_values && lines.last().is_none_or(|last| last.ends_with(';'));
        match (passes, zero) {
            (true, _) if is_plain => {}
            (true, "0" | "0.0" | "false") => lines.insert(0, "$$ = $1;".to_owned()),
            (true, _) => lines.insert(0, "$$ = $1.clone();".to_owned()),
            (false, _) => lines.insert(0, format!("$$ = {zero};")),
        }
        lines
    }
}

/// Whether it is `$$ = $n;`, for an `n` that `fits`.
fn is_copy(statement: &S, fits: impl Fn(usize) -> bool) -> bool {
    let S::Expression(E::Assign("", target, value)) = statement else { return false };
    matches!((&**target, &**value), (E::Value(None, to), E::Value(None, from)) if to == "$" && from.parse().is_ok_and(|at| at > 0 && fits(at)))
}

/// Turns a last line `prefix value;` into the value of its block.
pub fn as_value(lines: &mut Lines, prefix: &str) {
    let value = lines.last().and_then(|last| last.strip_prefix(prefix)?.strip_suffix(';'));
    // A block at the start of a statement would end it.
    if let Some(value) = value
        .filter(|value| !value.starts_with("Err(") && !value.contains("; //"))
        .map(str::to_owned)
    {
        lines.pop();
        lines.push(value);
    }
}

/// How the scanner writes a token, and the type of its value if it has one.
pub fn variant(
    program: &Program<'_>,
    facts: &Facts,
    symbol: usize,
) -> (String, Option<Result<Type>>) {
    let outline = program.project.grammar.as_ref().map(|it| &it.outline);
    let (prefix, character) =
        outline.map_or(("", None), |it| (&it.token_prefix, it.symbols[symbol].character.as_ref()));
    let ty = program.symbols.type_of(symbol).filter(|_| !facts.hold(Fact::Valueless(symbol)));
    match (&program.symbols.list[symbol].word, character) {
        (Some(word), _) if symbol > 2 => (format!("Token::{prefix}{word}"), ty),
        (_, Some((_, name))) if ty.is_some() => (format!("Token::{prefix}{name}"), ty),
        (_, Some((character, _))) => (format!("Token::Char({character:?})"), None),
        // No grammar of bytes has this character.
        _ => ("Token::Char(char::MAX)".to_owned(), None),
    }
}

pub fn left(program: &Program<'_>, file: usize, offset: usize, problem: Problem) -> Left {
    let source = program.project.source(file);
    Left { file: source.name().to_owned(), line: source.line(offset), problem }
}

/// The message for one who reaches what is left, as a literal.
pub fn stop(left: &Left) -> String {
    rust::string(format!("{}:{}: this action is not ported yet", left.file, left.line).as_bytes())
}

pub fn disabled(name: &str) -> Problem {
    Cause::Condition.because(format!("`{name}` is taken to be undefined"))
}

/// A comment or a directive as a comment.
pub fn note(note: &Note, text: &str) -> Lines {
    match note {
        Note::Comment => rust::comment(text),
        Note::Disabled(Some(name)) => rust::todo(&disabled(name).detail, text),
        _ => rust::commented(text),
    }
}
