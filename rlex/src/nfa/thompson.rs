//! Thompson's construction: a regular expression in postfix form in, a fragment of the NFA out.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use regex_syntax::hir::ClassUnicode;

use ryacc_support::Listed;

use super::State;
use super::utf8::ClassAutomaton;
use crate::byteset::ByteSet;
use crate::ids::{LabelId, NfaStateId, RuleId};
use crate::pattern::{Op, Regex, Unit, pop};

/// The target of an edge that is not joined to anything yet.
const OPEN: NfaStateId = NfaStateId(u32::MAX);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Direction {
    Forward,
    /// Matches the bytes of a text from its last to its first.
    Backward,
}

/// The NFA would need this many states, which is more than the limit.
#[derive(Clone, Copy, Debug)]
pub struct Full(pub usize);

/// The states of one subexpression. They are numbered from `first` without a gap, so that a
/// counted repeat can copy them.
#[derive(Clone, Copy, Debug)]
pub struct Fragment {
    first: NfaStateId,
    pub entry: NfaStateId,
    /// The one state whose edge is still open.
    exit: NfaStateId,
}

type ClassKey = (Vec<(char, char)>, Direction);

pub struct Builder {
    unit: Unit,
    limit: usize,
    states: Vec<State>,
    labels: Vec<ByteSet>,
    label_ids: HashMap<ByteSet, LabelId>,
    classes: HashMap<ClassKey, Rc<ClassAutomaton>>,
}

impl Builder {
    pub fn new(unit: Unit, limit: usize) -> Self {
        Builder {
            unit,
            limit,
            states: Vec::new(),
            labels: Vec::new(),
            label_ids: HashMap::new(),
            classes: HashMap::new(),
        }
    }

    pub fn unit(&self) -> Unit {
        self.unit
    }

    pub fn next_id(&self) -> NfaStateId {
        NfaStateId::new(self.states.len())
    }

    pub fn finish(self) -> (Vec<State>, Vec<ByteSet>) {
        (self.states, self.labels)
    }

    pub fn build(&mut self, regex: &Regex, direction: Direction) -> Result<Fragment, Full> {
        let mut stack: Vec<Fragment> = Vec::new();
        for op in &regex.0 {
            let fragment = match op {
                Op::Empty => self.single(State::Jump(OPEN)),
                Op::Set(set) => self.set(set, direction),
                Op::Concat => {
                    let (right, left) = (pop(&mut stack), pop(&mut stack));
                    match direction {
                        Direction::Forward => self.concat(left, right),
                        Direction::Backward => self.concat(right, left),
                    }
                }
                Op::Either => {
                    let (right, left) = (pop(&mut stack), pop(&mut stack));
                    self.either(left, right)
                }
                Op::Repeat { min, max } => self.repeat(pop(&mut stack), *min, *max)?,
            };
            self.reserve(0)?;
            stack.push(fragment);
        }
        Ok(pop(&mut stack))
    }

    pub fn concat(&mut self, before: Fragment, after: Fragment) -> Fragment {
        self.join(before.exit, after.entry);
        Fragment { first: before.first.min(after.first), entry: before.entry, exit: after.exit }
    }

    /// Ends a fragment in the acceptance of a rule, and returns its entry.
    pub fn accept(&mut self, fragment: Fragment, rule: RuleId) -> NfaStateId {
        let accept = self.push(State::Accept(rule));
        self.join(fragment.exit, accept);
        fragment.entry
    }

    /// The states that can consume the first byte of a fragment that is still open.
    pub fn first_steps(&self, fragment: Fragment) -> Vec<NfaStateId> {
        let (mut steps, mut pending) = (Vec::new(), vec![fragment.entry]);
        let mut seen = HashSet::from([OPEN]);
        while let Some(id) = pending.pop() {
            if seen.insert(id) {
                match self.states[id.index()] {
                    State::Fork(left, right) => pending.extend([left, right]),
                    State::Jump(next) => pending.push(next),
                    _ => steps.push(id),
                }
            }
        }
        steps
    }

    fn set(&mut self, set: &ClassUnicode, direction: Direction) -> Fragment {
        let ranges = set.iter().map(|range| (range.start(), range.end()));
        if self.unit == Unit::Byte || set.is_ascii() {
            let label =
                self.label(ranges.flat_map(|(first, last)| first as u8..=last as u8).collect());
            return self.single(State::Step(label, OPEN));
        }
        let class = self.classes.entry((ranges.listed(), direction));
        let class =
            Rc::clone(class.or_insert_with(|| Rc::new(ClassAutomaton::new(set, direction))));
        let exit = self.push(State::Jump(OPEN));
        let mut entry = exit;
        for node in &class.nodes[1..] {
            let edges = node
                .iter()
                .map(|&(bytes, target)| (self.label(bytes), NfaStateId::new(exit.index() + target)))
                .listed();
            entry = self.push(State::Branch(edges));
        }
        Fragment { first: exit, entry, exit }
    }

    fn either(&mut self, left: Fragment, right: Fragment) -> Fragment {
        let entry = self.push(State::Fork(left.entry, right.entry));
        // A long list of alternatives shares one exit, which keeps closures short.
        let exit = match self.states[left.exit.index()] {
            State::Jump(_) => left.exit,
            _ => {
                let exit = self.push(State::Jump(OPEN));
                self.join(left.exit, exit);
                exit
            }
        };
        self.join(right.exit, exit);
        Fragment { first: left.first, entry, exit }
    }

    /// Chains copies of the newest fragment. An optional copy skips straight to the end, so a
    /// closure holds one copy and not all the later ones.
    fn repeat(&mut self, body: Fragment, min: usize, max: Option<usize>) -> Result<Fragment, Full> {
        let count = max.unwrap_or(min.max(1));
        if count == 0 {
            self.states.truncate(body.first.index());
            return Ok(self.single(State::Jump(OPEN)));
        }
        let size = self.states.len() - body.first.index();
        self.reserve((size + 1).saturating_mul(count - 1))?;
        let mut copies = vec![body];
        copies.extend((1..count).map(|_| self.copy(body, size)));

        let exit = self.push(State::Jump(OPEN));
        let mut next = match max {
            Some(_) => exit,
            None => self.push(State::Fork(copies[count - 1].entry, exit)),
        };
        for (index, copy) in copies.iter().enumerate().rev() {
            self.join(copy.exit, next);
            next = match index < min {
                true => copy.entry,
                false => self.push(State::Fork(copy.entry, exit)),
            };
        }
        Ok(Fragment { first: body.first, entry: next, exit })
    }

    fn copy(&mut self, fragment: Fragment, size: usize) -> Fragment {
        let distance = self.next_id().0 - fragment.first.0;
        let moved = |id: NfaStateId| if id == OPEN { OPEN } else { NfaStateId(id.0 + distance) };
        for index in fragment.first.index()..fragment.first.index() + size {
            self.states.push(match &self.states[index] {
                State::Step(label, next) => State::Step(*label, moved(*next)),
                State::Branch(edges) => {
                    State::Branch(edges.iter().map(|&(label, next)| (label, moved(next))).listed())
                }
                State::Fork(left, right) => State::Fork(moved(*left), moved(*right)),
                State::Jump(next) => State::Jump(moved(*next)),
                State::Accept(rule) => State::Accept(*rule),
            });
        }
        Fragment {
            first: moved(fragment.first),
            entry: moved(fragment.entry),
            exit: moved(fragment.exit),
        }
    }

    fn reserve(&self, more: usize) -> Result<(), Full> {
        match self.states.len().saturating_add(more) {
            wanted if wanted > self.limit => Err(Full(wanted)),
            _ => Ok(()),
        }
    }

    fn join(&mut self, exit: NfaStateId, target: NfaStateId) {
        match &mut self.states[exit.index()] {
            State::Step(_, next) | State::Jump(next) => *next = target,
            _ => unreachable!("a fragment ends in a step or a jump"),
        }
    }

    fn label(&mut self, bytes: ByteSet) -> LabelId {
        *self.label_ids.entry(bytes).or_insert_with(|| {
            self.labels.push(bytes);
            LabelId::new(self.labels.len() - 1)
        })
    }

    fn single(&mut self, state: State) -> Fragment {
        let id = self.push(state);
        Fragment { first: id, entry: id, exit: id }
    }

    fn push(&mut self, state: State) -> NfaStateId {
        self.states.push(state);
        NfaStateId::new(self.states.len() - 1)
    }
}
