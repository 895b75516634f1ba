//! The typed tree as text: each scope with its variables, and each expression with its type.

use super::typed::*;
use crate::outline::Outline;
use crate::problem::Files;

pub fn tree(unit: &Unit, files: &Files) -> String {
    let mut out = Outline::default();
    for global in unit.globals.iter().filter(|global| !files.is_built_in(global.span)) {
        let declaration = unit.types.spell_around(global.ty, global.name.to_string());
        let storage = match global.content {
            Content::Elsewhere => "extern ",
            _ if global.exported => "",
            _ => "static ",
        };
        out.node(format!("{storage}{declaration}"), |out| {
            if let Content::Function(function) = &global.content {
                Printer { unit, function }.statements(&function.body, out);
            }
        });
    }
    out.text
}

struct Printer<'a> {
    unit: &'a Unit,
    function: &'a Function,
}

impl Printer<'_> {
    fn label(&self, label: LabelId) -> String {
        format!("{}.{}", self.function.labels[label], label.0)
    }

    /// A variable's number tells it from others of the same name.
    fn local(&self, local: LocalId) -> String {
        format!("{}.{}", self.function.locals[local].name, local.0)
    }

    fn statements(&self, statements: &[Statement], out: &mut Outline) {
        statements.iter().for_each(|statement| self.statement(statement, out));
    }

    fn statement(&self, statement: &Statement, out: &mut Outline) {
        match statement {
            Statement::Evaluate(value) => self.expression(value, out),
            Statement::Initialise(local, values) => out
                .node(format!("initialise {}", self.local(*local)), |out| {
                    self.initializer(values, out)
                }),
            Statement::Allocate(local, size) => out
                .node(format!("allocate {}", self.local(*local)), |out| self.expression(size, out)),
            Statement::Block(locals, statements) if locals.is_empty() => {
                self.statements(statements, out)
            }
            Statement::Block(locals, statements) => {
                let declare = |&local: &LocalId| {
                    self.unit.types.spell_around(self.function.locals[local].ty, self.local(local))
                };
                let declared: Vec<String> = locals.iter().map(declare).collect();
                out.node(format!("scope of {}", declared.join(", ")), |out| {
                    self.statements(statements, out)
                });
            }
            Statement::If(condition, yes, no) => out.node("if", |out| {
                self.expression(condition, out);
                out.node("then", |out| self.statement(yes, out));
                no.iter().for_each(|no| out.node("else", |out| self.statement(no, out)));
            }),
            Statement::Loop(parts) => {
                out.node(if parts.tests_first { "while" } else { "do while" }, |out| {
                    parts.condition.iter().for_each(|condition| self.expression(condition, out));
                    out.node("body", |out| self.statement(&parts.body, out));
                    parts
                        .step
                        .iter()
                        .for_each(|step| out.node("step", |out| self.expression(step, out)));
                })
            }
            Statement::Switch(parts) => out.node("switch", |out| {
                self.expression(&parts.value, out);
                self.statement(&parts.body, out);
            }),
            Statement::Label(label) => out.leaf(format!("{}:", self.label(*label))),
            Statement::Goto(label) => out.leaf(format!("goto {}", self.label(*label))),
            Statement::Return(value) => {
                out.node("return", |out| value.iter().for_each(|value| self.expression(value, out)))
            }
        }
    }

    fn initializer(&self, values: &Initializer, out: &mut Outline) {
        for (field, value) in values {
            match values.len() {
                1 if field.offset == 0 => self.expression(value, out),
                _ => {
                    out.node(format!("at byte {}", field.offset), |out| self.expression(value, out))
                }
            }
        }
    }

    fn expression(&self, expr: &Expr, out: &mut Outline) {
        let named = |name: &str| name.to_owned();
        let (label, operands): (String, Vec<&Expr>) = match &*expr.kind {
            ExprKind::Integer(value) => (value.to_string(), Vec::new()),
            ExprKind::Floating(value) => (format!("{value:?}"), Vec::new()),
            ExprKind::Global(id) => (named(&self.unit.globals[*id].name), Vec::new()),
            ExprKind::Local(id) | ExprKind::Literal(id, _) => (self.local(*id), Vec::new()),
            ExprKind::Dereference(pointer) => (named("object at"), vec![pointer]),
            ExprKind::Member(record, field) => {
                (format!("member at byte {}", field.offset), vec![record])
            }
            ExprKind::AddressOf(object) => (named("address of"), vec![object]),
            ExprKind::Convert(operand) => (named("convert"), vec![operand]),
            ExprKind::Negate(operand) => (named("-"), vec![operand]),
            ExprKind::Not(operand) => (named("!"), vec![operand]),
            ExprKind::Binary(op, left, right) => (named(op.symbol()), vec![left, right]),
            ExprKind::Conditional(condition, yes, no) => (named("?:"), vec![condition, yes, no]),
            ExprKind::Comma(first, second) => (named(","), vec![first, second]),
            ExprKind::Assign(target, value) => (named("="), vec![target, value]),
            ExprKind::Update { target, value, yields_old } => (
                named(if *yields_old { "update afterwards" } else { "update" }),
                vec![target, value],
            ),
            ExprKind::Old => (named("old value"), Vec::new()),
            ExprKind::Call(callee, arguments) => {
                (named("call"), [callee].into_iter().chain(arguments).collect())
            }
            ExprKind::Builtin(builtin, arguments) => {
                (format!("{builtin:?}"), arguments.iter().collect())
            }
            ExprKind::Block(_, value) => (named("block"), value.iter().collect()),
        };
        out.node(format!("{label} : {}", self.unit.types.spell(expr.ty)), |out| {
            match &*expr.kind {
                ExprKind::Literal(_, values) => self.initializer(values, out),
                ExprKind::Block(statements, _) => self.statements(statements, out),
                _ => {}
            }
            operands.into_iter().for_each(|operand| self.expression(operand, out));
        });
    }
}
