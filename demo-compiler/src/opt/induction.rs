//! Strength reduction of induction variables, and linear-function test replacement (Allen,
//! Cocke and Kennedy, 1981).
//!
//! A basic induction variable grows by an invariant step in each round. A value made from it by
//! adding and multiplying invariants, such as `a + 4 * i`, grows steadily too, so it becomes a
//! variable of its own that needs one addition. If the counter is then used only to end the
//! loop, the new variable takes over the test and the counter dies.

use std::collections::{BTreeMap, HashMap};

use super::invariants::{Effects, Homes};
use crate::analysis::loops::{LoopId, Loops};
use crate::index::IndexVec;
use crate::ir::Operand::Int;
use crate::ir::*;

/// Each new variable takes a register for the whole loop.
const MOST_NEW_VARIABLES: usize = 8;
const LONGEST_RECIPE: usize = 8;

/// A basic induction variable: `current = phi(start, next)` and `next = current + step`.
#[derive(Clone, Copy)]
struct Counter {
    next: Temp,
    start: Operand,
    step: Operand,
}

/// A loop's counter with a constant step, whose next value decides at the end of each round whether
/// there is another.
#[derive(Clone, Copy)]
pub struct Counted {
    pub current: Temp,
    pub start: Operand,
    pub step: i32,
    /// Its left operand is the next value.
    pub go_on: Comparison,
}

impl Counted {
    pub fn find(function: &Function, loops: &Loops, id: LoopId) -> Option<Self> {
        let found = &loops.all[id];
        let (&[latch], &[entry]) = (&found.latches[..], &loops.entries(id)[..]) else {
            return None;
        };
        let Exit::Branch { test, yes, no } = function.blocks[latch].exit else { return None };
        let go_on = if yes == found.header { test } else { test.negated() };
        let phi = function.blocks[found.header]
            .phis
            .iter()
            .find(|phi| yes != no && phi.source(latch) == go_on.left)?;
        let mut own = found.blocks.iter().flat_map(|&block| &function.blocks[block].instructions);
        match *own.find(|instruction| {
            instruction.results().first().map(|&next| Operand::Temp(next)) == Some(go_on.left)
        })? {
            Instruction::Assign(
                _,
                Value::Binary(BinaryOp::Add, Operand::Temp(current), Int(step)),
            ) if current == phi.result => {
                Some(Self { current, start: phi.source(entry), step, go_on })
            }
            _ => None,
        }
    }
}

/// A value that is a counter with some operations applied, each with an invariant.
#[derive(Clone)]
struct Linear {
    counter: Counter,
    recipe: Vec<(BinaryOp, Operand)>,
}

/// A new variable through which each round loads or stores.
struct Pointer {
    linear: Linear,
    next: Temp,
}

struct Reducer<'a> {
    function: &'a mut Function,
    loops: &'a Loops,
    homes: &'a mut Homes,
    uses: &'a mut IndexVec<Temp, u32>,
    id: LoopId,
    preheader: BlockId,
    latch: BlockId,
    linear: BTreeMap<Temp, Linear>,
}

pub fn run(function: &mut Function) {
    let loops = &function.add_preheaders();
    let (homes, uses) = (&mut Homes::find(function), &mut function.use_counts());
    for id in loops.all.ids().rev() {
        if let (Some(preheader), &[latch]) = (loops.preheader(id), &loops.all[id].latches[..]) {
            Reducer { function, loops, homes, uses, id, preheader, latch, linear: BTreeMap::new() }
                .run();
        }
    }
}

impl Reducer<'_> {
    fn run(&mut self) {
        self.find_counters();
        self.find_linear_values();
        let mut pointers = Vec::new();
        for temp in self.worth_reducing().into_iter().take(MOST_NEW_VARIABLES) {
            let next = self.reduce(temp);
            if self.is_dereferenced_every_round(temp) {
                pointers.push(Pointer { linear: self.linear[&temp].clone(), next });
            }
        }
        self.replace_test(&pointers);
    }

    fn is_invariant(&self, operand: Operand) -> bool {
        self.homes.is_invariant(operand, self.loops, self.id)
    }

    /// The assignments of words that run once in every round.
    fn assignments(&self) -> Vec<(Temp, BinaryOp, Operand, Operand)> {
        let binary = |instruction: &Instruction| match *instruction {
            Instruction::Assign(result, Value::Binary(op, left, right))
                if self.function.class_of(left) == Class::Word =>
            {
                Some((result, op, left, right))
            }
            _ => None,
        };
        self.run_every_round().filter_map(binary).collect()
    }

    fn run_every_round(&self) -> impl Iterator<Item = &Instruction> {
        let blocks = self.loops.all[self.id].blocks.iter().copied();
        blocks
            .filter(|&block| {
                self.loops.innermost[block] == Some(self.id)
                    && self.loops.dominators.dominates(block, self.latch)
            })
            .flat_map(|block| &self.function.blocks[block].instructions)
    }

    fn find_counters(&mut self) {
        let sums =
            self.assignments().into_iter().filter(|assignment| assignment.1 == BinaryOp::Add);
        let sums: HashMap<Temp, _> =
            sums.map(|(result, _, left, right)| (result, [(left, right), (right, left)])).collect();
        for phi in &self.function.blocks[self.loops.all[self.id].header].phis {
            let Some(next) = phi.source(self.latch).temp() else { continue };
            for &(summand, step) in sums.get(&next).into_iter().flatten() {
                if summand == Operand::Temp(phi.result) && self.is_invariant(step) {
                    let counter = Counter { next, start: phi.source(self.preheader), step };
                    self.linear.insert(phi.result, Linear { counter, recipe: Vec::new() });
                }
            }
        }
    }

    fn find_linear_values(&mut self) {
        for (result, op, mut left, mut right) in self.assignments() {
            if op.is_commutative() && self.is_invariant(left) {
                std::mem::swap(&mut left, &mut right);
            }
            if matches!(op, BinaryOp::Add | BinaryOp::Sub | BinaryOp::Mul | BinaryOp::Shl)
                && self.is_invariant(right)
                && let Some(source) = left.temp().and_then(|temp| self.linear.get(&temp))
                && source.recipe.len() < LONGEST_RECIPE
            {
                let mut linear = source.clone();
                linear.recipe.push((op, right));
                self.linear.insert(result, linear);
            }
        }
    }

    /// How often each linear value is read by the computation of another.
    fn internal_uses(&self) -> HashMap<Temp, u32> {
        let mut counts = HashMap::new();
        for (_, _, left, right) in self
            .assignments()
            .into_iter()
            .filter(|assignment| self.linear.contains_key(&assignment.0))
        {
            for temp in [left, right].into_iter().filter_map(Operand::temp) {
                *counts.entry(temp).or_default() += 1;
            }
        }
        counts
    }

    /// The linear values that something else reads, and that cost more than one addition.
    /// An address is taken even at that cost, since it may relieve the counter of the test.
    fn worth_reducing(&self) -> Vec<Temp> {
        let internal = self.internal_uses();
        let worthy = |temp: Temp, linear: &Linear| {
            let multiplies =
                linear.recipe.iter().any(|step| matches!(step.0, BinaryOp::Mul | BinaryOp::Shl));
            let indexes = linear.recipe.iter().any(|step| !matches!(step.1, Int(_)))
                && temp != linear.counter.next;
            self.uses[temp] > internal.get(&temp).copied().unwrap_or(0)
                && (multiplies || indexes && self.is_dereferenced_every_round(temp))
        };
        self.linear
            .iter()
            .filter(|&(&temp, linear)| worthy(temp, linear))
            .map(|(&temp, _)| temp)
            .collect()
    }

    fn is_dereferenced_every_round(&self, temp: Temp) -> bool {
        self.run_every_round()
            .filter_map(Instruction::place)
            .any(|place| place.base == Operand::Temp(temp))
    }

    fn new_temp(&mut self, home: BlockId) -> Temp {
        let temp = self.function.new_temp(Class::Word);
        *self.homes.0.reach(temp, home) = home;
        self.uses.reach(temp, 0);
        temp
    }

    fn count_use(&mut self, operand: Operand) {
        if let Operand::Temp(temp) = operand {
            self.uses[temp] += 1;
        }
    }

    fn append(&mut self, block: BlockId, op: BinaryOp, left: Operand, right: Operand) -> Temp {
        let result = self.new_temp(block);
        self.count_use(left);
        self.count_use(right);
        self.function.blocks[block]
            .instructions
            .push(Instruction::Assign(result, Value::Binary(op, left, right)));
        result
    }

    /// Applies a recipe in the preheader.
    fn precompute(
        &mut self,
        start: Operand,
        recipe: impl IntoIterator<Item = (BinaryOp, Operand)>,
    ) -> Operand {
        let result = recipe.into_iter().fold(start, |value, (op, operand)| {
            let folded = fold::value(Value::Binary(op, value, operand));
            folded.unwrap_or_else(|| Operand::Temp(self.append(self.preheader, op, value, operand)))
        });
        self.count_use(result);
        result
    }

    /// Makes `temp` a copy of a new variable, and returns that variable's next value.
    fn reduce(&mut self, temp: Temp) -> Temp {
        let Linear { counter, recipe } = self.linear[&temp].clone();
        let header = self.loops.all[self.id].header;
        let start = self.precompute(counter.start, recipe.iter().copied());
        let scaling =
            recipe.into_iter().filter(|step| matches!(step.0, BinaryOp::Mul | BinaryOp::Shl));
        let step = self.precompute(counter.step, scaling);
        let current = self.new_temp(header);
        let next = self.append(self.latch, BinaryOp::Add, Operand::Temp(current), step);
        let sources = vec![(self.preheader, start), (self.latch, Operand::Temp(next))];
        self.function.blocks[header].phis.push(Phi { result: current, sources });
        for instruction in &mut self.function.blocks[self.homes.0[temp]].instructions {
            if instruction.results() == [temp] {
                *instruction = Instruction::Assign(temp, Value::Copy(Operand::Temp(current)));
            }
        }
        next
    }

    /// Turns `next < bound` into `next != bound`, which is one instruction on MIPS, and moves
    /// it to a pointer if there is one. The loop must have no other way to end: a pointer's
    /// end value can wrap round if the bound is only a formality.
    fn replace_test(&mut self, pointers: &[Pointer]) -> Option<()> {
        let Exit::Branch { test, yes, no } = self.function.blocks[self.latch].exit else {
            return None;
        };
        let found = &self.loops.all[self.id];
        if self.loops.exits(self.id) != [self.latch]
            || !Effects::of(self.function, &found.blocks).calls.is_empty()
        {
            return None;
        }
        let (go_on, leave) = if yes == found.header { (test, no) } else { (test.negated(), yes) };
        let go_on = if self.is_invariant(go_on.left) { go_on.swapped() } else { go_on };
        let counter = self.linear.get(&go_on.left.temp()?)?.counter;
        if go_on.left != Operand::Temp(counter.next) || !self.is_invariant(go_on.right) {
            return None;
        }
        let overshoot = self.overshoot(counter, go_on)?;
        let last = self.precompute(go_on.right, [(BinaryOp::Add, Int(overshoot))]);
        let moves_steadily = |pointer: &&Pointer| {
            pointer.linear.counter.next == counter.next && has_small_stride(&pointer.linear)
        };
        let (left, right) = match pointers.iter().find(moves_steadily) {
            Some(pointer) => {
                (pointer.next, self.precompute(last, pointer.linear.recipe.iter().copied()))
            }
            None => (counter.next, last),
        };
        let test = Comparison::new(Relation::Ne, Operand::Temp(left), right);
        self.function.blocks[self.latch].exit = Exit::Branch { test, yes: found.header, no: leave };
        Some(())
    }

    /// How far past the bound the counter is when the loop ends, if it surely gets there.
    fn overshoot(&self, counter: Counter, go_on: Comparison) -> Option<i32> {
        let overshoot = match (go_on.relation, counter.step) {
            (Relation::Ne, Int(1 | -1)) => return Some(0),
            (Relation::Lt | Relation::Below, Int(1))
            | (Relation::Gt | Relation::Above, Int(-1)) => 0,
            (Relation::Le, Int(1)) => 1,
            (Relation::Ge, Int(-1)) => -1,
            _ => return None,
        };
        self.holds_on_entry(Comparison { left: counter.start, ..go_on }).then_some(overshoot)
    }

    fn holds_on_entry(&self, claim: Comparison) -> bool {
        if let Some(holds) = fold::comparison(claim) {
            return holds;
        }
        let mut block = self.preheader;
        while let [from] = self.loops.graph.predecessors[block][..] {
            if let Exit::Branch { test, yes, no } = self.function.blocks[from].exit {
                let known = if yes == block { test } else { test.negated() };
                return yes != no && (known == claim || known == claim.swapped());
            }
            block = from;
        }
        false
    }
}

/// Whether the value moves by a known amount that is not zero, and too small to wrap round
/// before it has left every object behind.
fn has_small_stride(linear: &Linear) -> bool {
    let mut scaling =
        linear.recipe.iter().filter(|step| matches!(step.0, BinaryOp::Mul | BinaryOp::Shl));
    let stride = scaling
        .try_fold(Int(1), |stride, &(op, factor)| fold::value(Value::Binary(op, stride, factor)));
    matches!(stride, Some(Int(stride)) if (1..1 << 20).contains(&stride.unsigned_abs()))
}
