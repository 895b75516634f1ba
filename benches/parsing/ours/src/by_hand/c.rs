// `c.grammar` by recursive descent, with precedence climbing. It builds the same values.

include!("c_declarations.rs");
include!("c_expressions.rs");

/// A statement, and whether an `else` could still join it.
type Statement<'input> = Option<(Value<'input>, bool)>;

impl<'input> Parser<'input> {
    fn all(&mut self) -> Parsed<'input> {
        let mut list = self.declaration(true)?;
        while self.next.is_some() {
            list =
                node2(rule!("definitions: definitions definition"), list, self.declaration(true)?);
        }
        Some(list)
    }

    fn block(&mut self) -> Parsed<'input> {
        expect!(self, "{");
        if eat!(self, "}") {
            return Some(node0(rule!("block: { }")));
        }
        let mut items = self.item()?;
        while !eat!(self, "}") {
            items = node2(rule!("items: items item"), items, self.item()?);
        }
        Some(node1(rule!("block: { items }"), items))
    }

    fn item(&mut self) -> Parsed<'input> {
        if self.at_specifier() { self.declaration(false) } else { Some(self.statement()?.0) }
    }

    fn statement(&mut self) -> Statement<'input> {
        let prefix = match self.next? {
            Token::NAME(name) => {
                self.advance();
                if !eat!(self, ":") {
                    let operand = self.postfix(leaf(name))?;
                    let first = self.assignment_after(operand)?;
                    let expression = self.expression_after(first)?;
                    expect!(self, ";");
                    return Some((node1(rule!("step: expression ;"), expression), false));
                }
                node1(rule!("prefix: NAME :"), leaf(name))
            }
            t!("if") => return self.choice(),
            t!("case") => {
                self.advance();
                let value = self.conditional()?;
                expect!(self, ":");
                node1(rule!("prefix: case conditional :"), value)
            }
            t!("default") => {
                self.advance();
                expect!(self, ":");
                node0(rule!("prefix: default :"))
            }
            t!("switch") => node1(rule!("prefix: switch condition"), self.condition()?),
            t!("while") => node1(rule!("prefix: while condition"), self.condition()?),
            t!("for") => self.loop_head()?,
            _ => return Some((self.simple()?, false)),
        };
        let (body, is_open) = self.statement()?;
        let rule =
            if is_open { rule!("open: prefix open") } else { rule!("closed: prefix closed") };
        Some((node2(rule, prefix, body), is_open))
    }

    fn choice(&mut self) -> Statement<'input> {
        let (condition, (then, _)) = (self.condition()?, self.statement()?);
        if !eat!(self, "else") {
            return Some((node2(rule!("open: if condition statement"), condition, then), true));
        }
        let (otherwise, is_open) = self.statement()?;
        let rule = match is_open {
            true => rule!("open: if condition closed else open"),
            false => rule!("closed: if condition closed else closed"),
        };
        Some((node3(rule, condition, then, otherwise), is_open))
    }

    fn loop_head(&mut self) -> Parsed<'input> {
        self.advance();
        expect!(self, "(");
        let start = if self.at_specifier() { self.declaration(false)? } else { self.step()? };
        let test = self.step()?;
        if eat!(self, ")") {
            return Some(node2(rule!("prefix: for ( for_start step )"), start, test));
        }
        let last = self.expression()?;
        expect!(self, ")");
        Some(node3(rule!("prefix: for ( for_start step expression )"), start, test, last))
    }

    /// A keyword, and the condition after it.
    fn condition(&mut self) -> Parsed<'input> {
        self.advance();
        expect!(self, "(");
        let expression = self.expression()?;
        expect!(self, ")");
        Some(node1(rule!("condition: ( expression )"), expression))
    }

    fn step(&mut self) -> Parsed<'input> {
        if eat!(self, ";") {
            return Some(node0(rule!("step: ;")));
        }
        let expression = self.expression()?;
        expect!(self, ";");
        Some(node1(rule!("step: expression ;"), expression))
    }

    fn simple(&mut self) -> Parsed<'input> {
        let value = match self.next? {
            t!("{") => return self.block(),
            t!("do") => {
                self.advance();
                let (body, _) = self.statement()?;
                matches!(self.next?, t!("while")).then_some(())?;
                node2(rule!("simple: do statement while condition ;"), body, self.condition()?)
            }
            t!("goto") => {
                self.advance();
                node1(rule!("simple: goto NAME ;"), self.name()?)
            }
            t!("continue") => self.take(node0(rule!("simple: continue ;")))?,
            t!("break") => self.take(node0(rule!("simple: break ;")))?,
            t!("return") => {
                self.advance();
                match self.next? {
                    t!(";") => node0(rule!("simple: return ;")),
                    _ => node1(rule!("simple: return expression ;"), self.expression()?),
                }
            }
            _ => return self.step(),
        };
        expect!(self, ";");
        Some(value)
    }

    fn name(&mut self) -> Parsed<'input> {
        let Token::NAME(name) = self.next? else { return None };
        self.take(leaf(name))
    }
}
