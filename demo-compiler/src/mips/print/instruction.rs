//! One instruction as a line of assembly.

use super::{label, name};
use crate::ir::{BinaryOp, Class, Relation, SymbolId, UnaryOp, Width};
use crate::mips::Program;
use crate::mips::instruction::{Address, AluOp, Callee, HiLoOp, Instruction, TableId, Test};
use crate::mips::register::{RA, T9, ZERO};
use crate::options::Target;

pub fn table_label(routine: SymbolId, table: TableId) -> String {
    format!(".LT{}_{}", routine.0, table.0)
}

/// SPIM reads `x+-4`, but not `x-4`.
pub fn symbol_plus(program: &Program, symbol: SymbolId, offset: i32) -> String {
    if offset == 0 { name(program, symbol) } else { format!("{}+{offset}", name(program, symbol)) }
}

pub fn line(program: &Program, routine: SymbolId, instruction: Instruction) -> String {
    use Instruction::*;
    let at = |address: Address| match address {
        Address::Based(base, offset) => format!("{offset}({base})"),
        Address::Symbol(symbol, offset) => symbol_plus(program, symbol, offset),
        Address::Table(table) => table_label(routine, table),
        Address::Slot(slot, offset) => format!("{offset}(slot{})", slot.0),
        Address::Incoming(offset) => format!("{offset}(arguments)"),
    };
    // Without `$zero` the GNU assembler would add checks of its own, and fetch the quotient.
    let linux = program.target == Target::Linux;
    let no_result = if linux { "$zero, " } else { "" };
    let text = match instruction {
        Label(block) => return format!("{}:", label(routine, block)),
        Alu(op, result, left, right) => format!("{} {result}, {left}, {right}", alu_names(op).0),
        AluImmediate(op, result, left, value) => {
            format!("{} {result}, {left}, {value}", alu_names(op).1)
        }
        // SPIM would make two instructions of this `li`, and the code's size must be known.
        LoadImmediate(result, value @ -0x8000..0) => format!("addiu {result}, {ZERO}, {value}"),
        LoadImmediate(result, value) => format!("li {result}, {value}"),
        LoadAddress(result, address) => format!("la {result}, {}", at(address)),
        Move(Class::Word, result, source) => format!("move {result}, {source}"),
        Move(class, result, source) => format!("mov.{} {result}, {source}", suffix(class)),
        MoveIf(true, result, source, test) => format!("movn {result}, {source}, {test}"),
        MoveIf(false, result, source, test) => format!("movz {result}, {source}, {test}"),
        SignExtend(Width::I8, result, source) => format!("seb {result}, {source}"),
        SignExtend(_, result, source) => format!("seh {result}, {source}"),
        HiLo(HiLoOp::Div, left, right) => format!("div {no_result}{left}, {right}"),
        HiLo(HiLoOp::DivUnsigned, left, right) => format!("divu {no_result}{left}, {right}"),
        HiLo(HiLoOp::MulUnsigned, left, right) => format!("multu {left}, {right}"),
        MoveToHi(source) => format!("mthi {source}"),
        MoveFromHi(result) => format!("mfhi {result}"),
        MoveFromLo(result) => format!("mflo {result}"),
        // Code 7 makes Linux report a division by zero.
        TrapIfZero(divisor) => format!("teq {divisor}, {ZERO}{}", if linux { ", 7" } else { "" }),
        Load(width, result, address) => {
            format!("{} {result}, {}", memory_names(width).0, at(address))
        }
        Store(width, source, address) => {
            format!("{} {source}, {}", memory_names(width).1, at(address))
        }
        Float(op, class, result, left, right) => {
            format!("{}.{} {result}, {left}, {right}", float_name(op), suffix(class))
        }
        FloatUnary(op, class, result, source) => {
            format!("{}.{} {result}, {source}", unary_name(op), suffix(class))
        }
        FloatCompare(relation, class, left, right) => {
            // The ordered forms do not trap on NaN.
            let ordered = if relation == Relation::Eq { "" } else { "o" };
            format!("c.{ordered}{}.{} {left}, {right}", relation_name(relation), suffix(class))
        }
        MoveToFloat(result, source) => format!("mtc1 {source}, {result}"),
        MoveFromFloat(result, source) => format!("mfc1 {result}, {source}"),
        Call(Callee::Direct(symbol), _) => format!("jal {}", name(program, symbol)),
        Call(Callee::Indirect, _) => format!("jalr {T9}"),
        Call(Callee::System, _) => "syscall".to_owned(),
        Jump(target) => format!("j {}", label(routine, target)),
        Branch(test, target) => format!("{}{}", branch(test), label(routine, target)),
        JumpThrough(target, _) => format!("jr {target}"),
        Return(_) => format!("jr {RA}"),
        Nop => "nop".to_owned(),
    };
    match text.split_once(' ') {
        Some((mnemonic, operands)) => format!("\t{mnemonic:<7} {operands}"),
        None => format!("\t{text}"),
    }
}

fn branch(test: Test) -> String {
    match test {
        Test::Flag(true) => "bc1t ".to_owned(),
        Test::Flag(false) => "bc1f ".to_owned(),
        Test::Registers(relation, left, ZERO) => format!("b{}z {left}, ", relation_name(relation)),
        Test::Registers(relation, left, right) => {
            format!("b{} {left}, {right}, ", relation_name(relation))
        }
    }
}

fn relation_name(relation: Relation) -> String {
    format!("{relation:?}").to_lowercase()
}

/// The names of the forms with two registers, and with a register and a constant.
fn alu_names(op: AluOp) -> (&'static str, &'static str) {
    match op {
        AluOp::Add => ("addu", "addiu"),
        AluOp::Sub => ("subu", "subu"),
        AluOp::Mul => ("mul", "mul"),
        AluOp::And => ("and", "andi"),
        AluOp::Or => ("or", "ori"),
        AluOp::Xor => ("xor", "xori"),
        AluOp::Nor => ("nor", "nor"),
        AluOp::Less => ("slt", "slti"),
        AluOp::LessUnsigned => ("sltu", "sltiu"),
        AluOp::Shl => ("sllv", "sll"),
        AluOp::Shr => ("srav", "sra"),
        AluOp::ShrUnsigned => ("srlv", "srl"),
    }
}

/// The names of the load and the store.
fn memory_names(width: Width) -> (&'static str, &'static str) {
    match width {
        Width::I8 => ("lb", "sb"),
        Width::U8 => ("lbu", "sb"),
        Width::I16 => ("lh", "sh"),
        Width::U16 => ("lhu", "sh"),
        Width::Word => ("lw", "sw"),
        Width::Single => ("lwc1", "swc1"),
        Width::Double => ("ldc1", "sdc1"),
    }
}

fn float_name(op: BinaryOp) -> String {
    format!("{op:?}").to_lowercase()
}

fn unary_name(op: UnaryOp) -> &'static str {
    match op {
        UnaryOp::Negate => "neg",
        UnaryOp::Absolute => "abs",
        UnaryOp::SquareRoot => "sqrt",
        UnaryOp::Convert(Class::Word) => "trunc.w",
        UnaryOp::Convert(Class::Single) => "cvt.s",
        UnaryOp::Convert(Class::Double) => "cvt.d",
        UnaryOp::SignExtend8 | UnaryOp::SignExtend16 => unreachable!("only words are extended"),
    }
}

fn suffix(class: Class) -> char {
    match class {
        Class::Word => 'w',
        Class::Single => 's',
        Class::Double => 'd',
    }
}
