//! The tokens and the syntax tree as text. What the built-in headers contribute is left out.

use super::ast::*;
use super::lexeme::{Lexeme, Piece};
use super::literal::Constant;
use crate::outline::Outline;
use crate::problem::Files;

/// A line for each token: its line in the source, its kind and its text.
pub fn tokens(pieces: &[Piece], files: &Files) -> String {
    let line = |piece: &Piece| {
        let kind = match piece.lexeme {
            Lexeme::Keyword(_) | Lexeme::Refused => "keyword",
            Lexeme::Word => "identifier",
            Lexeme::Number => "number",
            Lexeme::Character => "character",
            Lexeme::Text => "string",
            Lexeme::Punctuator(_) => "punctuator",
            _ => "other",
        };
        format!("{:<5}{kind:<12}{}\n", files.line(piece.span.start), piece.text)
    };
    pieces.iter().filter(|piece| !files.is_built_in(piece.span)).map(line).collect()
}

pub fn tree(unit: &[External], files: &Files) -> String {
    let mut out = Outline::default();
    for external in unit {
        match external {
            External::Declaration(item) if files.is_built_in(item.specifiers.span) => {}
            External::Declaration(item) => declaration(item, &mut out),
            External::Assertion(item) => assertion(item, &mut out),
            External::Function(head, body) => out.node("function", |out| {
                specifiers(&head.specifiers, out);
                declarator(&head.declarator, out);
                head.old_declarations.iter().for_each(|item| declaration(item, out));
                block(body, out);
            }),
        }
    }
    out.text
}

fn word(keyword: impl std::fmt::Debug) -> String {
    format!("{keyword:?}").to_lowercase()
}

fn tag(name: &Option<Identifier>) -> &str {
    name.as_ref().map_or("(no tag)", |tag| &tag.name)
}

fn declaration(declaration: &Declaration, out: &mut Outline) {
    out.node("declaration", |out| {
        specifiers(&declaration.specifiers, out);
        for (declared, value) in &declaration.declarators {
            declarator(declared, out);
            value.iter().for_each(|value| out.node("=", |out| initializer(value, out)));
        }
    });
}

fn assertion(assertion: &Assertion, out: &mut Outline) {
    out.node("static assertion", |out| expression(&assertion.condition, out));
}

fn specifiers(specifiers: &Specifiers, out: &mut Outline) {
    for specifier in &specifiers.list {
        match specifier {
            Specifier::Storage(storage) => out.leaf(word(storage)),
            Specifier::Qualifier(qualifier) => out.leaf(word(qualifier)),
            Specifier::Inline => out.leaf("inline"),
            Specifier::NoReturn => out.leaf("noreturn"),
            Specifier::Basic(basic) => out.leaf(word(basic)),
            Specifier::Named(name) => out.leaf(format!("type name {}", name.name)),
            Specifier::Record(kind, name, body) => {
                out.node(format!("{} {}", word(kind), tag(name)), |out| {
                    body.iter().flatten().for_each(|item| members(item, out));
                })
            }
            Specifier::Enum(name, body) => out.node(format!("enum {}", tag(name)), |out| {
                for item in body.iter().flatten() {
                    out.node(&item.name.name, |out| {
                        item.value.iter().for_each(|value| expression(value, out))
                    });
                }
            }),
        }
    }
}

fn members(members: &Members, out: &mut Outline) {
    out.node("members", |out| {
        specifiers(&members.specifiers, out);
        for member in &members.list {
            declarator(&member.declarator, out);
            member.width.iter().for_each(|width| out.node("width", |out| expression(width, out)));
        }
    });
}

fn declarator(declarator: &Declarator, out: &mut Outline) {
    let label = match &declarator.name {
        Some(name) => format!("declarator {name}"),
        None if declarator.derivations.is_empty() => return,
        None => "declarator".to_owned(),
    };
    out.node(label, |out| declarator.derivations.iter().for_each(|item| derivation(item, out)));
}

fn derivation(derivation: &Derivation, out: &mut Outline) {
    match derivation {
        Derivation::Pointer(qualifiers) => out.node("pointer", |out| {
            qualifiers.iter().for_each(|qualifier| out.leaf(word(qualifier)))
        }),
        Derivation::Array(Length::Given(length), _) => {
            out.node("array", |out| expression(length, out))
        }
        Derivation::Array(..) => out.leaf("array"),
        Derivation::Function(Parameters::Names(names)) => {
            out.node("parameters", |out| names.iter().for_each(|name| out.leaf(&name.name)))
        }
        Derivation::Function(Parameters::Typed { list, variadic }) => {
            out.node(if *variadic { "parameters, and more" } else { "parameters" }, |out| {
                list.iter().for_each(|item| type_name(item, out))
            });
        }
    }
}

fn type_name(name: &TypeName, out: &mut Outline) {
    out.node("type", |out| {
        specifiers(&name.specifiers, out);
        declarator(&name.declarator, out);
    });
}

fn initializer(value: &Initializer, out: &mut Outline) {
    let item = |item: &Designated, out: &mut Outline| {
        for designator in &item.path {
            match designator {
                Designator::Member(member) => out.leaf(format!("at member {}", member.name)),
                Designator::Index(index) => out.node("at index", |out| expression(index, out)),
            }
        }
        initializer(&item.value, out);
    };
    match value {
        Initializer::Single(value) => expression(value, out),
        Initializer::List(items, _) => {
            out.node("list", |out| items.iter().for_each(|each| item(each, out)))
        }
    }
}

fn block(statements: &[Statement], out: &mut Outline) {
    out.node("block", |out| statements.iter().for_each(|item| statement(item, out)));
}

fn statement(item: &Statement, out: &mut Outline) {
    let mut headed = |label: &str, head: Option<&Expr>, bodies: &[Option<&Statement>]| {
        out.node(label, |out| {
            head.into_iter().for_each(|head| expression(head, out));
            bodies.iter().flatten().for_each(|body| statement(body, out));
        });
    };
    match &item.kind {
        StatementKind::Declaration(item) => declaration(item, out),
        StatementKind::Assertion(item) => assertion(item, out),
        StatementKind::Expression(Some(value)) => expression(value, out),
        StatementKind::Expression(None) => out.leaf("nothing"),
        StatementKind::Block(statements) => block(statements, out),
        StatementKind::If(condition, yes, no) => {
            headed("if", Some(condition), &[Some(yes), no.as_deref()])
        }
        StatementKind::Switch(value, body) => headed("switch", Some(value), &[Some(body)]),
        StatementKind::While(condition, body) => headed("while", Some(condition), &[Some(body)]),
        StatementKind::DoWhile(body, condition) => {
            headed("do while", Some(condition), &[Some(body)])
        }
        StatementKind::For(parts) => out.node("for", |out| {
            statement(&parts.start, out);
            for part in [&parts.condition, &parts.step] {
                match part {
                    Some(part) => expression(part, out),
                    None => out.leaf("nothing"),
                }
            }
            statement(&parts.body, out);
        }),
        StatementKind::Label(label) => out.leaf(format!("label {}", label.name)),
        StatementKind::Case(value) => headed("case", Some(value), &[]),
        StatementKind::Default => out.leaf("default"),
        StatementKind::Goto(label) => out.leaf(format!("goto {}", label.name)),
        StatementKind::Continue => out.leaf("continue"),
        StatementKind::Break => out.leaf("break"),
        StatementKind::Return(value) => headed("return", value.as_ref(), &[]),
    }
}

fn expression(expr: &Expr, out: &mut Outline) {
    out.node(label(&expr.kind), |out| {
        match &*expr.kind {
            ExprKind::Cast(name, _) | ExprKind::SizeOfType(name) | ExprKind::AlignOf(name) => {
                type_name(name, out)
            }
            ExprKind::Literal(name, value) => {
                type_name(name, out);
                initializer(value, out);
            }
            ExprKind::Block(statements) => block(statements, out),
            ExprKind::Generic(_, choices) => {
                choices.iter().flat_map(|choice| &choice.ty).for_each(|name| type_name(name, out))
            }
            _ => {}
        }
        expr.kind.operands().into_iter().for_each(|operand| expression(operand, out));
    });
}

fn label(kind: &ExprKind) -> String {
    match kind {
        ExprKind::Name(name) => name.to_string(),
        ExprKind::Constant(Constant::Integer { value, .. }) => value.to_string(),
        ExprKind::Constant(Constant::Floating(value, _)) => format!("{value:?}"),
        ExprKind::Constant(Constant::Character(value)) => format!("character {value}"),
        ExprKind::Text(text) => format!("\"{}\"", text.bytes.escape_ascii()),
        ExprKind::Unary(op @ (UnaryOp::PostIncrement | UnaryOp::PostDecrement), _) => {
            format!("postfix {}", op.symbol())
        }
        ExprKind::Unary(op, _) => format!("prefix {}", op.symbol()),
        ExprKind::Binary(op, ..) => op.symbol().to_owned(),
        ExprKind::Assign(op, ..) => format!("{}=", op.map_or("", BinaryOp::symbol)),
        ExprKind::Member(_, member) => format!(".{}", member.name),
        ExprKind::Arrow(_, member) => format!("->{}", member.name),
        ExprKind::Conditional(..) => "?:".to_owned(),
        ExprKind::Comma(..) => ",".to_owned(),
        ExprKind::Index(..) => "index".to_owned(),
        ExprKind::Call(..) => "call".to_owned(),
        ExprKind::Cast(..) => "cast".to_owned(),
        ExprKind::SizeOfType(_) => "sizeof".to_owned(),
        ExprKind::AlignOf(_) => "alignof".to_owned(),
        ExprKind::Literal(..) => "compound literal".to_owned(),
        ExprKind::Block(_) => "statement expression".to_owned(),
        ExprKind::Generic(..) => "generic selection".to_owned(),
        ExprKind::Unsupported(feature) => format!("unsupported: {feature}"),
    }
}
