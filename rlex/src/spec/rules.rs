//! The second section of a spec: rules, their conditions and scopes, and the code after them.

use std::collections::{HashMap, HashSet};

use ryacc_support::{Diagnostic, Order, text};
use ryacc_support::{Listed, code};

use super::cursor::{BLANKS, Cursor};
use super::declarations::Declarations;
use super::{Code, Condition, Place, Rule, Spec, Written};
use crate::ids::{ConditionId, RuleId};
use crate::limits::Limits;
use crate::pattern::{self, Context, Pattern};

/// What a rule takes beside its pattern, and how many of its conditions count as one step of that.
const RULE_SIZE: usize = 8;
const CONDITIONS_PER_OP: usize = 4;

/// The conditions that a prefix or a scope names.
#[derive(Clone, Default)]
struct Selection {
    /// Whether it includes `<*>`.
    all: bool,
    named: Vec<ConditionId>,
}

struct Reader<'a, 'c, 'p> {
    cursor: &'c mut Cursor<'a>,
    patterns: Context<'p>,
    conditions: Vec<Condition>,
    condition_ids: HashMap<&'a str, ConditionId>,
    code: Code,
    written: Written,
    rules: Vec<Rule>,
    /// The open scopes: the place of each `{`, and all that is selected inside it.
    scopes: Vec<(usize, Selection)>,
    /// The first of the rules whose action is `|`, while they wait for the next one's.
    waiting: Option<usize>,
    /// The `<<EOF>>` rule for conditions that have none of their own.
    common_end_rule: Option<RuleId>,
    /// Whether a rule or a scope has begun, after which an indented line is a rule and not code.
    started: bool,
    /// The places of the errors so far, since a definition is read once for each use.
    reported: HashSet<Place>,
}

pub fn read<'a>(cursor: &mut Cursor<'a>, declarations: Declarations<'a>, limits: &Limits) -> Spec {
    let Declarations { options, conditions, condition_ids, definitions, code, written } =
        declarations;
    let (source, language) = (cursor.source, cursor.language);
    let patterns = Context {
        source,
        options: &options,
        limits,
        definitions,
        expanded: 0,
        size: 0,
        warnings: Vec::new(),
        warned: HashSet::new(),
    };
    let mut reader = Reader {
        cursor,
        patterns,
        conditions,
        condition_ids,
        code,
        written,
        rules: Vec::new(),
        scopes: Vec::new(),
        waiting: None,
        common_end_rule: None,
        started: false,
        reported: HashSet::new(),
    };
    reader.read_all();
    let Reader { patterns, mut conditions, code, written, rules, common_end_rule, .. } = reader;
    let Context { definitions, warnings, .. } = patterns;
    warnings.into_iter().for_each(|warning| cursor.diagnostics.push(warning));
    for condition in &mut conditions {
        condition.end_rule = condition.end_rule.or(common_end_rule);
    }
    let mut unused_definitions: Vec<Place> =
        definitions.into_values().filter(|one| !one.used).map(|one| one.name).listed();
    unused_definitions.order_by(|place| place.start);
    Spec { options, conditions, rules, code, written, unused_definitions, language }
}

/// Whether a line begins as a statement does, or as the rest of an expression.
fn looks_like_code(line: &str) -> bool {
    const KEYWORDS: [&str; 8] = ["else", "return", "let", "if", "match", "while", "for", "as"];
    const OPERATORS: [&str; 9] = ["&& ", "|| ", "+ ", "- ", "* ", "== ", "!= ", "= ", "=> "];
    let is_name = |next: char| next.is_alphanumeric() || next == '_';
    let path = line.strip_prefix('.').unwrap_or(line);
    let after = path.trim_start_matches(is_name);
    let (word, rest) = (&path[..path.len() - after.len()], after.trim_start());
    let goes_on = after.starts_with(['(', ';', '!', '.', '?'])
        || after.starts_with("::")
        || ["= ", "+= ", "-= "].iter().any(|assignment| rest.starts_with(assignment));
    KEYWORDS.contains(&word)
        || !word.is_empty() && goes_on
        || OPERATORS.iter().any(|operator| line.starts_with(operator))
}

impl Reader<'_, '_, '_> {
    fn read_all(&mut self) {
        while !self.cursor.is_done() {
            self.cursor.take(|next| next == '\x0c');
            if self.cursor.eat("%%") {
                self.code.epilogue = Some(self.cursor.at..self.cursor.source.text().len());
                break;
            }
            if let Err(error) = self.read_line() {
                self.report(error);
                self.cursor.next_line();
            }
            if self.patterns.is_exhausted() {
                return;
            }
        }
        if let Some(&(open, _)) = self.scopes.last() {
            self.report(
                Diagnostic::error("this scope is never closed", open..open + 1)
                    .help("add a line with `}`"),
            );
        }
        if let Some(last) = self.waiting.and(self.rules.last()) {
            let error = Diagnostic::error(
                "this rule's action is `|`, but no rule follows",
                last.place.clone(),
            );
            self.report(error.help("give it an action, or `;` for none"));
        }
    }

    fn report(&mut self, error: Diagnostic) {
        if error.places.first().is_none_or(|(place, _)| self.reported.insert(place.clone())) {
            self.cursor.diagnostics.push(error);
        }
    }

    fn read_line(&mut self) -> Result<(), Diagnostic> {
        let start = self.cursor.at;
        let indented = self.cursor.skip_blanks();
        if self.cursor.rest().starts_with("%{") {
            self.code.entry.push(self.cursor.percent_block()?);
            return self.cursor.finish_line();
        }
        if self.cursor.line().is_empty() || self.cursor.at_comment() {
            return self.cursor.finish_line();
        }
        if indented && !self.started {
            self.cursor.at = start;
            self.cursor.indented_code(&mut self.code.entry);
            return Ok(());
        }
        self.started = true;
        if self.cursor.rest().starts_with('}') {
            let stray =
                || self.cursor.unexpected().help(r"no scope is open; write `\}` to match a brace");
            let (open, _) = self.scopes.pop().ok_or_else(stray)?;
            self.written.scopes.push(open..self.cursor.at + 1);
            self.cursor.at += 1;
            return Ok(());
        }
        if self.cursor.text(&self.cursor.line()) == "{" {
            let error = Diagnostic::error(
                "an action must begin on the line of its pattern",
                self.cursor.line(),
            );
            self.cursor.braced()?;
            return Err(error.help("move this `{` up to that line"));
        }
        if indented {
            self.check_continuation(start);
        }
        let mut selection =
            self.scopes.last().map(|(_, selection)| selection.clone()).unwrap_or_default();
        if self.cursor.rest().starts_with('<') && !self.at_end_marker() {
            self.prefix(&mut selection)?;
            if let Some(open) = self.scope_opener() {
                self.patterns.spend(open, selection.named.len() / CONDITIONS_PER_OP)?;
                self.scopes.push((open, selection));
                self.cursor.at = open + 1;
                return Ok(());
            }
        }
        self.rule(selection)
    }

    /// Warns if the indented rule that comes next looks like more of the action above it.
    fn check_continuation(&mut self, line_start: usize) {
        let (source, line) = (self.cursor.source, self.cursor.line());
        let Some(above) = self.rules.last().filter(|_| self.waiting.is_none()) else { return };
        let indent_above = above.place.start - source.line_range(above.place.start).start;
        let indent_above = source.text()[above.place.start - indent_above..above.place.start]
            .find(|next: char| !BLANKS.contains(&next))
            .unwrap_or(indent_above);
        let is_first_in_scope =
            self.scopes.last().is_some_and(|(open, _)| *open > above.place.start);
        if line.start - line_start <= indent_above || is_first_in_scope {
            return;
        }
        if looks_like_code(self.cursor.text(&line)) {
            let warning = Diagnostic::warning("this line is read as a rule of its own", line)
                .also(above.place.clone(), "this rule's action has ended before it")
                .help("put all of an action in braces, starting on the line of its pattern; if this is a rule, do not indent it");
            self.cursor.diagnostics.push(warning);
        }
    }

    fn at_end_marker(&self) -> bool {
        self.cursor.rest().get(..7).is_some_and(|next| next.eq_ignore_ascii_case("<<EOF>>"))
    }

    /// Reads `<A,B>` or `<*>`.
    fn prefix(&mut self, selection: &mut Selection) -> Result<(), Diagnostic> {
        let start = self.cursor.at;
        let malformed = || {
            Diagnostic::error(
                "`<` at the start of a rule must begin a list of conditions",
                start..start + 1,
            )
            .help(r#"write `<A,B>` or `<*>`, or `"<"` to match the character"#)
        };
        self.cursor.eat("<");
        loop {
            self.cursor.skip_blanks();
            if self.cursor.eat("*") {
                selection.all = true;
            } else {
                let place = Some(self.cursor.name())
                    .filter(|name| !name.is_empty())
                    .ok_or_else(malformed)?;
                selection.named.push(self.condition(place));
            }
            self.cursor.skip_blanks();
            if self.cursor.eat(">") {
                selection.named.order();
                selection.named.dedup();
                return Ok(());
            }
            self.cursor.eat(",").then_some(()).ok_or_else(malformed)?;
        }
    }

    fn condition(&mut self, place: Place) -> ConditionId {
        let name = self.cursor.text(&place);
        self.written.conditions.push(place.clone());
        self.condition_ids.get(name).copied().unwrap_or_else(|| {
            let nearest = text::nearest(name, self.conditions.iter().map(|known| &*known.name));
            let advice = format!("declare it before `%%`, with `%x {name}` or `%s {name}`");
            let error = Diagnostic::error(format!("there is no start condition `{name}`"), place);
            self.report(error.suggest(name, nearest, &advice));
            ConditionId(0)
        })
    }

    /// The place of the `{` that opens a scope, if one comes next. `{name}` begins a pattern.
    fn scope_opener(&self) -> Option<usize> {
        let rest = self.cursor.rest().trim_start();
        let inside = rest.strip_prefix('{')?;
        (!inside.starts_with(super::is_name_character))
            .then(|| self.cursor.source.text().len() - rest.len())
    }

    fn rule(&mut self, selection: Selection) -> Result<(), Diagnostic> {
        let start = self.cursor.at;
        let pattern = self.pattern();
        let place = start..self.cursor.at;
        if self.cursor.rest().starts_with(|next: char| !next.is_ascii_whitespace())
            && pattern.is_ok()
        {
            return Err(self.cursor.unexpected().help("put a blank before the action"));
        }
        let pattern = pattern.unwrap_or_else(|error| {
            self.report(error);
            self.skip_broken_pattern();
            None
        });
        self.cursor.skip_blanks();
        if pattern.is_none() && !place.is_empty() {
            self.assign_end_rule(&selection, &place);
        }
        let conditions = self.active_conditions(selection);
        if !self.patterns.is_exhausted() {
            self.patterns.spend(start, RULE_SIZE + conditions.len() / CONDITIONS_PER_OP)?;
        }
        let first = self.waiting.take().unwrap_or(self.rules.len());
        let action = start..start;
        self.rules.push(Rule { pattern, place, conditions, action, rejects: false, is_idle: true });
        if self.cursor.eat("|") {
            self.waiting = Some(first);
            return self.cursor.finish_line();
        }
        let action = self.cursor.action()?;
        let text = &self.cursor.source.text()[..action.end];
        let tokens = code::tokens(text, action.start, self.cursor.language);
        let mut words = tokens.filter(code::Token::is_code).map(|token| &text[token.range]);
        let rejects = words.clone().any(|word| word == "REJECT");
        let is_idle = words.all(|word| matches!(word, "{" | "}" | ";"));
        for rule in &mut self.rules[first..] {
            (rule.action, rule.rejects, rule.is_idle) = (action.clone(), rejects, is_idle);
        }
        Ok(())
    }

    /// Reads a pattern, or `<<EOF>>`. After an error the cursor has not moved.
    fn pattern(&mut self) -> Result<Option<Pattern>, Diagnostic> {
        if self.at_end_marker() {
            self.cursor.at += "<<EOF>>".len();
            return Ok(None);
        }
        let (pattern, end) = pattern::parse(&mut self.patterns, self.cursor.at)?;
        self.cursor.at = end;
        Ok(Some(pattern))
    }

    /// Moves to where the action most likely begins, so that its lines are not taken for rules.
    fn skip_broken_pattern(&mut self) {
        let line = self.cursor.line();
        let text = self.cursor.text(&line);
        let brace =
            text.match_indices('{').map(|(at, _)| at).find(|&at| text[..at].ends_with(BLANKS));
        self.cursor.at = line.start + brace.unwrap_or(text.len());
    }

    fn active_conditions(&self, selection: Selection) -> Vec<ConditionId> {
        if !selection.all && !selection.named.is_empty() {
            return selection.named;
        }
        let active = |&index: &usize| selection.all || !self.conditions[index].exclusive;
        (0..self.conditions.len()).filter(active).map(ConditionId::new).listed()
    }

    /// Makes the rule that is being read the `<<EOF>>` rule of its conditions.
    fn assign_end_rule(&mut self, selection: &Selection, place: &Place) {
        let rule = RuleId::new(self.rules.len());
        let winners: Vec<RuleId> = match selection.all || selection.named.is_empty() {
            true => vec![*self.common_end_rule.get_or_insert(rule)],
            false => selection
                .named
                .iter()
                .map(|id| *self.conditions[id.index()].end_rule.get_or_insert(rule))
                .listed(),
        };
        if let Some(earlier) = winners.into_iter().find(|&winner| winner != rule) {
            let warning = Diagnostic::warning("a condition has two `<<EOF>>` rules", place.clone())
                .also(self.rules[earlier.index()].place.clone(), "this one is used");
            self.cursor.diagnostics.push(warning.help("remove one"));
        }
    }
}
