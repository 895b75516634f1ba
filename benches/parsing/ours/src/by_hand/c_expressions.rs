// The expressions of `c.grammar`. As is usual by hand, any operand may stand before an assignment.

impl<'input> Parser<'input> {
    fn expression(&mut self) -> Parsed<'input> {
        let first = self.assignment()?;
        self.expression_after(first)
    }

    #[inline(always)]
    fn expression_after(&mut self, mut list: Value<'input>) -> Parsed<'input> {
        while eat!(self, ",") {
            list = node2(rule!("expression: expression , assignment"), list, self.assignment()?);
        }
        Some(list)
    }

    fn assignment(&mut self) -> Parsed<'input> {
        let operand = self.operand()?;
        self.assignment_after(operand)
    }

    #[inline(always)]
    fn assignment_after(&mut self, operand: Value<'input>) -> Parsed<'input> {
        let assigner = match self.next? {
            t!("=") => rule!("assigner: ="),
            t!("*=") => rule!("assigner: *="),
            t!("/=") => rule!("assigner: /="),
            t!("%=") => rule!("assigner: %="),
            t!("+=") => rule!("assigner: +="),
            t!("-=") => rule!("assigner: -="),
            t!("<<=") => rule!("assigner: <<="),
            t!(">>=") => rule!("assigner: >>="),
            t!("&=") => rule!("assigner: &="),
            t!("^=") => rule!("assigner: ^="),
            t!("|=") => rule!("assigner: |="),
            t!(",") | t!(")") | t!(";") => return Some(operand),
            _ => return self.conditional_after(operand),
        };
        let assigner = self.take(node0(assigner))?;
        let rule = rule!("assignment: unary assigner assignment");
        Some(node3(rule, operand, assigner, self.assignment()?))
    }

    fn conditional(&mut self) -> Parsed<'input> {
        let operand = self.operand()?;
        self.conditional_after(operand)
    }

    fn conditional_after(&mut self, operand: Value<'input>) -> Parsed<'input> {
        let test = self.climb(operand, 0)?;
        if !eat!(self, "?") {
            return Some(test);
        }
        let then = self.expression()?;
        expect!(self, ":");
        let rule = rule!("conditional: disjunction ? expression : conditional");
        Some(node3(rule, test, then, self.conditional()?))
    }

    /// Takes the operators whose level is above `floor`.
    fn climb(&mut self, mut left: Value<'input>, floor: u8) -> Parsed<'input> {
        while let Some((level, rule)) = self.operator().filter(|&(level, _)| level > floor) {
            self.advance();
            let operand = self.operand()?;
            left = node2(rule, left, self.climb(operand, level)?);
        }
        Some(left)
    }

    #[inline(always)]
    fn operator(&self) -> Option<(u8, Rule)> {
        Some(match self.next? {
            t!("||") => (1, rule!("disjunction: disjunction || conjunction")),
            t!("&&") => (2, rule!("conjunction: conjunction && bit_or")),
            t!("|") => (3, rule!("bit_or: bit_or | bit_xor")),
            t!("^") => (4, rule!("bit_xor: bit_xor ^ bit_and")),
            t!("&") => (5, rule!("bit_and: bit_and & equality")),
            t!("==") => (6, rule!("equality: equality == relation")),
            t!("!=") => (6, rule!("equality: equality != relation")),
            t!("<") => (7, rule!("relation: relation < shift")),
            t!(">") => (7, rule!("relation: relation > shift")),
            t!("<=") => (7, rule!("relation: relation <= shift")),
            t!(">=") => (7, rule!("relation: relation >= shift")),
            t!("<<") => (8, rule!("shift: shift << sum")),
            t!(">>") => (8, rule!("shift: shift >> sum")),
            t!("+") => (9, rule!("sum: sum + product")),
            t!("-") => (9, rule!("sum: sum - product")),
            t!("*") => (10, rule!("product: product * cast")),
            t!("/") => (10, rule!("product: product / cast")),
            t!("%") => (10, rule!("product: product % cast")),
            _ => return None,
        })
    }

    /// A `cast`.
    fn operand(&mut self) -> Parsed<'input> {
        let rule = match self.next? {
            Token::NAME(text) | Token::NUMBER(text) | Token::CHARACTER(text) => {
                self.advance();
                return self.postfix(leaf(text));
            }
            Token::STRING(text) => {
                let mut strings = self.take(leaf(text))?;
                while let Token::STRING(text) = self.next? {
                    strings =
                        self.take(node2(rule!("strings: strings STRING"), strings, leaf(text)))?;
                }
                return self.postfix(strings);
            }
            t!("(") => return self.parenthesis(false),
            t!("sizeof") => {
                self.advance();
                if matches!(self.next?, t!("(")) {
                    return self.parenthesis(true);
                }
                return Some(node1(rule!("unary: sizeof unary"), self.operand()?));
            }
            t!("++") => rule!("unary: ++ unary"),
            t!("--") => rule!("unary: -- unary"),
            t!("&") => rule!("unary: & cast"),
            t!("*") => rule!("unary: * cast"),
            t!("+") => rule!("unary: + cast"),
            t!("-") => rule!("unary: - cast"),
            t!("~") => rule!("unary: ~ cast"),
            t!("!") => rule!("unary: ! cast"),
            _ => return None,
        };
        self.advance();
        Some(node1(rule, self.operand()?))
    }

    fn parenthesis(&mut self, after_sizeof: bool) -> Parsed<'input> {
        self.advance();
        let primary = if self.at_specifier() {
            let name = self.type_name()?;
            match self.next? {
                t!("{") => node2(rule!("postfix: ( type_name ) braced"), name, self.braced()?),
                _ if after_sizeof => {
                    return Some(node1(rule!("unary: sizeof ( type_name )"), name));
                }
                _ => return Some(node2(rule!("cast: ( type_name ) cast"), name, self.operand()?)),
            }
        } else {
            let expression = self.expression()?;
            expect!(self, ")");
            node1(rule!("primary: ( expression )"), expression)
        };
        let operand = self.postfix(primary)?;
        Some(if after_sizeof { node1(rule!("unary: sizeof unary"), operand) } else { operand })
    }

    fn postfix(&mut self, mut value: Value<'input>) -> Parsed<'input> {
        loop {
            value = match self.next? {
                t!("++") => self.take(node1(rule!("postfix: postfix ++"), value))?,
                t!("--") => self.take(node1(rule!("postfix: postfix --"), value))?,
                t!(".") => {
                    self.advance();
                    node2(rule!("postfix: postfix . NAME"), value, self.name()?)
                }
                t!("->") => {
                    self.advance();
                    node2(rule!("postfix: postfix -> NAME"), value, self.name()?)
                }
                t!("[") => {
                    self.advance();
                    let index = self.expression()?;
                    expect!(self, "]");
                    node2(rule!("postfix: postfix [ expression ]"), value, index)
                }
                t!("(") => self.call(value)?,
                _ => return Some(value),
            };
        }
    }

    #[inline(always)]
    fn call(&mut self, function: Value<'input>) -> Parsed<'input> {
        self.advance();
        if eat!(self, ")") {
            return Some(node1(rule!("postfix: postfix ( )"), function));
        }
        let arguments =
            self.separated(rule!("arguments: arguments , assignment"), Self::assignment)?;
        expect!(self, ")");
        Some(node2(rule!("postfix: postfix ( arguments )"), function, arguments))
    }
}
