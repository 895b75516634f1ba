//! Lowering: the typed tree in, three-address code in basic blocks out (Aho, Lam, Sethi and
//! Ullman, chapter 6).
//!
//! A scalar variable whose address is never taken becomes a temporary; anything else gets a slot.
//! An integer narrower than a word is always held extended to one.

mod call;
mod condition;
mod convert;
mod data;
mod expression;
mod location;
mod long_long;
mod statement;

use std::collections::BTreeMap;

use self::location::Location;
use crate::index::{Id, IndexVec};
use crate::ir::*;
use crate::limits;
use crate::problem::Problem;
use crate::sema::typed::{self, Content, GlobalId, LabelId, LocalId, Unit};
use crate::sema::types::{Kind, Precision, Type, Types};

/// The value of an expression.
#[derive(Clone, Copy)]
enum Held {
    Nothing,
    /// A scalar, or the address of a structure.
    One(Operand),
    /// The low and high words of a `long long`.
    Two(Operand, Operand),
}

/// The symbols of the library routines that the code needs, which come after the unit's own.
struct Helpers {
    first: usize,
    symbols: BTreeMap<&'static str, SymbolId>,
}

struct Lowerer<'a> {
    types: &'a Types,
    source: &'a typed::Function,
    helpers: &'a mut Helpers,
    /// Whether a loop tests at its end, and once before it starts.
    rotates_loops: bool,
    function: Function,
    current: BlockId,
    locals: IndexVec<LocalId, Location>,
    labels: IndexVec<LabelId, BlockId>,
    result: Type,
    /// Where the caller wants a structure that is returned.
    result_address: Option<Operand>,
    unnamed_arguments: Option<SlotId>,
    /// The old values of the targets of the compound assignments under way.
    old_values: Vec<Held>,
}

pub fn lower(
    unit: &Unit,
    rotate_loops: bool,
    from_library: bool,
    problems: &mut Vec<Problem>,
) -> Module {
    let mut helpers = Helpers { first: unit.globals.len(), symbols: BTreeMap::new() };
    let mut module = Module::default();
    for global in unit.globals.iter() {
        let definition = match &global.content {
            Content::Elsewhere => Definition::Elsewhere,
            Content::Function(source) => {
                let function =
                    Lowerer::new(&unit.types, source, &mut helpers, rotate_loops).function(global);
                if function.slots.iter().map(|slot| u64::from(slot.size)).sum::<u64>()
                    > limits::TOTAL_BYTES
                {
                    let message = format!(
                        "the variables of `{}` take more than {} MiB",
                        global.name,
                        limits::TOTAL_BYTES >> 20
                    );
                    problems.push(Problem::error(global.span, message));
                }
                Definition::Function(function)
            }
            _ => Definition::Data(data::image(global, &unit.types)),
        };
        module.symbols.push(Symbol {
            name: global.name.to_string(),
            exported: global.exported,
            from_library,
            span: global.span,
            definition,
        });
    }
    let mut needed: Vec<_> = helpers.symbols.into_iter().collect();
    needed.sort_by_key(|&(_, id)| id);
    for (name, _) in needed {
        let span = module.symbols[SymbolId(0)].span;
        module.symbols.push(Symbol {
            name: name.to_owned(),
            exported: true,
            from_library,
            span,
            definition: Definition::Elsewhere,
        });
    }
    module
}

fn symbol(global: GlobalId) -> SymbolId {
    SymbolId(global.0)
}

/// The class of a scalar, or of each half of a `long long`, or of a structure's address.
fn class_of(ty: Type) -> Class {
    match ty.kind {
        Kind::Floating(Precision::Float) => Class::Single,
        Kind::Floating(_) => Class::Double,
        _ => Class::Word,
    }
}

impl Held {
    fn parts(self) -> Vec<Operand> {
        match self {
            Self::Nothing => Vec::new(),
            Self::One(only) => vec![only],
            Self::Two(low, high) => vec![low, high],
        }
    }

    /// The only operand, or the low word.
    fn first(self) -> Operand {
        self.pair().0
    }

    fn pair(self) -> (Operand, Operand) {
        match self {
            Self::Nothing => unreachable!("a `void` expression is never used as a value"),
            Self::One(only) => (only, Operand::Int(0)),
            Self::Two(low, high) => (low, high),
        }
    }

    fn temps(self) -> Vec<Temp> {
        self.parts().into_iter().filter_map(Operand::temp).collect()
    }
}

impl<'a> Lowerer<'a> {
    fn new(
        types: &'a Types,
        source: &'a typed::Function,
        helpers: &'a mut Helpers,
        rotate_loops: bool,
    ) -> Self {
        let mut function = Function::default();
        let current = function.blocks.push(Block::default());
        let labels = source.labels.iter().map(|_| function.blocks.push(Block::default())).collect();
        Self {
            types,
            source,
            helpers,
            // A condition with statements in it may hold a label, and so cannot be lowered twice.
            rotates_loops: rotate_loops && !source.has_statement_expression,
            function,
            current,
            locals: IndexVec::default(),
            labels,
            result: crate::sema::types::VOID,
            result_address: None,
            unnamed_arguments: None,
            old_values: Vec::new(),
        }
    }

    fn function(mut self, global: &typed::Global) -> Function {
        let source = self.source;
        self.locals = source.locals.iter().map(|local| self.new_variable(local)).collect();
        if let Some(signature) = self.types.signature(global.ty) {
            self.result = signature.result;
            self.receive_parameters(signature.variadic);
        }
        if &*global.name == "main" && self.result.is_void() {
            self.result = crate::sema::types::INT;
        }
        for &pointer in &source.allocations {
            self.store(self.locals[pointer], Held::One(Operand::Int(0)));
        }
        source.body.iter().for_each(|statement| self.statement(statement));
        self.give_back(None);
        self.function.prune();
        self.function
    }

    fn new_block(&mut self) -> BlockId {
        self.function.blocks.push(Block::default())
    }

    /// Ends the present block, and goes on in `next`.
    fn finish(&mut self, exit: Exit, next: BlockId) {
        self.function.blocks[self.current].exit = exit;
        self.current = next;
    }

    fn fall_into(&mut self, next: BlockId) {
        self.finish(Exit::Jump(next), next);
    }

    /// Ends the present block. What follows is unreachable until the next label.
    fn leave(&mut self, exit: Exit) {
        let unreachable = self.new_block();
        self.finish(exit, unreachable);
    }

    fn emit(&mut self, instruction: Instruction) {
        self.function.blocks[self.current].instructions.push(instruction);
    }

    fn compute(&mut self, class: Class, value: Value) -> Operand {
        let result = self.function.new_temp(class);
        self.emit(Instruction::Assign(result, value));
        Operand::Temp(result)
    }

    fn binary(&mut self, op: BinaryOp, left: Operand, right: Operand) -> Operand {
        self.compute(self.function.class_of(left), Value::Binary(op, left, right))
    }

    fn compare(&mut self, relation: Relation, left: Operand, right: Operand) -> Operand {
        self.compute(Class::Word, Value::Compare(Comparison::new(relation, left, right)))
    }

    /// Fresh temporaries for a value of this type.
    fn new_temps(&mut self, ty: Type) -> Held {
        let mut fresh = || Operand::Temp(self.function.new_temp(class_of(ty)));
        match ty {
            _ if ty.is_void() => Held::Nothing,
            _ if ty.is_long_long() => Held::Two(fresh(), fresh()),
            _ => Held::One(fresh()),
        }
    }

    fn copy(&mut self, to: Held, from: Held) {
        for (temp, operand) in to.temps().into_iter().zip(from.parts()) {
            self.emit(Instruction::Assign(temp, Value::Copy(operand)));
        }
    }

    /// The value in temporaries of its own, which no assignment to a variable can change.
    fn snapshot(&mut self, value: Held) -> Held {
        let mut copy =
            |operand: Operand| self.compute(self.function.class_of(operand), Value::Copy(operand));
        match value {
            Held::Nothing => value,
            Held::One(only) => Held::One(copy(only)),
            Held::Two(low, high) => Held::Two(copy(low), copy(high)),
        }
    }

    fn size(&self, ty: Type) -> u32 {
        self.types.size(ty).unwrap_or(0)
    }

    /// A slot of whole words, so that it can be passed as an argument.
    fn new_slot(&mut self, ty: Type) -> SlotId {
        self.function.slots.push(Slot {
            size: self.size(ty).next_multiple_of(4),
            align: self.types.align(ty).max(4),
        })
    }

    fn helper(&mut self, name: &'static str) -> Operand {
        let next = SymbolId::new(self.helpers.first + self.helpers.symbols.len());
        Operand::Address(Object::Symbol(*self.helpers.symbols.entry(name).or_insert(next)), 0)
    }
}

fn slot_address(slot: SlotId) -> Operand {
    Operand::Address(Object::Slot(slot), 0)
}
