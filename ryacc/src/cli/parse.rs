//! `--parse`: scans a file with a `.l` spec, parses it, and prints the tree or the error.

use std::collections::HashMap;
use std::io::Write;
use std::path::Path;

use rlex::inspect::{Matches, Scanner};
use ryacc_runtime::{Error, Span, Tree};
use ryacc_support::cli::{self, Failure};
use ryacc_support::{Diagnostic, Diagnostics, Severity, Source, source};
use serde_json::json;

use super::Arguments;
use super::c_actions::{Actions, Match};
use super::rust_actions::{Effect, TokenNames};
use crate::Analysis;
use crate::grammar::SymbolId;
use crate::interpret::{self, Token};
use crate::tables::{Needs, OwnedTables};

pub fn run(
    path: &Path,
    spec: &Source,
    grammar_text: &str,
    analysis: &Analysis,
    arguments: &Arguments,
    out: &mut dyn Write,
) -> Result<(), Failure> {
    let (name, input, grammar) =
        (source::display_name(path), source::read_bytes(path, usize::MAX)?, &analysis.grammar);
    let scanner = load(spec, arguments)?;
    let is_rust = spec.text().lines().any(|line| line.starts_with("%token-type"));
    let mut tokens = Tokens {
        scanner: &scanner,
        input: &input,
        matches: scanner.scan(&input),
        names: TokenNames::new(grammar, &scanner.conditions),
        c: if is_rust { None } else { Actions::read(spec, grammar_text) },
        more: None,
        characters: grammar
            .terminals()
            .filter_map(|id| Some((grammar.symbol(id).character?, id)))
            .collect(),
        conditions: Vec::new(),
        problems: Diagnostics::default(),
    };
    if grammar.settings.tree.is_some() && !arguments.trace {
        let printed = super::tree::run((&name, &input), &mut tokens, analysis, arguments, out);
        return cli::report(spec, &tokens.problems, arguments.color).and(printed);
    }
    let tables = OwnedTables::new(
        analysis,
        &Needs {
            trace: arguments.trace.then_some(true),
            report_names: arguments.json,
            ..Needs::default()
        },
    );
    let mut steps = Vec::new();
    let needed =
        (&mut tokens).filter(|one| !one.as_ref().is_ok_and(|one| one.0.is_in_trivia(grammar)));
    let result = interpret::parse(&tables, 0, needed, &mut |step| steps.push(step));
    super::print_steps(&steps, arguments, out)?;
    if result.is_ok() {
        cli::report(spec, &tokens.problems, arguments.color)?;
    }
    let error = match result {
        Ok(tree) if arguments.json => return Ok(print_json(&tree, out)?),
        Ok(tree) => return Ok(print_tree(&tree, &input, out)?),
        Err(error) => error,
    };
    if arguments.json {
        let Span { start, end } = error.span();
        let entry =
            json!({"accepted": false, "start": start, "end": end, "expected": error.expected()});
        writeln!(out, "{}", super::with_readings(entry, &error))?;
    }
    out.flush()?;
    cli::say(&(error.render(ryacc_support::text::printable(&name), &input) + "\n"));
    let marks: [(&[u8], &str); 3] = [
        (b"\xef\xbb\xbf", "starts with a byte-order mark"),
        (b"\xff\xfe", "is UTF-16"),
        (b"\xfe\xff", "is UTF-16"),
    ];
    if let Some((_, cause)) =
        marks.iter().find(|(mark, _)| input.starts_with(mark) && error.span().start < mark.len())
    {
        cli::say(&format!("note: the file {cause}, and the scanner gets its bytes as they are\n"));
    }
    cli::report(spec, &tokens.problems, arguments.color).and(Err(Failure::Reported))
}

/// A spec that is only valid for bytes, as many for flex are, is read that way.
fn load(spec: &Source, arguments: &Arguments) -> Result<Scanner, Failure> {
    let load = |bytes: bool| Scanner::load_within(spec, bytes, &arguments.scanner_limits.0);
    let (scanner, mut diagnostics) = load(false);
    if let Some(scanner) = scanner.or_else(|| load(true).0) {
        return Ok(scanner);
    }
    diagnostics.list.retain(|one| one.severity == Severity::Error);
    cli::report(spec, &diagnostics, arguments.color).and(Err(Failure::Reported))
}

struct Tokens<'a> {
    scanner: &'a Scanner,
    input: &'a [u8],
    matches: Matches<'a>,
    names: TokenNames<'a>,
    /// The actions as C, unless the spec is plainly in Rust.
    c: Option<Actions>,
    /// Where the next match starts, after `yymore`.
    more: Option<usize>,
    characters: HashMap<char, SymbolId>,
    conditions: Vec<usize>,
    /// The rules that the input came to, and that could not be followed for certain.
    problems: Diagnostics,
}

impl Tokens<'_> {
    fn first_character(&self, span: Span) -> char {
        let text = &self.input[span.range()];
        let decoded = text
            .utf8_chunks()
            .next()
            .and_then(|chunk| chunk.valid().chars().next())
            .filter(|_| !self.scanner.bytes);
        decoded.or(text.first().copied().map(char::from)).unwrap_or_default()
    }

    /// What one rule's action does with this match. What is not C is read as Rust.
    fn effects(&mut self, rule: usize, span: Span) -> Result<Vec<Effect>, String> {
        let (rule, text) = (&self.scanner.rules[rule], &self.input[span.range()]);
        let found =
            Match { text, first: self.first_character(span), condition: self.matches.condition() };
        let Some(actions) = self.c.as_mut().filter(|it| it.is_c(rule.action_place.start)) else {
            return self.names.effects(&rule.action);
        };
        let followed = actions.follow(rule.action_place.start, found, &self.names)?;
        actions.globals = followed.globals;
        if followed.has_assumed
            && self.problems.list.iter().all(|it| it.places[0].0 != rule.pattern_place)
        {
            let message = "--parse cannot decide a test in this action, and takes it to be false";
            self.problems.push(Diagnostic::warning(message, rule.pattern_place.clone()));
        }
        Ok(followed.effects)
    }

    /// Carries out one rule's action.
    fn act(&mut self, rule: usize, span: Span) -> Result<Option<Token>, Error> {
        let effects = self.effects(rule, span).map_err(|reason| {
            let problem = Diagnostic::error(format!("--parse cannot follow this action: {reason}"), self.scanner.rules[rule].action_place.clone());
            self.problems.push(problem.help("it follows actions that return a token or the character, change the start condition, or skip"));
            Error::custom(span, format!("this text is matched by the scanner's rule on line {}", self.scanner.rules[rule].line))
        })?;
        let character = |character: char| {
            Token(
                self.characters.get(&character).copied().unwrap_or(SymbolId::UNDEFINED),
                Some(character),
            )
        };
        for effect in effects {
            match effect {
                Effect::Begin(condition) => self.matches.begin(condition),
                Effect::Push(condition) => {
                    self.conditions.push(self.matches.condition());
                    self.matches.begin(condition);
                }
                Effect::Pop => self.matches.begin(self.conditions.pop().ok_or_else(|| {
                    Error::custom(span, "the stack of start conditions is empty")
                })?),
                Effect::More => self.more = Some(span.start),
                Effect::Token(token) => return Ok(Some(Token(token, None))),
                Effect::Character(literal) => return Ok(Some(character(literal))),
                Effect::FirstCharacter => return Ok(Some(character(self.first_character(span)))),
            }
        }
        Ok(None)
    }
}

impl Iterator for Tokens<'_> {
    type Item = Result<(Token, Span), Error>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let step = self.matches.next()?.and_then(|found| match found.rule {
                Some(rule) => {
                    let span =
                        Span::from(self.more.take().unwrap_or(found.span.start)..found.span.end);
                    Ok(self.act(rule, span)?.map(|token| (token, span)))
                }
                None => Err(Error::custom(
                    found.span,
                    format!(
                        "no rule of the scanner matches {:?}",
                        self.first_character(found.span)
                    ),
                )),
            });
            if let Some(item) = step.transpose() {
                return Some(item);
            }
        }
    }
}

fn print_tree(tree: &Tree, input: &[u8], out: &mut dyn Write) -> std::io::Result<()> {
    // The tree prints a line for each node, in the order of its walk.
    for (line, (_, node)) in format!("{tree:#}").lines().zip(tree.walk()) {
        write!(out, "{line}")?;
        let text = &input[node.span().range()];
        match str::from_utf8(text) {
            _ if !node.is_token() || node.name().starts_with('\'') => writeln!(out)?,
            Ok(text) => writeln!(out, " {text:?}")?,
            Err(_) => writeln!(out, " \"{}\"", text.escape_ascii())?,
        }
    }
    Ok(())
}

/// Written piece by piece, because the tree may be too deep for recursion.
fn print_json(tree: &Tree, out: &mut dyn Write) -> std::io::Result<()> {
    write!(out, "{{\"accepted\":true,\"tree\":")?;
    let (mut open, mut is_first) = (0, true);
    for (depth, node) in tree.walk() {
        let Span { start, end } = node.span();
        let comma = if is_first && depth == open { "" } else { "," };
        write!(
            out,
            "{}{comma}{{\"symbol\":{},\"start\":{start},\"end\":{end}",
            "]}".repeat(open - depth),
            json!(node.name())
        )?;
        write!(out, "{}", if node.is_token() { "}" } else { ",\"children\":[" })?;
        (open, is_first) = (depth + usize::from(!node.is_token()), !node.is_token());
    }
    writeln!(out, "{}}}", "]}".repeat(open))
}
