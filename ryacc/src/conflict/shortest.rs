//! The smallest ways to expand a symbol: to tokens, to nothing, or to something that starts with a
//! given token (Knuth's generalisation of Dijkstra's algorithm).

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

use ryacc_support::{Listed, Order};

use super::Derivation;
use crate::grammar::{Grammar, ItemId, RuleId, SymbolId};

/// A smallest expansion can still be exponential. One larger than this is left unexpanded.
const LARGEST: usize = 100_000;
/// What a token costs, against 1 for a rule. `error` is not something that one can type.
const TOKEN: usize = 1000;
const ERROR_TOKEN: usize = 30 * TOKEN;

pub struct Shortest<'a> {
    grammar: &'a Grammar,
    /// By symbol: the cost of its cheapest sentence, and the rule that gives it.
    best: Vec<Option<(usize, Option<RuleId>)>>,
    /// By symbol: the items that have it after the dot.
    uses: Vec<Vec<ItemId>>,
}

impl<'a> Shortest<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        let mut uses = vec![Vec::new(); grammar.symbols.len()];
        for (index, item) in grammar.items.iter().enumerate() {
            item.next.into_iter().for_each(|next| uses[next.index()].push(ItemId::new(index)));
        }
        let mut best = vec![None; grammar.symbols.len()];
        // By rule: the symbols whose cost is not yet known, and the sum of the others.
        let mut progress: Vec<(usize, usize)> =
            grammar.rules.iter().map(|rule| (rule.body.len(), 1)).listed();
        let empty_rules = grammar
            .rule_ids()
            .filter(|&rule| grammar.rule(rule).body.is_empty())
            .map(|rule| (1, Some(rule), grammar.rule(rule).head));
        let tokens = grammar
            .terminals()
            .map(|token| (if token == SymbolId::ERROR { ERROR_TOKEN } else { TOKEN }, None, token));
        let mut queue: BinaryHeap<_> = empty_rules.chain(tokens).map(Reverse).collect();
        while let Some(Reverse((cost, rule, symbol))) = queue.pop() {
            if best[symbol.index()].is_some() {
                continue;
            }
            best[symbol.index()] = Some((cost, rule));
            for rule in uses[symbol.index()].iter().map(|&item| grammar.item(item).rule) {
                let (missing, sum) = &mut progress[rule.index()];
                (*missing, *sum) = (*missing - 1, sum.saturating_add(cost));
                if *missing == 0 {
                    queue.push(Reverse((*sum, Some(rule), grammar.rule(rule).head)));
                }
            }
        }
        Shortest { grammar, best, uses }
    }

    pub fn uses(&self, symbol: SymbolId) -> &[ItemId] {
        &self.uses[symbol.index()]
    }

    /// The derivation of the shortest sentence of `symbol`, which is empty if it can be.
    pub fn sentence(&self, symbol: SymbolId) -> Derivation {
        match self.best[symbol.index()] {
            Some((..LARGEST, Some(rule))) => Derivation::Node(
                rule,
                self.grammar.rule(rule).body.iter().map(|&child| self.sentence(child)).listed(),
            ),
            _ => Derivation::Leaf(symbol),
        }
    }

    /// `leaves` with each nonterminal replaced by its shortest sentence.
    pub fn tokens(&self, leaves: &[Option<SymbolId>]) -> Vec<Option<SymbolId>> {
        leaves
            .iter()
            .flat_map(|leaf| {
                leaf.map_or_else(|| vec![None], |symbol| self.sentence(symbol).leaves(self.grammar))
            })
            .listed()
    }

    /// Derivations of `symbols`, which can start with `token`, that do.
    pub fn starting_with(
        &self,
        symbols: &[SymbolId],
        token: SymbolId,
        is_nullable: impl Fn(SymbolId) -> bool,
    ) -> Vec<Derivation> {
        let grammar = self.grammar;
        // By symbol: the rule by which it starts with the token in the fewest steps, and where in it.
        let mut ways: Vec<Option<(RuleId, usize)>> = vec![None; grammar.symbols.len()];
        let mut queue = VecDeque::from([token]);
        while let Some(symbol) = queue.pop_front() {
            let mut items = self.uses(symbol).to_vec();
            items.order_by(|&item| grammar.rest(item).len());
            for item in items {
                let (id, dot) = (grammar.item(item).rule, grammar.dot(item));
                let rule = grammar.rule(id);
                if ways[rule.head.index()].is_none()
                    && rule.body[..dot].iter().all(|&before| is_nullable(before))
                {
                    ways[rule.head.index()] = Some((id, dot));
                    queue.push_back(rule.head);
                }
            }
        }
        let position =
            symbols.iter().position(|&symbol| symbol == token || ways[symbol.index()].is_some());
        self.expand(symbols, position.unwrap_or(0), &ways)
    }

    fn expand(
        &self,
        symbols: &[SymbolId],
        position: usize,
        ways: &[Option<(RuleId, usize)>],
    ) -> Vec<Derivation> {
        let child = |(index, &symbol): (usize, &SymbolId)| match ways[symbol.index()] {
            _ if index < position => self.sentence(symbol),
            Some((rule, dot)) if index == position => {
                Derivation::Node(rule, self.expand(&self.grammar.rule(rule).body, dot, ways))
            }
            _ => Derivation::Leaf(symbol),
        };
        symbols.iter().enumerate().map(child).listed()
    }
}
