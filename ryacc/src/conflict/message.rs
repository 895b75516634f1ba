//! Puts conflicts into words, and checks their number against `%expect`.

use std::fmt::Write;

use ryacc_support::diagnostic::Remedy;
use ryacc_support::{Diagnostic, Diagnostics, Listed, Severity, distinct, text};

use super::causes::{Cause, Shape};
use super::{Derivation, Explainer, Verdict, derivation, draw, glr};
use crate::grammar::{RuleId, SymbolId};
use crate::options::Construction;
use crate::resolve::{Choice, Conflict};
use crate::spec::Place;

const MOST_CAUSES: usize = 30;
const MOST_LISTED: usize = 6;

/// The words for one cause, for the terminal and for the web page.
pub struct Explanation<'a> {
    pub title: String,
    /// Each rule involved, with its part in the conflict.
    pub rules: Vec<(RuleId, String)>,
    pub verdict: String,
    /// One if the grammar is ambiguous, otherwise one for each side: in symbols, and in tokens.
    pub examples: Vec<(String, String)>,
    /// Each side's heading and derivation.
    pub sides: [(String, &'a Derivation); 2],
}

/// `a, b and 7 more`.
fn some_of(items: impl Iterator<Item = String>) -> String {
    let mut items: Vec<String> = items.listed();
    if items.len() > MOST_LISTED {
        let rest = items.split_off(MOST_LISTED - 1).len();
        items.push(format!("{rest} more"));
    }
    text::list(&items, "and")
}

fn kind(is_shift: bool) -> (&'static str, &'static str) {
    if is_shift { ("shift/reduce", "conflicts-sr") } else { ("reduce/reduce", "conflicts-rr") }
}

impl Explainer<'_> {
    /// Reports the conflicts that `%expect` does not cover, and under `-Wcounterexamples` all.
    pub fn report(&self, diagnostics: &mut Diagnostics) {
        let unexpected = self.report_counts(diagnostics);
        let warnings = &self.options.warnings;
        if self.examples.is_empty()
            || (unexpected == [None; 2] && !warnings.shows("counterexamples"))
        {
            return;
        }
        let mut wanted = self.causes().iter().filter_map(|cause| {
            let is_shift = !matches!(cause.shape, Shape::Either(..));
            let (severity, category) = unexpected[usize::from(!is_shift)]
                .map_or((Severity::Warning, "counterexamples"), |severity| {
                    (severity, kind(is_shift).1)
                });
            (severity == Severity::Error || warnings.shows(category))
                .then_some((cause, severity, category))
        });
        for (cause, severity, category) in wanted.by_ref().take(MOST_CAUSES) {
            diagnostics.push(Diagnostic { severity, ..self.diagnostic(cause).category(category) });
        }
        if let Some((_, severity, category)) = wanted.next() {
            let message = format!(
                "{} of conflicts not shown; -v lists every conflict",
                text::count(1 + wanted.count(), "more cause")
            );
            diagnostics
                .push(Diagnostic { severity, ..Diagnostic::unplaced(message).category(category) });
        }
    }

    /// The part of that which needs no search. It tells how grave each kind of conflict is.
    pub fn report_counts(&self, diagnostics: &mut Diagnostics) -> [Option<Severity>; 2] {
        [true, false].map(|is_shift| self.check_count(is_shift, diagnostics))
    }

    /// Reports the count of one kind if it is not as expected, and returns how grave its conflicts then are.
    fn check_count(&self, is_shift: bool, diagnostics: &mut Diagnostics) -> Option<Severity> {
        let (grammar, (name, category)) = (&self.analysis.grammar, kind(is_shift));
        let directive = if is_shift { "%expect" } else { "%expect-rr" };
        let pick = |shift: &Option<(usize, Place)>, reduce: &Option<(usize, Place)>| {
            if is_shift { shift.clone() } else { reduce.clone() }
        };
        let mismatch = |found: usize, expected: usize, place: Place| {
            Diagnostic::error(
                format!("{name} conflicts: {found} found, {expected} expected"),
                place,
            )
        };
        let conflicts: Vec<&Conflict> = self
            .analysis
            .resolved
            .conflicts
            .iter()
            .filter(|conflict| conflict.rival.is_none() == is_shift)
            .listed();
        let mut uncovered = conflicts.clone();
        for id in grammar.as_written().rule_ids() {
            let own = &grammar.as_written().rule(id).expected;
            let Some((expected, place)) = pick(&own.shift_reduce, &own.reduce_reduce) else {
                continue;
            };
            let involves = |conflict: &&Conflict| {
                conflict
                    .rival
                    .into_iter()
                    .chain([conflict.rule])
                    .any(|rule| grammar.rule(rule).source == id)
            };
            match conflicts.iter().copied().filter(involves).count() {
                found if found == expected => uncovered.retain(|conflict| !involves(conflict)),
                found => diagnostics.push(mismatch(found, expected, place).label("for this rule")),
            }
        }
        let (settings, found) = (&grammar.settings, conflicts.len());
        // As in bison, `%expect` alone says that there is no reduce/reduce conflict.
        let stated = pick(&settings.expect, &settings.expect_rr)
            .or_else(|| settings.expect.clone().map(|(_, place)| (0, place)));
        match stated {
            Some((expected, _)) if expected == found => None,
            Some((expected, place)) => {
                diagnostics.push(mismatch(found, expected, place).help(format!(
                    "if the parser does what you want, write `{directive} {found}`"
                )));
                Some(Severity::Warning)
            }
            None if uncovered.is_empty() => None,
            None => {
                let severity =
                    if self.options.allow_conflicts { Severity::Warning } else { Severity::Error };
                let summary = Diagnostic::unplaced(text::count(found, &format!("{name} conflict")))
                    .help(format!(
                        "if the parser does what you want, declare `{directive} {found}`"
                    ));
                diagnostics.push(Diagnostic { severity, ..summary.category(category) });
                Some(severity)
            }
        }
    }

    fn diagnostic(&self, cause: &Cause) -> Diagnostic {
        let (grammar, explanation) = (&self.analysis.grammar, self.explain(cause));
        let mut diagnostic = Diagnostic::unplaced(explanation.title);
        for (rule, part) in explanation.rules {
            diagnostic = diagnostic.also(grammar.rule(rule).place.clone(), part);
        }
        let mut details = format!("\n  {}\n", wrap(&explanation.verdict));
        let drawings = draw::pair(grammar, &self.example(self.shown(cause)).derivations);
        let is_ambiguous = explanation.examples.len() == 1;
        if let [(symbols, tokens)] = &explanation.examples[..] {
            let _ = writeln!(details, "\n  Example:    {symbols}");
            if tokens != symbols {
                let _ = writeln!(details, "  As tokens:  {tokens}");
            }
        }
        for (side, ((heading, _), lines)) in explanation.sides.iter().zip(drawings).enumerate() {
            let _ = writeln!(details, "\n  {heading}:");
            lines.iter().for_each(|line| _ = writeln!(details, "      {line}"));
            if let Some((_, tokens)) = explanation
                .examples
                .get(side)
                .filter(|(symbols, tokens)| !is_ambiguous && symbols != tokens)
            {
                let _ = writeln!(details, "      As tokens: {tokens}");
            }
        }
        if let Some(fix) = self.fix(cause) {
            let _ = writeln!(details, "\n  {}", wrap(&format!("Fix: {}", fix.advice)));
            fix.lines.iter().for_each(|line| _ = writeln!(details, "      {line}"));
            let title = if fix.lines.is_empty() {
                fix.advice.clone()
            } else {
                format!("write {}", fix.lines.join("; "))
            };
            diagnostic.remedy =
                (!fix.drops_code).then(|| Remedy::Edits(title, fix.edits.clone()).into());
        }
        diagnostic.details = details.lines().map(|line| text::printable(line) + "\n").collect();
        diagnostic
    }

    pub fn explain(&self, cause: &Cause) -> Explanation<'_> {
        let grammar = &self.analysis.grammar;
        let (conflict, example) =
            (self.conflict(self.shown(cause)), self.example(self.shown(cause)));
        let token = grammar.name(conflict.token);
        let states = distinct(cause.conflicts.iter().map(|&index| self.conflict(index).state));
        let title = format!(
            "{} on {}, in {} {}",
            text::count(
                cause.conflicts.len(),
                &format!("{} conflict", kind(conflict.rival.is_none()).0)
            ),
            some_of(self.tokens_of(cause).into_iter().map(|token| grammar.name(token).to_owned())),
            if states.len() == 1 { "state" } else { "states" },
            some_of(states.iter().map(|state| state.0.to_string())),
        );
        let choice = self.analysis.resolved.row(conflict.state).choice(conflict.token);
        let is_fork = grammar.settings.glr.is_some()
            && conflict.token != SymbolId::ERROR
            && choice != Some(Choice::Error);
        let heading = |rule: Option<RuleId>| {
            let action = match rule {
                None => format!("Shifting {token}"),
                Some(rule) if grammar.is_mid_rule(grammar.rule(rule).head) => format!(
                    "Running the action on line {}",
                    self.source.line(grammar.rule(rule).place.start)
                ),
                Some(rule) => match grammar.source_text(grammar.rule(rule)) {
                    Some(source) => format!(
                        "Reducing `{source}` as `{}`",
                        grammar.body_text(grammar.rule(rule))
                    ),
                    None => format!("Reducing `{}`", grammar.rule_text(rule)),
                },
            };
            let note = match choice {
                _ if is_fork => "",
                _ if choice == Some(rule.map_or(Choice::Shift, Choice::Reduce)) => {
                    ", as the parser does now"
                }
                Some(Choice::Shift) if conflict.rival.is_some() => {
                    " (the parser now shifts instead)"
                }
                Some(Choice::Error) => " (`%nonassoc` now makes it an error instead)",
                _ => "",
            };
            action + note
        };
        let spelled = |tree: &Derivation| {
            let mut leaves = tree.leaves(grammar);
            // An ambiguity may be complete before the token, which is shown all the same.
            leaves.extend((leaves.last() == Some(&None)).then_some(Some(conflict.token)));
            (
                derivation::spell(grammar, &leaves),
                derivation::spell(grammar, &self.context().shortest.tokens(&leaves)),
            )
        };
        let [first, second] = &example.derivations;
        let mut verdict = self.verdict(example.verdict, cause, token);
        if is_fork {
            verdict += &glr::verdict(grammar, example);
        } else if matches!(example.verdict, Verdict::Undecided(_))
            && grammar.settings.glr.is_none()
            && self.fix(cause).is_none()
        {
            verdict += " With `%glr-parser`, the parser would follow both until the input decides.";
        }
        Explanation {
            title,
            rules: self.rules_involved(cause, conflict, first),
            verdict,
            examples: example
                .derivations
                .iter()
                .take(if example.verdict == Verdict::Ambiguous { 1 } else { 2 })
                .map(spelled)
                .listed(),
            sides: [(heading(conflict.rival), first), (heading(Some(conflict.rule)), second)],
        }
    }

    fn rules_involved(
        &self,
        cause: &Cause,
        conflict: Conflict,
        first: &Derivation,
    ) -> Vec<(RuleId, String)> {
        let grammar = &self.analysis.grammar;
        let token = grammar.name(conflict.token);
        let ends = |rule: RuleId| {
            if grammar.is_mid_rule(grammar.rule(rule).head) {
                "this action can run"
            } else {
                "this rule can end"
            }
        };
        let mut rules = vec![(
            conflict.rival.unwrap_or(conflict.rule),
            format!("{} before {token}", ends(conflict.rival.unwrap_or(conflict.rule))),
        )];
        match (conflict.rival, first.marked_rule()) {
            (Some(_), _) => rules.push((conflict.rule, "and so can this one".to_owned())),
            (None, Some(rule)) if rule == conflict.rule => rules[0].1 += ", or take it in",
            (None, Some(rule)) => rules.push((rule, format!("this rule can take {token} in"))),
            (None, None) => {}
        }
        let (most, source) = (rules.len() + MOST_LISTED, |rule: RuleId| grammar.rule(rule).source);
        for rule in self.rules_of(cause) {
            if rules.len() < most && rules.iter().all(|(shown, _)| source(*shown) != source(rule)) {
                rules.push((rule, "this rule has such a conflict too".to_owned()));
            }
        }
        rules
    }

    fn verdict(&self, verdict: Verdict, cause: &Cause, token: &str) -> String {
        let ours = self.analysis.construction.title();
        match verdict {
            Verdict::Ambiguous if matches!(cause.shape, Shape::Operators(_)) => "The grammar is ambiguous: nothing says which operator binds first.".to_owned(),
            Verdict::Ambiguous => "The grammar is ambiguous: the same input has two parse trees.".to_owned(),
            Verdict::RemovedBy(Construction::Ielr) if self.analysis.construction == Construction::Lalr => {
                "This is only an effect of LALR(1), which merges two states that the input before tells apart. `--lr ielr` removes it.".to_owned()
            }
            Verdict::RemovedBy(Construction::Ielr) => format!("This is only an effect of {ours}, whose lookaheads ignore the context. `--lr ielr` removes it."),
            Verdict::RemovedBy(_) => format!("This is only an effect of {ours}, whose lookaheads ignore the context. `--lr lalr` removes it."),
            Verdict::Undecided(true) => format!("No ambiguity was found, but the parser must choose at {token}, and these two inputs look the same until after it."),
            Verdict::Undecided(false) => "No ambiguity was found. Here is an example for each side.".to_owned(),
        }
    }
}

/// Breaks a paragraph into indented lines, never inside backticks.
fn wrap(paragraph: &str) -> String {
    const WIDTH: usize = 92;
    let mut is_quoted = false;
    let words = paragraph.split(|character: char| {
        is_quoted ^= character == '`';
        character == ' ' && !is_quoted
    });
    let mut lines: Vec<String> = Vec::new();
    for word in words {
        match lines.last_mut() {
            Some(line) if line.len() + word.len() < WIDTH => *line += &format!(" {word}"),
            _ => lines.push(word.to_owned()),
        }
    }
    lines.join("\n  ")
}
