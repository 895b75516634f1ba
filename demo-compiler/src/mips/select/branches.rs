//! Patterns for comparisons, branches and `switch`.

use super::Selector;
use crate::ir::{BlockId, Class, Comparison, Exit, Operand, Relation, Width};
use crate::mips::instruction::{Address, AluOp, Instruction, Test};
use crate::mips::register::{Reg, ZERO};

/// Up to this many cases are tested one by one.
const FEW_CASES: usize = 4;
/// A jump table may have this many entries for each case.
const TABLE_SPREAD: usize = 4;

impl Selector<'_> {
    pub(super) fn exit(&mut self, exit: &Exit) {
        match *exit {
            Exit::Jump(target) => self.emit(Instruction::Jump(target)),
            Exit::Branch { yes, no, .. } if yes == no => self.emit(Instruction::Jump(yes)),
            Exit::Branch { test, yes, no } => self.branch(test, yes, no),
            Exit::Switch { value, ref cases, default } => {
                let mut cases = cases.clone();
                cases.sort_unstable();
                cases.retain(|case| case.1 != default);
                self.switch(value, &cases, default);
            }
            Exit::Return(ref values) => self.give_result(values),
        }
    }

    fn branch(&mut self, comparison: Comparison, yes: BlockId, no: BlockId) {
        let test = self.test(comparison);
        self.emit(Instruction::Branch(test, yes));
        self.emit(Instruction::Jump(no));
    }

    /// Branches if the comparison holds, and goes on in a new block if not.
    fn branch_away(&mut self, comparison: Comparison, target: BlockId) {
        let next = self.new_block();
        self.branch(comparison, target, next);
        self.current = next;
    }

    fn test(&mut self, comparison: Comparison) -> Test {
        use Relation::*;
        if self.source.class_of(comparison.left) != Class::Word {
            return self.floating_test(comparison);
        }
        let comparison = constant_last(comparison);
        let (relation, right) = match (comparison.relation, comparison.right) {
            (Eq | Ne, _) | (Lt | Le | Gt | Ge, Operand::Int(0)) => {
                (comparison.relation, comparison.right)
            }
            (Above, Operand::Int(0)) => (Ne, Operand::Int(0)),
            (Lt, Operand::Int(1)) => (Le, Operand::Int(0)),
            (Ge, Operand::Int(1)) => (Gt, Operand::Int(0)),
            _ => {
                let flag = self.function.classes.push(Class::Word);
                let sense = self.set_on_less(flag, comparison);
                return Test::Registers(if sense { Ne } else { Eq }, flag, ZERO);
            }
        };
        Test::Registers(relation, self.register(comparison.left), self.register(right))
    }

    fn floating_test(&mut self, comparison: Comparison) -> Test {
        let reversed = matches!(comparison.relation, Relation::Gt | Relation::Ge);
        let Comparison { relation, left, right } =
            if reversed { comparison.swapped() } else { comparison };
        let class = self.source.class_of(left);
        let (left, right) = (self.register(left), self.register(right));
        let tested = if relation == Relation::Ne { Relation::Eq } else { relation };
        self.emit(Instruction::FloatCompare(tested, class, left, right));
        Test::Flag(tested == relation)
    }

    /// Decides an ordering with one `slt`. Returns false if the result is the opposite one.
    fn set_on_less(
        &mut self,
        result: Reg,
        Comparison { relation, left, right }: Comparison,
    ) -> bool {
        use Relation::*;
        let op = if relation.is_unsigned() { AluOp::LessUnsigned } else { AluOp::Less };
        let at_most = matches!(relation, Le | BelowEq);
        let (left, right, sense) = match (relation, right) {
            (Lt | Below, _) => (left, right, true),
            (Ge | AboveEq, _) => (left, right, false),
            (_, Operand::Int(bound @ 0..0x7fff)) => (left, Operand::Int(bound + 1), at_most),
            _ => (right, left, !at_most),
        };
        let instruction = self.alu(op, result, left, right);
        self.emit(instruction);
        sense
    }

    /// Computes a comparison as one or zero.
    pub(super) fn compare(&mut self, result: Reg, comparison: Comparison) {
        if self.source.class_of(comparison.left) != Class::Word {
            let done = self.new_block();
            self.emit(Instruction::LoadImmediate(result, 1));
            self.branch_away(comparison, done);
            self.emit(Instruction::LoadImmediate(result, 0));
            self.emit(Instruction::Jump(done));
            self.current = done;
            return;
        }
        let comparison = constant_last(comparison);
        let last = match comparison.relation {
            Relation::Eq => Instruction::AluImmediate(
                AluOp::LessUnsigned,
                result,
                self.difference(comparison),
                1,
            ),
            Relation::Ne => {
                Instruction::Alu(AluOp::LessUnsigned, result, ZERO, self.difference(comparison))
            }
            _ if self.set_on_less(result, comparison) => return,
            _ => Instruction::AluImmediate(AluOp::Xor, result, result, 1),
        };
        self.emit(last);
    }

    /// A register that is zero just when the operands are equal.
    fn difference(&mut self, Comparison { left, right, .. }: Comparison) -> Reg {
        if right == Operand::Int(0) {
            self.register(left)
        } else {
            self.combine(AluOp::Xor, left, right)
        }
    }

    fn combine(&mut self, op: AluOp, left: Operand, right: Operand) -> Reg {
        let result = self.function.classes.push(Class::Word);
        let instruction = self.alu(op, result, left, right);
        self.emit(instruction);
        result
    }

    /// A binary search over the sorted cases, down to runs that are short or dense.
    fn switch(&mut self, value: Operand, cases: &[(i32, BlockId)], default: BlockId) {
        if cases.len() <= FEW_CASES {
            for &(key, target) in cases {
                self.branch_away(Comparison::new(Relation::Eq, value, Operand::Int(key)), target);
            }
            return self.emit(Instruction::Jump(default));
        }
        let spread = cases[0].0.abs_diff(cases[cases.len() - 1].0) as usize;
        if spread < TABLE_SPREAD * cases.len() && spread < 0x7fff {
            return self.jump_table(value, cases, default);
        }
        let (lower, upper) = cases.split_at(cases.len() / 2);
        let upper_block = self.new_block();
        self.branch_away(
            Comparison::new(Relation::Ge, value, Operand::Int(upper[0].0)),
            upper_block,
        );
        self.switch(value, lower, default);
        self.current = upper_block;
        self.switch(value, upper, default);
    }

    fn jump_table(&mut self, value: Operand, cases: &[(i32, BlockId)], default: BlockId) {
        let lowest = cases[0].0;
        let mut targets = Vec::new();
        for &(key, target) in cases {
            targets.resize(key.abs_diff(lowest) as usize, default);
            targets.push(target);
        }
        let index = match lowest {
            0 => self.register(value),
            _ => self.combine(AluOp::Add, value, Operand::Int(lowest.wrapping_neg())),
        };
        let length = targets.len() as i32;
        let inside = self.compute(Class::Word, |inside| {
            Instruction::AluImmediate(AluOp::LessUnsigned, inside, index, length)
        });
        let (table, dispatch) = (self.function.tables.push(targets), self.new_block());
        self.emit(Instruction::Branch(Test::Registers(Relation::Ne, inside, ZERO), dispatch));
        self.emit(Instruction::Jump(default));
        self.current = dispatch;
        let start = self
            .compute(Class::Word, |start| Instruction::LoadAddress(start, Address::Table(table)));
        let offset = self
            .compute(Class::Word, |offset| Instruction::AluImmediate(AluOp::Shl, offset, index, 2));
        let entry =
            self.compute(Class::Word, |entry| Instruction::Alu(AluOp::Add, entry, start, offset));
        let target = self.compute(Class::Word, |target| {
            Instruction::Load(Width::Word, target, Address::Based(entry, 0))
        });
        self.emit(Instruction::JumpThrough(target, table));
    }
}

fn constant_last(comparison: Comparison) -> Comparison {
    if comparison.left.is_constant() { comparison.swapped() } else { comparison }
}
