//! Settles conflicts as yacc does: states with lookaheads in, one action per state and token out.
//!
//! Precedence decides where both the rule and the token have one. What is left is a conflict, and
//! goes to the shift or to the earliest rule. The losers stay in the state, so reports can show them.

use ryacc_support::{BitSet, Listed, Order};

use crate::automaton::{self, State, StateId};
use crate::grammar::{Grammar, RuleId, SymbolId};
use crate::options::DefaultReductions;
use crate::spec::Associativity;

/// Which of a token's actions wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Choice {
    Shift,
    Reduce(RuleId),
    /// `%nonassoc`.
    Error,
}

/// A conflict that precedence settled.
#[derive(Clone)]
pub struct Decision {
    pub rule: RuleId,
    pub token: SymbolId,
    pub choice: Choice,
}

/// A state after resolution.
#[derive(Clone)]
pub struct Row {
    /// Without the shifts and lookaheads that lost by precedence.
    pub state: State,
    pub decisions: Vec<Decision>,
    /// The tokens that `%nonassoc` forbids.
    pub errors: Vec<SymbolId>,
    /// The rule for tokens that have no action.
    pub default: Option<RuleId>,
    /// Whether it reduces by `default` without reading a token.
    pub is_eager: bool,
}

/// One conflict as bison counts them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Conflict {
    pub state: StateId,
    pub token: SymbolId,
    /// The earlier rule of a reduce/reduce conflict; `None` for a shift.
    pub rival: Option<RuleId>,
    pub rule: RuleId,
}

#[derive(Clone)]
pub struct Resolved {
    pub rows: Vec<Row>,
    pub conflicts: Vec<Conflict>,
}

/// What precedence says about reducing by `rule` or shifting `token`, if anything.
fn by_precedence(grammar: &Grammar, rule: RuleId, token: SymbolId) -> Option<Choice> {
    let (of_rule, of_token) = (grammar.rule_precedence(rule)?, grammar.token_precedence(token)?);
    match of_token.associativity {
        _ if of_token.level > of_rule.level => Some(Choice::Shift),
        _ if of_token.level < of_rule.level => Some(Choice::Reduce(rule)),
        Associativity::Left => Some(Choice::Reduce(rule)),
        Associativity::Right => Some(Choice::Shift),
        Associativity::NonAssociative => Some(Choice::Error),
        Associativity::Unspecified => None,
    }
}

/// The winner among a shift of `token`, if there is one, and reductions by `rules` in rising order.
pub fn choose(
    grammar: &Grammar,
    token: SymbolId,
    mut shifts: bool,
    rules: impl Iterator<Item = RuleId>,
) -> Option<Choice> {
    let mut earliest = None;
    for rule in rules {
        match by_precedence(grammar, rule, token).filter(|_| shifts) {
            Some(Choice::Shift) => continue,
            Some(Choice::Error) => return Some(Choice::Error),
            Some(Choice::Reduce(_)) => shifts = false,
            None => {}
        }
        earliest = earliest.or(Some(Choice::Reduce(rule)));
    }
    if shifts { Some(Choice::Shift) } else { earliest }
}

/// The tokens on which `state` has more than one action.
pub fn contested(grammar: &Grammar, state: &State) -> BitSet {
    if state.reductions.len() + state.shifts.len().min(1) < 2 {
        return BitSet::default();
    }
    let (mut taken, mut contested) =
        (BitSet::new(grammar.terminal_count), BitSet::new(grammar.terminal_count));
    for (token, _) in &state.shifts {
        taken.insert(token.index());
    }
    for reduction in &state.reductions {
        let mut both = reduction.lookaheads.clone();
        both.intersect_with(&taken);
        contested.union_with(&both);
        taken.union_with(&reduction.lookaheads);
    }
    contested
}

pub fn resolve(grammar: &Grammar, states: Vec<State>, defaults: DefaultReductions) -> Resolved {
    let mut rows: Vec<Row> =
        states.into_iter().map(|state| Row::new(grammar, state, defaults)).listed();
    if !grammar.settings.keep_unreachable_states {
        rows = automaton::drop_unreachable(rows, |row| &mut row.state);
    }
    let mut conflicts = Vec::new();
    for (index, row) in rows.iter().enumerate() {
        for token in contested(grammar, &row.state).iter().map(SymbolId::new) {
            let rules: Vec<RuleId> = row.rules_on(token).listed();
            let conflict = |rival: Option<RuleId>, rule: RuleId| Conflict {
                state: StateId::new(index),
                token,
                rival,
                rule,
            };
            conflicts.extend(row.state.target(token).map(|_| conflict(None, rules[0])));
            conflicts.extend(rules[1..].iter().map(|&rule| conflict(Some(rules[0]), rule)));
        }
    }
    Resolved { rows, conflicts }
}

impl Row {
    fn new(grammar: &Grammar, state: State, defaults: DefaultReductions) -> Row {
        let is_consistent = state.reductions.len() == 1 && state.shifts.is_empty();
        let mut row = Row {
            state,
            decisions: Vec::new(),
            errors: Vec::new(),
            default: None,
            is_eager: is_consistent,
        };
        if is_consistent {
            row.default = Some(row.state.reductions[0].rule);
        } else if !row.state.reductions.is_empty() {
            row.apply_precedence(grammar);
            row.choose_default(grammar, defaults);
        }
        row
    }

    fn apply_precedence(&mut self, grammar: &Grammar) {
        let State { shifts, reductions, .. } = &mut self.state;
        for reduction in reductions
            .iter_mut()
            .filter(|reduction| grammar.rule_precedence(reduction.rule).is_some())
        {
            shifts.retain(|&(token, _)| {
                let choice = reduction
                    .lookaheads
                    .contains(token.index())
                    .then(|| by_precedence(grammar, reduction.rule, token));
                let Some(choice) = choice.flatten() else { return true };
                self.decisions.push(Decision { rule: reduction.rule, token, choice });
                self.errors.extend((choice == Choice::Error).then_some(token));
                if !matches!(choice, Choice::Reduce(_)) {
                    reduction.lookaheads.remove(token.index());
                }
                choice == Choice::Shift
            });
        }
        self.errors.order();
    }

    fn choose_default(&mut self, grammar: &Grammar, defaults: DefaultReductions) {
        let winning = self.winning_lookaheads(grammar);
        let mut winners = winning.iter().filter(|(_, tokens)| !tokens.is_empty());
        let commonest =
            winners.clone().rev().max_by_key(|(_, tokens)| tokens.len()).map(|(rule, _)| *rule);
        // A state that shifts `error` must notice the error itself.
        let may_default =
            defaults == DefaultReductions::Most && self.state.target(SymbolId::ERROR).is_none();
        self.default = commonest.filter(|_| may_default);
        self.is_eager = self.default.is_some()
            && winners.nth(1).is_none()
            && self.state.shifts.is_empty()
            && self.errors.is_empty()
            && (grammar.settings.glr.is_none() || contested(grammar, &self.state).is_empty());
    }

    /// Each reduction, with the tokens on which it is what the parser does.
    pub fn winning_lookaheads(&self, grammar: &Grammar) -> Vec<(RuleId, BitSet)> {
        let mut taken = BitSet::new(grammar.terminal_count);
        for token in self.state.shifts.iter().map(|(token, _)| token).chain(&self.errors) {
            taken.insert(token.index());
        }
        let winning = self.state.reductions.iter().map(|reduction| {
            let mut tokens = reduction.lookaheads.clone();
            tokens.subtract(&taken);
            taken.union_with(&tokens);
            (reduction.rule, tokens)
        });
        winning.listed()
    }

    /// The rules that can be reduced on `token`.
    pub fn rules_on(&self, token: SymbolId) -> impl Iterator<Item = RuleId> {
        self.state
            .reductions
            .iter()
            .filter(move |reduction| reduction.lookaheads.contains(token.index()))
            .map(|reduction| reduction.rule)
    }

    /// What the parser does on `token`, default reductions aside.
    pub fn choice(&self, token: SymbolId) -> Option<Choice> {
        if self.errors.contains(&token) {
            Some(Choice::Error)
        } else if self.state.target(token).is_some() {
            Some(Choice::Shift)
        } else {
            self.rules_on(token).next().map(Choice::Reduce)
        }
    }
}

impl Resolved {
    pub fn row(&self, state: StateId) -> &Row {
        &self.rows[state.index()]
    }

    pub fn state_ids(&self) -> impl Iterator<Item = StateId> + use<> {
        (0..self.rows.len()).map(StateId::new)
    }

    /// The conflicts that split a GLR parser. Recovery has one stack, and `%nonassoc` has the last word.
    pub fn forks(&self) -> impl Iterator<Item = &Conflict> {
        self.conflicts.iter().filter(|Conflict { state, token, .. }| {
            *token != SymbolId::ERROR && !self.row(*state).errors.contains(token)
        })
    }

    /// The numbers of shift/reduce and of reduce/reduce conflicts.
    pub fn counts(&self) -> (usize, usize) {
        let shift_reduce =
            self.conflicts.iter().filter(|conflict| conflict.rival.is_none()).count();
        (shift_reduce, self.conflicts.len() - shift_reduce)
    }
}
