//! The graph-structured stack (Tomita), whose edges carry the shared forest.
//!
//! A reduction goes down one edge at a time, and paths that meet go on together, as in Scott, Johnstone
//! and Economopoulos's BRNGLR. So time and space are at most cubic. An empty rule can give a node a new
//! edge after reductions have passed through it. They are kept at the node and go down that edge too,
//! which does the work of right-nulled tables without skipping a precedence or a predicate.

use alloc::vec::Vec;

use super::super::{Action, Tables};
use super::Splits;

/// An index into one of the graph's arrays.
pub(super) type Id = u32;
pub(super) const NONE: Id = Id::MAX;
/// The top of the ordinary stack.
pub(super) const ROOT: Id = 0;

/// What the graph needs of the parser.
pub(super) trait Ground<'t> {
    fn tables(&self) -> &'t Tables<'t>;
    fn splits(&self) -> &'t Splits<'t>;
    /// The state after the lowest `depth` symbols of the ordinary stack.
    fn state_at(&self, depth: usize) -> usize;
    /// Whether the empty `rule` may be reduced at `node`.
    fn allows(&mut self, rule: usize, graph: &Graph, node: Id) -> bool;
}

/// A state at a position. Positions count the symbols of the ordinary stack, and then tokens.
#[derive(Clone, Copy)]
pub(super) struct Node {
    pub(super) state: u32,
    pub(super) position: u32,
    /// The oldest edge. A node of the ordinary stack gets its one edge when that is first needed.
    pub(super) edges: Id,
    /// The highest rank on any path down.
    rank: u32,
    /// The reductions that have come here and the edges that have been added to here, in `round`.
    round: u32,
    partials: Id,
    arrivals: Id,
    /// Whether reductions to here take no short cuts, in `round`.
    is_exact: bool,
    /// Whether several paths are known to lead down from it.
    forks_below: bool,
}

/// A symbol that leads from `target` up to `state`.
#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub(super) state: u32,
    pub(super) target: Id,
    pub(super) start: u32,
    pub(super) end: u32,
    /// A list of packs, whose rules have one left side: the symbol, or where a short cut to it starts.
    /// A token and a symbol of the ordinary stack have none.
    pub(super) readings: Id,
    /// The number of the latest split that it comes from, or 0. It orders stacks as bison does.
    pub(super) rank: u32,
    /// The next edge of the same node, and the next with the same target.
    pub(super) sibling: Id,
    next_arrival: Id,
}

/// The last symbols of a rule, from some node up to the current position.
#[derive(Clone, Copy)]
pub(super) struct Partial {
    pub(super) rule: u32,
    /// How many symbols come before them.
    left: u32,
    /// A list of the ways to divide them. With no symbols, there is none.
    pub(super) packs: Id,
    pub(super) rank: u32,
    next: Id,
}

/// A first symbol, and the partial for those after it. The reading of an empty rule has no edge.
#[derive(Clone, Copy)]
pub(super) struct Pack {
    pub(super) edge: Id,
    pub(super) rest: Id,
    pub(super) next: Id,
}

/// The forest has passed its limit.
pub(super) struct Overflow;

#[derive(Default)]
pub(super) struct Graph {
    pub(super) nodes: Vec<Node>,
    pub(super) edges: Vec<Edge>,
    pub(super) partials: Vec<Partial>,
    pub(super) packs: Vec<Pack>,
    /// The depth of the ordinary stack.
    pub(super) base: u32,
    position: u32,
    /// The nodes at `position`. The first `shifted` were there before any reduction.
    level: Vec<Id>,
    shifted: usize,
    /// By state: where it is in `level`, if it is there at all.
    places: Vec<u32>,
    /// Each node that takes the token, and the state that it enters.
    pub(super) shifts: Vec<(Id, u32)>,
    pub(super) accepting: Option<Id>,
    /// Partials, each with an edge that it has yet to go down.
    agenda: Vec<(Id, Id)>,
    round: u32,
    terminal: usize,
    splits: u32,
}

impl Graph {
    /// Starts again, from an ordinary stack of `depth` symbols in `state`.
    pub(super) fn begin<'t>(&mut self, ground: &impl Ground<'t>, depth: usize, state: usize) {
        self.nodes.clear();
        self.edges.clear();
        self.partials.clear();
        self.packs.clear();
        self.level.clear();
        self.places.resize(ground.splits().exact.states, 0);
        (self.base, self.position) = (depth as u32, depth as u32);
        (self.shifted, self.round, self.splits) = (1, 0, 0);
        self.node_at_level(state as u32);
        self.first_edge(ground, ROOT);
    }

    /// Makes every reduction that `terminal` allows, and notes the shifts. Called again before
    /// [`Graph::shift`], it tries another terminal on the same stacks; the root may have changed, though.
    pub(super) fn reduce<'t>(
        &mut self,
        ground: &mut impl Ground<'t>,
        terminal: usize,
    ) -> Result<(), Overflow> {
        let splits = ground.splits();
        self.level.truncate(self.shifted);
        self.shifts.clear();
        self.agenda.clear();
        (self.accepting, self.round, self.terminal) = (None, self.round + 1, terminal);
        let mut done = 0;
        while let Some(&node) = self.level.get(done) {
            done += 1;
            let state = self.nodes[node as usize].state as usize;
            match splits.exact.action(state, terminal) {
                Action::Reject => {
                    for (index, action) in splits.fork(state, terminal).enumerate() {
                        self.splits += u32::from(index > 0);
                        self.act(ground, node, action, if index > 0 { self.splits } else { 0 });
                    }
                }
                action => self.act(ground, node, action, 0),
            }
            loop {
                if self.packs.len() + self.edges.len() > splits.max_forest {
                    return Err(Overflow);
                }
                let Some((partial, edge)) = self.agenda.pop() else { break };
                self.go_down(ground, partial, edge);
            }
        }
        Ok(())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn act<'t>(&mut self, ground: &mut impl Ground<'t>, node: Id, action: Action, rank: u32) {
        match action {
            Action::Shift(state) => self.shifts.push((node, state as u32)),
            Action::Accept => self.accepting = Some(node),
            Action::Reduce(rule) => match ground.splits().exact.rule_lengths.get(rule) {
                0 if !ground.allows(rule, self, node) => {}
                0 => {
                    let rest = self.partials.len() as Id;
                    let rule = rule as u32;
                    self.partials.push(Partial { rule, left: 0, packs: NONE, rank, next: NONE });
                    self.complete(ground, node, Pack { edge: NONE, rest, next: NONE }, rank);
                }
                length => _ = self.add_partial(ground, node, (rule as u32, length as u32), rank),
            },
            Action::Pass(_) | Action::Reject => {}
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn go_down<'t>(&mut self, ground: &impl Ground<'t>, rest: Id, edge: Id) {
        let Partial { rule, left, rank, .. } = self.partials[rest as usize];
        let Edge { target, rank: edge_rank, .. } = self.edges[edge as usize];
        let (pack, rank) = (Pack { edge, rest, next: NONE }, rank.max(edge_rank));
        if left == 1 {
            return self.complete(ground, target, pack, rank);
        }
        let mut partial = self.in_this_round(target).partials;
        while let Some(other) = self.partials.get(partial as usize) {
            if (other.rule, other.left) == (rule, left - 1) {
                break;
            }
            partial = other.next;
        }
        if partial == NONE {
            partial = self.add_partial(ground, target, (rule, left - 1), rank);
        }
        let packs = &mut self.partials[partial as usize].packs;
        self.packs.push(Pack { next: *packs, ..pack });
        *packs = self.packs.len() as Id - 1;
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn add_partial<'t>(
        &mut self,
        ground: &impl Ground<'t>,
        node: Id,
        (rule, left): (u32, u32),
        rank: u32,
    ) -> Id {
        let id = self.partials.len() as Id;
        let next = core::mem::replace(&mut self.in_this_round(node).partials, id);
        self.partials.push(Partial { rule, left, packs: NONE, rank, next });
        let mut edge = self.first_edge(ground, node);
        while edge != NONE {
            self.agenda.push((id, edge));
            edge = self.edges[edge as usize].sibling;
        }
        id
    }

    /// Adds `reading` to the edge for its rule's left side above `target`, or to that at which the
    /// ordinary tables' short cut from there ends.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn complete<'t>(&mut self, ground: &impl Ground<'t>, target: Id, reading: Pack, rank: u32) {
        let (tables, exact) = (ground.tables(), &ground.splits().exact);
        let head = self.head(exact, reading.rest);
        let Node { state: below, arrivals, is_exact, .. } = *self.in_this_round(target);
        let state = if is_exact {
            exact.goto(below as usize, head)
        } else {
            let state = tables.goto(below as usize, head);
            match tables.action(state, self.terminal) {
                Action::Pass(next) => tables.pass(below as usize, next, self.terminal),
                _ => state,
            }
        };
        let mut edge = arrivals;
        while let Some(other) =
            self.edges.get(edge as usize).filter(|other| other.state != state as u32)
        {
            edge = other.next_arrival;
        }
        if edge == NONE {
            let node = self.node_at_level(state as u32);
            edge = self.add_edge(node, target, rank);
            self.edges[edge as usize].next_arrival = arrivals;
            self.nodes[target as usize].arrivals = edge;
            let mut waiting = self.in_this_round(node).partials;
            while waiting != NONE {
                self.agenda.push((waiting, edge));
                waiting = self.partials[waiting as usize].next;
            }
        } else if let Some(other) = self.packs.get(self.edges[edge as usize].readings as usize) {
            if self.head(exact, other.rest) != head {
                return self.retrace(ground, edge, reading, rank);
            }
        }
        let readings = &mut self.edges[edge as usize].readings;
        self.packs.push(Pack { next: *readings, ..reading });
        *readings = self.packs.len() as Id - 1;
    }

    /// Short cuts from two symbols have met at `edge`. The rules on their ways may settle the ambiguity,
    /// so its readings and the new one take those ways step by step.
    #[inline(never)]
    fn retrace<'t>(&mut self, ground: &impl Ground<'t>, edge: Id, reading: Pack, rank: u32) {
        let Edge { target, readings, rank: old_rank, .. } = self.edges[edge as usize];
        self.edges[edge as usize].readings = NONE;
        self.nodes[target as usize].is_exact = true;
        let mut old = readings;
        while let Some(&pack) = self.packs.get(old as usize) {
            self.complete(ground, target, pack, old_rank);
            old = pack.next;
        }
        self.complete(ground, target, reading, rank);
    }

    /// The left side of the rule of `partial`.
    #[inline(always)]
    pub(super) fn head(&self, tables: &Tables<'_>, partial: Id) -> usize {
        tables.rule_heads.get(self.partials[partial as usize].rule as usize)
    }

    /// Moves on past the token.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn shift(&mut self) {
        self.level.clear();
        self.position += 1;
        for index in 0..self.shifts.len() {
            let (target, state) = self.shifts[index];
            let node = self.node_at_level(state);
            self.add_edge(node, target, 0);
        }
        self.shifted = self.level.len();
    }

    #[inline(always)]
    fn in_this_round(&mut self, node: Id) -> &mut Node {
        let node = &mut self.nodes[node as usize];
        if node.round != self.round {
            (node.round, node.partials, node.arrivals) = (self.round, NONE, NONE);
            node.is_exact = false;
        }
        node
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn node_at_level(&mut self, state: u32) -> Id {
        match self.level.get(self.places[state as usize] as usize) {
            Some(&node) if self.nodes[node as usize].state == state => node,
            _ => {
                let node = self.add_node(state, self.position);
                self.places[state as usize] = self.level.len() as u32;
                self.level.push(node);
                node
            }
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn add_node(&mut self, state: u32, position: u32) -> Id {
        let (edges, partials, arrivals, round) = (NONE, NONE, NONE, self.round);
        let (rank, is_exact, forks_below) = (0, false, false);
        self.nodes.push(Node {
            state,
            position,
            edges,
            rank,
            round,
            partials,
            arrivals,
            is_exact,
            forks_below,
        });
        self.nodes.len() as Id - 1
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn add_edge(&mut self, node: Id, target: Id, rank: u32) -> Id {
        let (id, below) = (self.edges.len() as Id, self.nodes[target as usize]);
        let node = &mut self.nodes[node as usize];
        node.rank = node.rank.max(below.rank).max(rank);
        let link = match self.edges.get_mut(node.edges as usize) {
            Some(oldest) => &mut oldest.sibling,
            None => &mut node.edges,
        };
        let sibling = core::mem::replace(link, id);
        let (state, start, end) = (node.state, below.position, node.position);
        let (readings, next_arrival) = (NONE, NONE);
        self.edges.push(Edge { state, target, start, end, readings, rank, sibling, next_arrival });
        id
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn first_edge<'t>(&mut self, ground: &impl Ground<'t>, node: Id) -> Id {
        let Node { edges, position, .. } = self.nodes[node as usize];
        if edges != NONE || position == 0 {
            return edges;
        }
        let below = self.add_node(ground.state_at(position as usize - 1) as u32, position - 1);
        self.add_edge(node, below, 0)
    }

    /// The node of the one stack, if the last shift has left only one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn sole_stack(&mut self) -> Option<Id> {
        let [top] = self.level[..] else { return None };
        let mut node = top;
        while !self.nodes[node as usize].forks_below {
            match self.edges.get(self.nodes[node as usize].edges as usize) {
                Some(edge) if edge.sibling != NONE => break,
                Some(edge) if !self.is_ordinary(edge) => node = edge.target,
                _ => return Some(top),
            }
        }
        // The marks keep later calls from walking this way again.
        let (fork, mut node) = (node, top);
        while node != fork {
            self.nodes[node as usize].forks_below = true;
            node = self.edges[self.nodes[node as usize].edges as usize].target;
        }
        None
    }

    /// Of the nodes after the last shift, that of the stack which split off last.
    #[inline]
    pub(super) fn latest_stack(&self) -> Id {
        let tops = self.level[..self.shifted].iter().copied();
        tops.max_by_key(|&node| self.nodes[node as usize].rank).unwrap_or(ROOT)
    }

    /// The edge down from `node` on the stack which split off last, unless that is the ordinary one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn latest_edge(&self, node: Id) -> Option<Id> {
        let (mut id, mut best) = (self.nodes[node as usize].edges, None);
        if node == ROOT || self.nodes[node as usize].position < self.base {
            return None;
        }
        while let Some(edge) = self.edges.get(id as usize) {
            // Empty symbols may lead round in a circle, but not when they lead to older nodes.
            if edge.start < edge.end || edge.target < node {
                best = best.max(Some((edge.rank.max(self.nodes[edge.target as usize].rank), id)));
            }
            id = edge.sibling;
        }
        best.map(|(_, id)| id)
    }

    /// Whether `edge` is a symbol that is on the ordinary stack.
    #[inline]
    pub(super) fn is_ordinary(&self, edge: &Edge) -> bool {
        edge.readings == NONE && edge.start < self.base
    }

    /// The oldest edges from `node` down.
    #[inline]
    pub(super) fn path(&self, node: Id) -> impl Iterator<Item = Id> + '_ {
        let first = move |node: Id| Some(self.nodes[node as usize].edges).filter(|&id| id != NONE);
        core::iter::successors(first(node), move |&edge| first(self.edges[edge as usize].target))
    }
}
