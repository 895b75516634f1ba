//! Puts the rules of `%inline` symbols and of groups in where they are used, as Menhir does.
//!
//! A rule gets a copy for each choice among the rules put in. The copy remembers how to reduce by the
//! rules as written, so no action is copied or rewritten.

use ryacc_support::{Diagnostic, Listed};

use super::{Grammar, Origin, Rule, RuleId, SYMBOLS_PER_EXPANSION, SymbolId, arrange};
use crate::Limit;
use crate::limits::Limits;

/// A group is put in only while that leaves its rule with no more copies than this.
const MOST_COPIES_FOR_GROUPS: usize = 64;

/// What a parser without inlining would do, for the symbols of a copy.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Step {
    /// Takes the next symbol of the copy.
    Shift,
    /// Reduces by a rule as written.
    Reduce(RuleId),
}

#[derive(Clone, Default)]
struct Version {
    body: Vec<SymbolId>,
    /// By symbol: its position in the rule that the copy is of.
    positions: Vec<usize>,
    steps: Vec<Step>,
    precedence_token: Option<SymbolId>,
}

struct Inliner<'a> {
    written: &'a Grammar,
    limits: &'a Limits,
    /// By rule.
    copies: Vec<Vec<Version>>,
    expansions: usize,
    size: usize,
}

pub fn inline(written: Grammar, limits: &Limits) -> Result<Grammar, Diagnostic> {
    if !written.nonterminals().any(|symbol| may_inline(&written, symbol)) {
        return Ok(written);
    }
    check_starts(&written)?;
    let is_expansion =
        |symbol: &&super::Symbol| matches!(symbol.origin, Origin::Instance { .. } | Origin::Group);
    let mut inliner = Inliner {
        written: &written,
        limits,
        copies: vec![Vec::new(); written.rules.len()],
        expansions: written.symbols.iter().filter(is_expansion).count(),
        size: 0,
    };
    for rule in inner_first(&written)? {
        inliner.copies[rule.index()] = inliner.copies_of(rule)?;
    }
    let copies = written.rules.iter().zip(inliner.copies);
    let mut rules: Vec<Rule> = copies
        .flat_map(|(rule, copies)| copies.into_iter().map(|copy| copy.into_rule(rule)))
        .listed();
    let is_used = arrange::reachable(&rules, &vec![true; written.symbols.len()]);
    rules.retain(|rule| is_used[rule.head.index()]);
    let mut grammar = Grammar { rules, ..written.clone() };
    arrange::index(&mut grammar);
    Ok(Grammar { written: Some(Box::new(written)), ..grammar })
}

fn may_inline(grammar: &Grammar, symbol: SymbolId) -> bool {
    let symbol = grammar.symbol(symbol);
    symbol.inline.is_some() || matches!(symbol.origin, Origin::Group)
}

fn check_starts(grammar: &Grammar) -> Result<(), Diagnostic> {
    let mut starts = grammar.starts.iter().map(|(start, _)| grammar.symbol(*start));
    match starts.find_map(|start| Some((&start.name, start.inline.clone()?))) {
        Some((name, place)) => {
            Err(Diagnostic::error(format!("the start symbol `{name}` cannot be inlined"), place)
                .help("add a rule that uses it, and start there"))
        }
        None => Ok(()),
    }
}

/// All rules, each after the rules that may be put into it.
fn inner_first(grammar: &Grammar) -> Result<Vec<RuleId>, Diagnostic> {
    let inner = |rule: RuleId| {
        grammar.rule(rule).body.iter().copied().filter(|&symbol| may_inline(grammar, symbol))
    };
    let mut users = vec![Vec::new(); grammar.symbols.len()];
    grammar
        .rule_ids()
        .for_each(|rule| inner(rule).for_each(|symbol| users[symbol.index()].push(rule)));
    // By rule: the symbols that it waits for. By symbol: the rules that it waits for.
    let mut waiting: Vec<usize> = grammar.rule_ids().map(|rule| inner(rule).count()).listed();
    let mut unfinished: Vec<usize> = grammar.rules_by_head.iter().map(Vec::len).listed();
    let mut order: Vec<RuleId> =
        grammar.rule_ids().filter(|rule| waiting[rule.index()] == 0).listed();
    let mut done = 0;
    while let Some(head) = order.get(done).map(|&rule| grammar.rule(rule).head.index()) {
        (done, unfinished[head]) = (done + 1, unfinished[head] - 1);
        for &user in users[head].iter().filter(|_| unfinished[head] == 0) {
            waiting[user.index()] -= 1;
            order.extend((waiting[user.index()] == 0).then_some(user));
        }
    }
    let Some(mut rule) = grammar.rule_ids().find(|rule| waiting[rule.index()] > 0) else {
        return Ok(order);
    };
    // What a rule waits for waits too, so this comes round. A group alone cannot hold itself.
    let mut is_seen = vec![false; grammar.symbols.len()];
    loop {
        let head = grammar.symbol(grammar.rule(rule).head);
        let is_on_cycle = std::mem::replace(&mut is_seen[grammar.rule(rule).head.index()], true);
        if let Some(place) = head.inline.clone().filter(|_| is_on_cycle) {
            let message = format!("`{}` uses itself, so it cannot be inlined", head.name);
            return Err(Diagnostic::error(message, place)
                .also(grammar.rule(rule).place.clone(), "through this rule")
                .help("take it out of `%inline`"));
        }
        let mut awaited = inner(rule).flat_map(|symbol| grammar.rules_of(symbol));
        rule =
            *awaited.find(|rule| waiting[rule.index()] > 0).expect("a waiting rule waits for one");
    }
}

impl Inliner<'_> {
    fn choices(&self, symbol: SymbolId) -> impl Iterator<Item = &Version> {
        self.written.rules_of(symbol).iter().flat_map(|rule| &self.copies[rule.index()])
    }

    fn copies_of(&mut self, id: RuleId) -> Result<Vec<Version>, Diagnostic> {
        let (grammar, rule) = (self.written, self.written.rule(id));
        // A mid-rule action may read the values before it, so no group there can wait for the rule's end.
        let last_action = rule.body.iter().rposition(|&symbol| grammar.is_mid_rule(symbol));
        let mut copies = vec![Version::default()];
        for (position, &symbol) in rule.body.iter().enumerate() {
            let count = match may_inline(grammar, symbol) {
                true => copies.len().saturating_mul(self.choices(symbol).count()),
                false => 0,
            };
            let is_easy = last_action < Some(position)
                && (1..=MOST_COPIES_FOR_GROUPS.max(copies.len())).contains(&count);
            if count > 0 && (grammar.symbol(symbol).inline.is_some() || is_easy) {
                let kept: usize = copies.iter().map(|copy| copy.steps.len()).sum();
                let added: usize = self.choices(symbol).map(|choice| choice.steps.len()).sum();
                let size = (kept * (count / copies.len()))
                    .saturating_add(added.saturating_mul(copies.len()));
                self.check(rule, count, size)?;
                let extended =
                    |copy| self.choices(symbol).map(move |choice| choice.after(copy, position));
                copies = copies.iter().flat_map(extended).listed();
                continue;
            }
            let has_precedence = grammar.is_terminal(symbol) && !grammar.settings.no_default_prec;
            for copy in &mut copies {
                copy.body.push(symbol);
                copy.positions.push(position);
                copy.steps.push(Step::Shift);
                copy.precedence_token = has_precedence.then_some(symbol).or(copy.precedence_token);
            }
        }
        for copy in &mut copies {
            let is_plain = copy.steps.len() == copy.body.len();
            copy.precedence_token = if rule.has_prec || is_plain {
                rule.precedence_token
            } else {
                copy.precedence_token
            };
            copy.steps.push(Step::Reduce(id));
            if !is_plain {
                self.expansions += 1;
                self.size += copy.steps.len();
            }
        }
        self.check(rule, 0, 0).map(|()| copies)
    }

    /// Refuses `count` more copies of `rule` with `size` steps in all, if they would pass a limit.
    fn check(&self, rule: &Rule, count: usize, size: usize) -> Result<(), Diagnostic> {
        let count = self.expansions.saturating_add(count);
        let (expansions, rules) = (self.limits[Limit::Expansions], self.limits[Limit::Rules]);
        let size = self.size.saturating_add(size) / SYMBOLS_PER_EXPANSION;
        let (limit, unit) = match () {
            () if count.max(size) > expansions.value => (expansions, "expansions"),
            () if count + self.written.rules.len() > rules.value && self.size > 0 => {
                (rules, "rules")
            }
            () => return Ok(()),
        };
        let message = format!("inlining into this rule passes the limit of {limit} {unit}");
        Err(Diagnostic::error(message, rule.place.clone())
            .note("a rule gets a copy for each choice among the rules that are put in")
            .help(limit.advice()))
    }
}

impl Version {
    /// `start` with this put in, for the symbol at `position`.
    fn after(&self, start: &Version, position: usize) -> Version {
        Version {
            body: [&start.body[..], &self.body].concat(),
            positions: [start.positions.clone(), vec![position; self.body.len()]].concat(),
            steps: [&start.steps[..], &self.steps].concat(),
            precedence_token: self.precedence_token.or(start.precedence_token),
        }
    }

    fn into_rule(self, source: &Rule) -> Rule {
        let Version { body, positions, steps, precedence_token } = self;
        if steps.len() == body.len() + 1 {
            return source.clone();
        }
        let written = positions.iter().map(|position| &source.occurrences[position + 1]);
        let occurrences = source.occurrences[..1].iter().chain(written).cloned().listed();
        Rule { body, occurrences, precedence_token, extent: None, steps, ..source.clone() }
    }
}
