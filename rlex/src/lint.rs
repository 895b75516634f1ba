//! Warnings: a spec and its DFA in; rules that cannot match, unused names and unmatched input out.

use std::collections::{HashSet, VecDeque};

use regex_syntax::utf8::{Utf8Range, Utf8Sequences};
use ryacc_support::{Diagnostic, Diagnostics, Listed, Source};

use crate::dfa::Dfa;
use crate::ids::{ConditionId, RuleId, StateId};
use crate::nfa::STARTS_PER_CONDITION;
use crate::pattern::Unit;
use crate::spec::{Spec, is_name_character};

/// `dfa` is not yet minimal, so its states still list every rule that matches.
pub fn lint(source: &Source, spec: &Spec, dfa: &Dfa, diagnostics: &mut Diagnostics) {
    let warnings = (hidden_rules(source, spec, dfa).into_iter())
        .chain(empty_matches(spec))
        .chain(unused_definitions(source, spec))
        .chain(unused_conditions(source, spec))
        .chain(unmatched_input(spec, dfa));
    warnings.for_each(|warning| diagnostics.push(warning));
}

/// The bytes, those first that read best in an example.
fn bytes_by_legibility() -> impl Iterator<Item = u8> {
    let rest = (0..=u8::MAX).filter(|byte| !byte.is_ascii_alphanumeric());
    let letters = (b'a'..=b'z').chain(b'0'..=b'9').chain(b'A'..=b'Z');
    letters.chain(rest.clone().filter(u8::is_ascii_graphic)).chain(*b" \n\t").chain(rest)
}

fn quoted(text: &[u8], unit: Unit) -> String {
    match unit {
        Unit::Char => format!("{:?}", String::from_utf8_lossy(text)),
        Unit::Byte => format!("\"{}\"", text.escape_ascii()),
    }
}

/// A shortest text that leads to each state, by breadth-first search from the conditions' starts.
struct Paths {
    /// The states in the order found.
    order: Vec<StateId>,
    /// For each state but a start, the state and the byte before it.
    previous: Vec<Option<(StateId, u8)>>,
}

impl Paths {
    fn new(dfa: &Dfa) -> Self {
        let mut classes = HashSet::new();
        let bytes: Vec<u8> =
            bytes_by_legibility().filter(|&byte| classes.insert(dfa.alphabet.class(byte))).listed();
        let mut seen = vec![false; dfa.len()];
        seen[StateId::DEAD.index()] = true;
        let mut is_new = |state: StateId| !std::mem::replace(&mut seen[state.index()], true);
        let starts = dfa.starts[..dfa.condition_starts].iter().copied();
        let mut queue: VecDeque<StateId> = starts.filter(|&start| is_new(start)).collect();
        let mut paths = Paths { order: Vec::new(), previous: vec![None; dfa.len()] };
        while let Some(state) = queue.pop_front() {
            paths.order.push(state);
            for &byte in &bytes {
                let next = dfa.next(state, byte);
                if is_new(next) {
                    paths.previous[next.index()] = Some((state, byte));
                    queue.push_back(next);
                }
            }
        }
        paths
    }

    fn text(&self, state: StateId) -> Vec<u8> {
        let steps = std::iter::successors(self.previous[state.index()], |(before, _)| {
            self.previous[before.index()]
        });
        let mut text: Vec<u8> = steps.map(|(_, byte)| byte).listed();
        text.reverse();
        text
    }
}

fn hidden_rules(source: &Source, spec: &Spec, dfa: &Dfa) -> Vec<Diagnostic> {
    let paths = Paths::new(dfa);
    let mut can_run = vec![false; spec.rules.len()];
    // For each rule, the nearest state where it matches and loses, and the rule that it loses to.
    let mut losses: Vec<Option<(StateId, RuleId)>> = vec![None; spec.rules.len()];
    for &state in &paths.order {
        let mut winner = None;
        for &rule in &dfa.accepts[state.index()] {
            match winner {
                Some(winner) => {
                    losses[rule.index()] = losses[rule.index()].or(Some((state, winner)))
                }
                None => can_run[rule.index()] = true,
            }
            winner = winner.or((!spec.rule(rule).rejects).then_some(rule));
        }
    }
    let hidden =
        spec.numbered_rules().filter(|(id, rule)| rule.pattern.is_some() && !can_run[id.index()]);
    let warn = |(id, rule): (RuleId, &crate::spec::Rule)| {
        let warning = Diagnostic::warning("this rule can never match", rule.place.clone());
        let Some((state, winner)) = losses[id.index()] else {
            return warning.note("no text of one character or more fits its pattern");
        };
        let (example, place) =
            (quoted(&paths.text(state), spec.options.unit), &spec.rule(winner).place);
        warning
            .also(place.clone(), format!("the rule on line {} takes {example} first", source.line(place.start)))
            .help("of two matches of one length the earlier rule wins, so move this one up or remove it")
    };
    hidden.map(warn).listed()
}

fn empty_matches(spec: &Spec) -> impl Iterator<Item = Diagnostic> {
    spec.rules.iter().filter_map(|rule| {
        let pattern = rule.pattern.as_ref().filter(|pattern| pattern.head.lengths(spec.options.unit).min == 0)?;
        let warning = Diagnostic::warning("this rule matches the empty string", rule.place.clone());
        Some(match pattern.trail {
            Some(_) => warning.note("such a match runs once at one place in one condition; then the next best rule is taken"),
            None => warning.note("an empty match is never taken").help("write `+` for `*`, or make some part required"),
        })
    })
}

fn unused_definitions(source: &Source, spec: &Spec) -> impl Iterator<Item = Diagnostic> {
    spec.unused_definitions.iter().map(|place| {
        let name = &source.text()[place.clone()];
        Diagnostic::warning(format!("the definition `{name}` is never used"), place.clone())
            .help(format!("write `{{{name}}}` in a rule, or remove it"))
    })
}

/// A condition counts as entered if any code names it, even in a comment.
fn unused_conditions(source: &Source, spec: &Spec) -> Vec<Diagnostic> {
    let code = spec.code.items().chain(&spec.code.entry).chain(&spec.code.locals);
    let code = code.chain(&spec.code.user_actions);
    let code = code.chain(spec.rules.iter().map(|rule| &rule.action));
    let named: HashSet<&str> = code
        .flat_map(|place| source.text()[place.clone()].split(|next| !is_name_character(next)))
        .collect();
    let mut has_rules = vec![false; spec.conditions.len()];
    spec.rules.iter().flat_map(|rule| &rule.conditions).for_each(|id| has_rules[id.index()] = true);
    let warn = |(condition, has_rules): (&crate::spec::Condition, bool)| {
        let (name, place) = (&condition.name, condition.place.clone()?);
        if !named.contains(name.as_str()) {
            let warning =
                Diagnostic::warning(format!("the condition `{name}` is never used"), place)
                    .label("no action enters it");
            return Some(warning.help(format!("write `BEGIN({name})` in an action, or remove it; if only the caller enters it, name it in a comment inside `%{{ %}}`")));
        }
        let warning = Diagnostic::warning(format!("the condition `{name}` has no rules"), place);
        (!has_rules).then(|| warning.help(format!("begin a rule with `<{name}>`")))
    };
    spec.conditions.iter().zip(has_rules).filter_map(warn).listed()
}

/// Under `nodefault`, for each condition a text that no rule matches. If there is any such text,
/// there is one of a single unit.
fn unmatched_input(spec: &Spec, dfa: &Dfa) -> Vec<Diagnostic> {
    if spec.options.default_rule != Some(false) {
        return Vec::new();
    }
    let unit = spec.options.unit;
    let singles = bytes_by_legibility().filter(|byte| unit == Unit::Byte || byte.is_ascii());
    let mut units: Vec<Vec<Utf8Range>> =
        singles.map(|byte| vec![Utf8Range { start: byte, end: byte }]).listed();
    if unit == Unit::Char {
        let wide = [('\u{e0}', char::MAX), ('\u{80}', '\u{df}')]
            .map(|(first, last)| Utf8Sequences::new(first, last));
        units.extend(wide.into_iter().flatten().map(|sequence| sequence.as_slice().to_vec()));
    }
    let warn = |index: usize| {
        let start = dfa.start(ConditionId::new(index), false);
        let text = units.iter().find_map(|ranges| refused(dfa, start, ranges))?;
        let condition = &spec.conditions[index];
        let place = condition
            .place
            .clone()
            .or(spec.options.default_rule_place.clone())
            .or(spec.rules.last().map(|rule| rule.place.clone()));
        let message = format!(
            "no rule matches {} in the condition `{}`",
            quoted(&text, unit),
            condition.name
        );
        let warning = Diagnostic::warning(message, place.unwrap_or(0..0))
            .note("under `nodefault` such input is an error");
        Some(warning.help(format!(r"to handle it, end with the rule `<{}>.|\n`", condition.name)))
    };
    (0..dfa.condition_starts / STARTS_PER_CONDITION).filter_map(warn).listed()
}

/// A text with a byte from each range that leads from `state` to a state that does not accept.
fn refused(dfa: &Dfa, state: StateId, ranges: &[Utf8Range]) -> Option<Vec<u8>> {
    let Some((range, rest)) = ranges.split_first() else {
        return dfa.winner(state).is_none().then(Vec::new);
    };
    let mut tried = HashSet::new();
    let mut bytes = (range.start..=range.end).filter(|&byte| tried.insert(dfa.next(state, byte)));
    bytes.find_map(|byte| Some([vec![byte], refused(dfa, dfa.next(state, byte), rest)?].concat()))
}
