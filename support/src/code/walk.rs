//! Statements and expressions in, a [`Body`] out: one walk over syn's tree, with Rust's scopes.

use std::collections::HashMap;
use std::mem;

use proc_macro2::{Ident, Span};
use syn::{BinOp, Expr, Stmt};

use super::body::{Access, Binder, Body, Discard, Ending, Name, Return, Role, Shape, Step, Test};
use super::{Kind, Language, Place, Token, tokens};
use crate::Listed;

/// The text that syn has read, and where it lies in the spec.
#[derive(Clone, Copy)]
pub(super) struct Text<'a> {
    /// The whole spec.
    pub spec: &'a str,
    /// The part that was parsed, with its masks.
    pub code: &'a str,
    pub offset: usize,
}

impl<'a> Text<'a> {
    pub fn place(self, span: Span) -> Place {
        let range = span.byte_range();
        range.start + self.offset..range.end + self.offset
    }

    pub fn word(self, ident: &Ident) -> &'a str {
        let written = &self.spec[self.place(ident.span())];
        written.strip_prefix("r#").unwrap_or(written)
    }

    /// All of a `macro_rules!` but its attributes.
    pub fn definition(self, item: &syn::ItemMacro) -> Place {
        let end =
            item.semi_token.as_ref().map_or(item.mac.delimiter.span().close(), |end| end.span);
        self.place(item.mac.path.segments[0].ident.span()).start..self.place(end).end
    }

    pub fn last_word(self, path: &syn::Path) -> &'a str {
        path.segments.last().map_or("", |last| self.word(&last.ident))
    }
}

pub(super) struct Walker<'a> {
    pub text: Text<'a>,
    pub body: Body,
    /// The binders in scope, the innermost last; and the same by name.
    scope: Vec<usize>,
    visible: HashMap<&'a str, Vec<usize>>,
    pub is_nested: bool,
    pub is_in_macro: bool,
    /// The macros that the body defines: each one's name, and its `return`s.
    pub own_macros: Vec<(&'a str, Vec<Return>)>,
}

impl<'a> Walker<'a> {
    pub fn new(text: Text<'a>, place: Place) -> Self {
        let is_empty = tokens(&text.spec[..place.end], place.start, Language::Rust)
            .all(|token| !token.is_code() || matches!(token.kind, Kind::Punct('{' | '}' | ';')));
        Walker {
            text,
            body: Body { place, is_empty, ..Body::default() },
            scope: Vec::new(),
            visible: HashMap::new(),
            is_nested: false,
            is_in_macro: false,
            own_macros: Vec::new(),
        }
    }

    /// Walks the statements of the body itself.
    pub fn run(mut self, statements: &[Stmt]) -> Body {
        self.statements(statements, &Role::Tail { is_result: true });
        self.body.ending = match statements.last() {
            Some(Stmt::Expr(last, None)) => ending(last),
            Some(Stmt::Macro(call)) if call.semi_token.is_none() => Ending::Unknown,
            _ => Ending::Statement,
        };
        self.finish()
    }

    pub fn finish(mut self) -> Body {
        self.body.returns.extend(self.own_macros.into_iter().flat_map(|(_, returns)| returns));
        Body { exports: self.scope, ..self.body }
    }

    pub fn bind(&mut self, ident: &Ident, test: Option<Test>) {
        let (word, index) = (self.text.word(ident), self.body.binders.len());
        let place = self.text.place(ident.span());
        self.body.binders.push(Binder { text: word.to_owned(), place, test });
        self.scope.push(index);
        self.visible.entry(word).or_default().push(index);
    }

    pub fn name(&mut self, word: &str, place: Place, role: Role, access: Access) {
        self.body.steps.push(Step::Name(self.body.names.len()));
        self.body.names.push(Name {
            text: word.to_owned(),
            place,
            binder: self.visible.get(word).and_then(|binders| binders.last().copied()),
            role,
            access,
            is_nested: self.is_nested,
            is_in_macro: self.is_in_macro,
        });
    }

    /// Walks in a scope of its own, and returns the steps apart from the others.
    pub fn apart(&mut self, walk: &mut dyn FnMut(&mut Self)) -> Vec<Step> {
        let (outer, depth) = (mem::take(&mut self.body.steps), self.scope.len());
        walk(self);
        self.close_scope(depth);
        mem::replace(&mut self.body.steps, outer)
    }

    fn close_scope(&mut self, depth: usize) {
        for index in self.scope.split_off(depth) {
            self.visible.get_mut(self.body.binders[index].text.as_str()).and_then(Vec::pop);
        }
    }

    pub fn repeat(&mut self, walk: &mut dyn FnMut(&mut Self)) {
        let steps = self.apart(walk);
        self.body.steps.push(Step::Repeat(steps));
    }

    /// Walks code that has its own `return`, and runs at some other time.
    pub fn nested(&mut self, walk: &mut dyn FnMut(&mut Self)) {
        let was_nested = mem::replace(&mut self.is_nested, true);
        self.repeat(walk);
        self.is_nested = was_nested;
    }

    pub fn block(&mut self, block: &syn::Block, role: &Role) {
        let depth = self.scope.len();
        self.statements(&block.stmts, role);
        self.close_scope(depth);
    }

    /// `role` is that of the block which they make up.
    pub fn statements(&mut self, statements: &[Stmt], role: &Role) {
        for statement in statements {
            if let Stmt::Item(item) = statement {
                self.declare(item);
            }
        }
        let tail = tail(role);
        for (index, statement) in statements.iter().enumerate() {
            let (is_last, first) = (index + 1 == statements.len(), self.body.names.len());
            let discard = |walker: &mut Self, semicolon: Option<&syn::token::Semi>, shape| {
                let (Some(semicolon), Some(shape)) = (semicolon, shape) else { return };
                walker.body.discards.push(Discard {
                    semicolon: walker.text.place(semicolon.span),
                    shape,
                    names: first..walker.body.names.len(),
                    is_last: is_last && tail == Role::Tail { is_result: true },
                });
            };
            match statement {
                Stmt::Local(local) => self.local(local),
                Stmt::Item(item) => self.item(item),
                Stmt::Expr(last, None) if is_last => self.read(last, tail.clone()),
                Stmt::Expr(inner, semicolon) => {
                    self.read(inner, Role::Statement);
                    discard(self, semicolon.as_ref(), self.shape(inner));
                }
                Stmt::Macro(call) => {
                    self.macro_call(&call.mac);
                    let is_pure = matches!(self.text.last_word(&call.mac.path), "format" | "vec");
                    discard(self, call.semi_token.as_ref(), is_pure.then_some(Shape::Value));
                }
            }
        }
        if let Some(Stmt::Macro(_) | Stmt::Expr(Expr::Call(_) | Expr::MethodCall(_), _)) =
            statements.last()
        {
            self.body.steps.push(Step::MayLeave);
        }
    }

    fn local(&mut self, local: &syn::Local) {
        let Some(init) = &local.init else { return self.pattern(&local.pat, None) };
        let subject = self.subject(&init.expr, &[&local.pat]);
        if let Some((_, otherwise)) = &init.diverge {
            self.body.branches = true;
            let mut steps = self.apart(&mut |walker| walker.read(otherwise, Role::Statement));
            steps.push(Step::Leave);
            self.body.steps.push(Step::Either(vec![steps, Vec::new()]));
        }
        self.pattern(&local.pat, init.diverge.as_ref().map(|_| subject));
    }

    pub fn read(&mut self, expr: &Expr, role: Role) {
        self.expr(expr, role, Access::Read);
    }

    fn operands<'e>(&mut self, operands: impl IntoIterator<Item = &'e Expr>, role: &Role) {
        for operand in operands {
            self.read(operand, role.clone());
        }
    }

    pub fn expr(&mut self, expr: &Expr, role: Role, access: Access) {
        let of_part = if access == Access::Assigned { Access::Changed } else { access };
        let passed_on =
            |other: Role| if matches!(role, Role::Argument(_)) { role.clone() } else { other };
        match expr {
            Expr::Path(path) => {
                if let Some(ident) = path.path.get_ident().filter(|_| path.qself.is_none()) {
                    self.name(self.text.word(ident), self.text.place(ident.span()), role, access);
                }
            }
            Expr::Paren(syn::ExprParen { expr: inner, .. })
            | Expr::Group(syn::ExprGroup { expr: inner, .. }) => {
                // An edit of a call reaches from the name to its parentheses.
                let is_called = matches!(role, Role::Call { .. } | Role::Method { .. });
                self.expr(inner, if is_called { Role::Operand } else { role }, access);
            }
            Expr::Tuple(syn::ExprTuple { elems, .. })
            | Expr::Array(syn::ExprArray { elems, .. }) => {
                elems.iter().for_each(|element| self.expr(element, Role::Operand, whole(access)));
            }
            Expr::Struct(literal) => {
                for field in &literal.fields {
                    let is_short = field.colon_token.is_none();
                    let role = if is_short { Role::Shorthand } else { Role::Operand };
                    self.expr(&field.expr, role, whole(access));
                }
                self.operands(literal.rest.as_deref(), &Role::Operand);
            }
            Expr::Field(field) => self.expr(&field.base, Role::Field, of_part),
            Expr::Index(index) => {
                self.expr(&index.expr, Role::Operand, of_part);
                self.read(&index.index, Role::Operand);
            }
            Expr::Unary(unary) if matches!(unary.op, syn::UnOp::Deref(_)) => {
                self.expr(&unary.expr, passed_on(Role::Operand), of_part);
            }
            Expr::Reference(reference) if reference.mutability.is_some() => {
                self.expr(&reference.expr, passed_on(Role::Borrowed), Access::Changed);
            }
            Expr::Reference(reference) => self.read(&reference.expr, Role::Borrowed),
            Expr::RawAddr(address) => self.expr(&address.expr, Role::Borrowed, Access::Changed),
            Expr::Assign(assign) => {
                self.read(&assign.right, Role::Operand);
                self.expr(&assign.left, Role::Operand, Access::Assigned);
            }
            Expr::Binary(binary) => self.binary(binary),
            Expr::Call(call) => self.call(call, access),
            Expr::MethodCall(call) => {
                let name = self.text.word(&call.method).to_owned();
                let parentheses = self.text.place(call.paren_token.span.join());
                let role = Role::Method { name: name.clone(), parentheses };
                self.expr(&call.receiver, role, Access::Receiver);
                self.operands(&call.args, &Role::Argument(name));
            }
            Expr::Macro(call) => self.macro_call(&call.mac),
            Expr::Unary(syn::ExprUnary { expr: inner, .. })
            | Expr::Cast(syn::ExprCast { expr: inner, .. })
            | Expr::Try(syn::ExprTry { expr: inner, .. })
            | Expr::Await(syn::ExprAwait { base: inner, .. }) => self.read(inner, Role::Operand),
            Expr::Range(range) => {
                self.operands(range.start.as_deref(), &Role::Operand);
                self.operands(range.end.as_deref(), &Role::Operand);
            }
            Expr::Repeat(array) => {
                self.read(&array.expr, Role::Operand);
                self.read(&array.len, Role::Operand);
            }
            _ => self.control(expr, &role),
        }
    }

    fn binary(&mut self, binary: &syn::ExprBinary) {
        if is_update(&binary.op) {
            self.read(&binary.right, Role::Operand);
            return self.expr(&binary.left, Role::Operand, Access::Changed);
        }
        self.read(&binary.left, Role::Operand);
        if !matches!(binary.op, BinOp::And(_) | BinOp::Or(_)) {
            return self.read(&binary.right, Role::Operand);
        }
        // What a `let` on the right binds stays in scope.
        let outer = mem::take(&mut self.body.steps);
        self.read(&binary.right, Role::Fragment);
        let right = mem::replace(&mut self.body.steps, outer);
        self.body.steps.push(Step::Either(vec![right, Vec::new()]));
    }

    fn call(&mut self, call: &syn::ExprCall, access: Access) {
        let parentheses = self.text.place(call.paren_token.span.join());
        let callee = match &*call.func {
            Expr::Path(path) => self.text.last_word(&path.path),
            _ => "",
        };
        for argument in &call.args {
            self.expr(argument, Role::Argument(callee.to_owned()), whole(access));
        }
        self.read(&call.func, Role::Call { parentheses, arguments: call.args.len() });
    }

    /// The expressions that have scopes or change the flow.
    fn control(&mut self, expr: &Expr, role: &Role) {
        let inner = Role::Tail { is_result: false };
        self.body.branches |=
            matches!(expr, Expr::If(_) | Expr::Match(_) | Expr::While(_) | Expr::ForLoop(_));
        match expr {
            Expr::Block(block) if block.label.is_some() => {
                self.repeat(&mut |walker| walker.block(&block.block, role));
            }
            Expr::Block(syn::ExprBlock { block, .. })
            | Expr::Unsafe(syn::ExprUnsafe { block, .. })
            | Expr::TryBlock(syn::ExprTryBlock { block, .. }) => self.block(block, role),
            Expr::If(branch) => {
                let depth = self.scope.len();
                self.read(&branch.cond, Role::Operand);
                let taken = self.apart(&mut |walker| walker.block(&branch.then_branch, role));
                self.close_scope(depth);
                let otherwise = branch.else_branch.as_ref().map(|(_, otherwise)| &**otherwise);
                let other = self.apart(&mut |walker| walker.operands(otherwise, role));
                self.body.steps.push(Step::Either(vec![taken, other]));
            }
            Expr::Let(test) => {
                let subject = self.subject(&test.expr, &[&test.pat]);
                self.pattern(&test.pat, Some(subject));
            }
            Expr::Match(choice) => self.choice(choice, &tail(role)),
            Expr::Loop(repeat) => {
                self.repeat(&mut |walker| walker.block(&repeat.body, &Role::Statement));
            }
            Expr::While(repeat) => self.repeat(&mut |walker| {
                walker.read(&repeat.cond, Role::Operand);
                walker.block(&repeat.body, &Role::Statement);
            }),
            Expr::ForLoop(repeat) => {
                self.read(&repeat.expr, Role::Operand);
                self.repeat(&mut |walker| {
                    walker.pattern(&repeat.pat, None);
                    walker.block(&repeat.body, &Role::Statement);
                });
            }
            Expr::Closure(closure) => self.nested(&mut |walker| {
                closure.inputs.iter().for_each(|input| walker.pattern(input, None));
                walker.read(&closure.body, Role::Fragment);
            }),
            Expr::Async(syn::ExprAsync { block, .. })
            | Expr::Const(syn::ExprConst { block, .. }) => {
                self.nested(&mut |walker| walker.block(block, &inner));
            }
            Expr::Break(syn::ExprBreak { expr: value, .. })
            | Expr::Yield(syn::ExprYield { expr: value, .. }) => {
                self.operands(value.as_deref(), &Role::Operand);
            }
            Expr::Return(exit) if self.is_nested => self.operands(exit.expr.as_deref(), &inner),
            Expr::Return(exit) => {
                let keyword = self.text.place(exit.return_token.span);
                let value = exit.expr.as_ref().and_then(|_| self.value_after(keyword.end));
                self.operands(exit.expr.as_deref(), &Role::Returned);
                self.body.steps.push(if value.is_some() { Step::Leave } else { Step::Finish });
                self.body.returns.push(Return { keyword, value });
            }
            _ => {}
        }
    }

    fn choice(&mut self, choice: &syn::ExprMatch, role: &Role) {
        let patterns: Vec<&syn::Pat> = choice.arms.iter().map(|arm| &arm.pat).listed();
        let (subject, mut arms) = (self.subject(&choice.expr, &patterns), Vec::new());
        for (index, arm) in choice.arms.iter().enumerate() {
            let test = Test { catches_all: index + 1 < choice.arms.len(), ..subject.clone() };
            arms.push(self.apart(&mut |walker| {
                walker.pattern(&arm.pat, Some(test.clone()));
                walker.read(&arm.body, role.clone());
            }));
        }
        self.body.steps.push(Step::Either(arms));
    }

    /// The extent of the expression after `from`. syn keeps no such place, so the first comma that
    /// could end it is put to the test.
    fn value_after(&self, from: usize) -> Option<Place> {
        let Text { code, offset, .. } = self.text;
        let mut rest =
            tokens(code, from - offset, Language::Rust).filter(Token::is_code).peekable();
        let start = rest.peek()?.range.start;
        let (mut depth, mut end) = (0_usize, start);
        let is_whole = |text: &str| syn::parse_str::<Expr>(&text.replace('$', "_")).is_ok();
        for token in rest {
            match token.kind {
                Kind::Punct('(' | '[' | '{') => depth += 1,
                Kind::Punct(')' | ']' | '}' | ';') if depth == 0 => break,
                Kind::Punct(')' | ']' | '}') => depth -= 1,
                Kind::Punct(',') if depth == 0 && is_whole(&code[start..end]) => break,
                _ => {}
            }
            end = token.range.end;
        }
        Some(start + offset..end + offset)
    }

    fn shape(&self, expr: &Expr) -> Option<Shape> {
        Some(match expr {
            Expr::Path(path) => Shape::Path(self.text.last_word(&path.path).to_owned()),
            Expr::Call(call) => match &*call.func {
                Expr::Path(path) => Shape::Call(self.text.last_word(&path.path).to_owned()),
                _ => return None,
            },
            Expr::MethodCall(_) => Shape::Method,
            Expr::Try(tried) => {
                return self.shape(&tried.expr).filter(|shape| {
                    matches!(shape, Shape::Method)
                        || matches!(shape, Shape::Call(name) if name != "Err")
                });
            }
            Expr::Binary(binary) if matches!(binary.op, BinOp::And(_) | BinOp::Or(_)) => {
                return None;
            }
            _ if ending(expr) == Ending::Value => Shape::Value,
            _ => return None,
        })
    }
}

/// The role of what ends a block or an arm, in an expression that has `role`.
fn tail(role: &Role) -> Role {
    match role {
        Role::Statement | Role::Tail { .. } => role.clone(),
        _ => Role::Tail { is_result: *role == Role::Returned },
    }
}

/// The parts of a tuple or a struct are assigned when it is, and otherwise only read.
fn whole(access: Access) -> Access {
    if access == Access::Assigned { access } else { Access::Read }
}

fn is_update(operator: &BinOp) -> bool {
    matches!(
        operator,
        BinOp::AddAssign(_)
            | BinOp::SubAssign(_)
            | BinOp::MulAssign(_)
            | BinOp::DivAssign(_)
            | BinOp::RemAssign(_)
            | BinOp::BitXorAssign(_)
            | BinOp::BitAndAssign(_)
            | BinOp::BitOrAssign(_)
            | BinOp::ShlAssign(_)
            | BinOp::ShrAssign(_)
    )
}

fn ending(last: &Expr) -> Ending {
    match last {
        Expr::Assign(_) | Expr::While(_) | Expr::ForLoop(_) => Ending::Statement,
        Expr::If(branch) if branch.else_branch.is_none() => Ending::Statement,
        Expr::Binary(binary) if is_update(&binary.op) => Ending::Statement,
        Expr::Binary(_)
        | Expr::Path(_)
        | Expr::Lit(_)
        | Expr::Unary(_)
        | Expr::Field(_)
        | Expr::Struct(_)
        | Expr::Cast(_)
        | Expr::Paren(_)
        | Expr::Index(_) => Ending::Value,
        _ => Ending::Unknown,
    }
}
