//! Three-address code as text, with or without the flow graph's analyses, and for Graphviz.

use super::*;
use crate::analysis::graph::Graph;
use crate::analysis::liveness;
use crate::analysis::loops::Loops;
use crate::analysis::points_to::{OUTSIDE, PointsTo, Set, Site};

/// Of the objects that a pointer may lead to, so many are shown.
const MOST_LISTED: usize = 32;

/// The user's functions, each as a list of blocks.
pub fn code(module: &Module) -> String {
    each_function(module, |printer| printer.listing(|_| Vec::new()))
}

/// As [`code`], with each block's edges, dominator, loop and live temporaries.
pub fn analysed(module: &Module) -> String {
    each_function(module, |printer| {
        let loops = Loops::find(Graph::of(printer.function));
        let live = liveness::live_on_entry(printer.function, &loops.graph);
        printer.listing(|block| {
            let mut notes = vec![
                format!("from: {}", labels(&loops.graph.predecessors[block])),
                format!("to: {}", labels(&loops.graph.successors[block])),
                format!(
                    "immediate dominator: {}",
                    labels(loops.dominators.parent(block).as_slice())
                ),
                format!(
                    "live on entry: {}",
                    list(live[block].iter().map(|temp| printer.temp(temp)))
                ),
            ];
            if let Some(headed) = loops.all.iter().find(|found| found.header == block) {
                notes.push(format!("heads the loop: {}", labels(&headed.blocks)));
            }
            notes
        })
    })
}

/// As [`code`], with the objects that each block's temporaries may point into.
pub fn pointers(module: &Module, points_to: Option<&PointsTo>) -> String {
    let Some(points_to) = points_to else { return code(module) };
    let mut sites: Vec<(Site, Set)> =
        points_to.sites.iter().map(|(&site, &bit)| (site, bit)).collect();
    sites.sort_unstable();
    let name = |site: Site| match site {
        Site::Symbol(id) => module.symbols[id].name.clone(),
        Site::Slot(id, slot) => format!("slot{} of {}", slot.0, module.symbols[id].name),
        Site::Heap(id, temp) => format!("block {} of {}", temp.0, module.symbols[id].name),
    };
    each_function(module, |printer| {
        let (function, sets) = (printer.function, points_to.within(printer.id, printer.function));
        let note = |temp: Temp| {
            let objects = sites
                .iter()
                .filter(|(_, bit)| sets.temps[temp] & bit != 0)
                .map(|&(site, _)| name(site));
            let outside = (sets.temps[temp] & OUTSIDE != 0).then(|| "outside".to_owned());
            format!(
                "{} -> {}",
                printer.temp(temp),
                list(outside.into_iter().chain(objects).take(MOST_LISTED))
            )
        };
        printer.listing(|block| {
            let temps = function
                .parameter_temps()
                .filter(|_| block == ENTRY)
                .chain(function.blocks[block].results());
            temps.filter(|&temp| sets.temps[temp] != 0).map(note).collect()
        })
    })
}

/// The flow graphs of the user's functions. Back edges are dashed.
pub fn graphviz(module: &Module) -> String {
    let clusters = each_function(module, |printer| printer.cluster());
    format!("digraph flow {{\n  node [shape=box, fontname=\"monospace\"];\n{clusters}}}\n")
}

fn each_function(module: &Module, print: impl Fn(&Printer) -> String) -> String {
    let own = module.functions().filter(|&(id, _)| !module.symbols[id].from_library);
    let texts = own.map(|(id, function)| {
        print(&Printer { module, id, name: &module.symbols[id].name, function })
    });
    texts.collect::<Vec<_>>().join("\n")
}

fn list(items: impl Iterator<Item = String>) -> String {
    items.collect::<Vec<_>>().join(", ")
}

fn label(block: BlockId) -> String {
    format!("B{}", block.0)
}

fn labels(blocks: &[BlockId]) -> String {
    list(blocks.iter().copied().map(label))
}

struct Printer<'a> {
    module: &'a Module,
    id: SymbolId,
    name: &'a str,
    function: &'a Function,
}

impl Printer<'_> {
    fn listing(&self, notes: impl Fn(BlockId) -> Vec<String>) -> String {
        let parameters = self.function.parameters.iter().map(|parameter| match parameter.home {
            Home::Temp(temp) => self.temp(temp),
            Home::Slot(slot) => self.object(Object::Slot(slot)),
        });
        let mut text = format!("function {}({})\n", self.name, list(parameters));
        for (id, block) in self.function.blocks.entries() {
            text += &format!("{}:\n", label(id));
            let notes = notes(id).into_iter().filter(|note| !note.ends_with(": "));
            for line in notes.map(|note| format!("; {note}")).chain(self.lines(block)) {
                text += &format!("    {line}\n");
            }
        }
        text
    }

    /// Names hold only letters, digits, `_` and `.`, so nothing here needs escaping.
    fn cluster(&self) -> String {
        let name = self.name;
        let loops = Loops::find(Graph::of(self.function));
        let mut text = format!("  subgraph \"cluster {name}\" {{\n    label=\"{name}\";\n");
        for (id, block) in self.function.blocks.entries() {
            let (from, lines) = (label(id), self.lines(block).join("\\l"));
            text += &format!("    \"{name} {from}\" [label=\"{from}:\\l{lines}\\l\"];\n");
            for &to in &loops.graph.successors[id] {
                let style = if loops.dominators.dominates(to, id) { " [style=dashed]" } else { "" };
                text += &format!("    \"{name} {from}\" -> \"{name} {}\"{style};\n", label(to));
            }
        }
        text + "  }\n"
    }

    fn lines(&self, block: &Block) -> Vec<String> {
        let phis = block.phis.iter().map(|phi| {
            let sources = phi
                .sources
                .iter()
                .map(|&(from, value)| format!("{}: {}", label(from), self.operand(value)));
            format!("{} = phi({})", self.temp(phi.result), list(sources))
        });
        let instructions =
            block.instructions.iter().map(|instruction| self.instruction(instruction));
        phis.chain(instructions).chain([self.exit(&block.exit)]).collect()
    }

    fn instruction(&self, instruction: &Instruction) -> String {
        match instruction {
            Instruction::Assign(result, value) => {
                format!("{} = {}", self.temp(*result), self.value(*value))
            }
            Instruction::Store(place, value) => {
                format!("{} = {}", self.place(*place), self.operand(*value))
            }
            Instruction::Call(call) => self.call(call),
        }
    }

    fn call(&self, call: &Call) -> String {
        let arguments = list(call.arguments.iter().map(|argument| match argument.words {
            Some(words) => format!("{words} words at {}", self.operand(argument.value)),
            None => self.operand(argument.value),
        }));
        let callee = match call.target() {
            Some(symbol) => self.object(Object::Symbol(symbol)),
            None if call.kind == CallKind::System => {
                format!("system {}", self.operand(call.callee))
            }
            None => format!("*{}", self.operand(call.callee)),
        };
        let results = list(call.results.iter().map(|&result| self.temp(result)));
        let equals = if results.is_empty() { "" } else { " = " };
        format!("{results}{equals}call {callee}({arguments})")
    }

    fn exit(&self, exit: &Exit) -> String {
        match exit {
            Exit::Jump(target) => format!("goto {}", label(*target)),
            Exit::Branch { test, yes, no } => {
                format!("if {} goto {} else {}", self.comparison(*test), label(*yes), label(*no))
            }
            Exit::Switch { value, cases, default } => {
                let cases =
                    list(cases.iter().map(|&(key, target)| format!("{key}: {}", label(target))));
                format!("switch {} ({cases}) else {}", self.operand(*value), label(*default))
            }
            Exit::Return(values) if values.is_empty() => "return".to_owned(),
            Exit::Return(values) => {
                format!("return {}", list(values.iter().map(|&value| self.operand(value))))
            }
        }
    }

    fn value(&self, value: Value) -> String {
        match value {
            Value::Copy(operand) => self.operand(operand),
            Value::Unary(op, operand) => format!("{} {}", unary_name(op), self.operand(operand)),
            Value::Binary(op, left, right) => {
                format!("{} {} {}", self.operand(left), binary_name(op), self.operand(right))
            }
            Value::Compare(test) => self.comparison(test),
            Value::Load(place) => self.place(place),
        }
    }

    fn comparison(&self, test: Comparison) -> String {
        format!(
            "{} {} {}",
            self.operand(test.left),
            test.relation.symbol(),
            self.operand(test.right)
        )
    }

    fn place(&self, place: Place) -> String {
        let width = format!("{:?}", place.width).to_lowercase();
        let volatile = if place.volatile { "volatile " } else { "" };
        format!("{volatile}{width}[{}{}]", self.operand(place.base), displacement(place.offset))
    }

    fn operand(&self, operand: Operand) -> String {
        match operand {
            Operand::Temp(temp) => self.temp(temp),
            Operand::Int(value) => value.to_string(),
            Operand::Single(bits) => format!("{:?}f", f32::from_bits(bits)),
            Operand::Double(bits) => format!("{:?}", f64::from_bits(bits)),
            Operand::Address(object, offset) => {
                format!("&{}{}", self.object(object), displacement(offset))
            }
        }
    }

    fn object(&self, object: Object) -> String {
        match object {
            Object::Slot(slot) => format!("slot{}", slot.0),
            Object::Symbol(symbol) => self.module.symbols[symbol].name.clone(),
        }
    }

    fn temp(&self, temp: Temp) -> String {
        match &self.function.temps[temp].name {
            Some(name) => format!("{name}.{}", temp.0),
            None => format!("t{}", temp.0),
        }
    }
}

fn displacement(offset: i32) -> String {
    if offset == 0 { String::new() } else { format!("{offset:+}") }
}

fn unary_name(op: UnaryOp) -> &'static str {
    match op {
        UnaryOp::Negate => "-",
        UnaryOp::Absolute => "abs",
        UnaryOp::SquareRoot => "sqrt",
        UnaryOp::SignExtend8 => "(i8)",
        UnaryOp::SignExtend16 => "(i16)",
        UnaryOp::Convert(Class::Word) => "(word)",
        UnaryOp::Convert(Class::Single) => "(single)",
        UnaryOp::Convert(Class::Double) => "(double)",
    }
}

fn binary_name(op: BinaryOp) -> &'static str {
    match op {
        BinaryOp::Add => "+",
        BinaryOp::Sub => "-",
        BinaryOp::Mul => "*",
        BinaryOp::Div => "/",
        BinaryOp::Rem => "%",
        BinaryOp::DivUnsigned => "/u",
        BinaryOp::RemUnsigned => "%u",
        BinaryOp::MulHigh => "*high",
        BinaryOp::And => "&",
        BinaryOp::Or => "|",
        BinaryOp::Xor => "^",
        BinaryOp::Shl => "<<",
        BinaryOp::Shr => ">>",
        BinaryOp::ShrUnsigned => ">>u",
    }
}

impl Relation {
    pub fn symbol(self) -> &'static str {
        match self {
            Self::Eq => "==",
            Self::Ne => "!=",
            Self::Lt => "<",
            Self::Le => "<=",
            Self::Gt => ">",
            Self::Ge => ">=",
            Self::Below => "<u",
            Self::BelowEq => "<=u",
            Self::Above => ">u",
            Self::AboveEq => ">=u",
        }
    }
}
