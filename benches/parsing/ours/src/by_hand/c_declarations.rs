// The declarations of `c.grammar`.

/// A declarator, and whether it has a name.
type Declarator<'input> = Option<(Value<'input>, bool)>;

impl<'input> Parser<'input> {
    fn qualifier(&self) -> Option<Rule> {
        Some(match self.next? {
            t!("const") => rule!("qualifier: const"),
            t!("volatile") => rule!("qualifier: volatile"),
            t!("restrict") => rule!("qualifier: restrict"),
            _ => return None,
        })
    }

    /// The rule of a specifier that is one keyword.
    #[inline(always)]
    fn keyword(&self) -> Option<Rule> {
        Some(match self.next? {
            t!("typedef") => rule!("storage: typedef"),
            t!("extern") => rule!("storage: extern"),
            t!("static") => rule!("storage: static"),
            t!("auto") => rule!("storage: auto"),
            t!("register") => rule!("storage: register"),
            t!("inline") => rule!("storage: inline"),
            t!("void") => rule!("base_type: void"),
            t!("char") => rule!("base_type: char"),
            t!("short") => rule!("base_type: short"),
            t!("int") => rule!("base_type: int"),
            t!("long") => rule!("base_type: long"),
            t!("float") => rule!("base_type: float"),
            t!("double") => rule!("base_type: double"),
            t!("signed") => rule!("base_type: signed"),
            t!("unsigned") => rule!("base_type: unsigned"),
            t!("_Bool") => rule!("base_type: _Bool"),
            t!("_Complex") => rule!("base_type: _Complex"),
            _ => return self.qualifier(),
        })
    }

    #[inline(always)]
    fn at_specifier(&self) -> bool {
        matches!(self.next, Some(Token::TYPE_NAME(_) | t!("struct") | t!("union") | t!("enum")))
            || self.keyword().is_some()
    }

    fn specifier(&mut self) -> Parsed<'input> {
        match self.next? {
            Token::TYPE_NAME(name) => self.take(leaf(name)),
            t!("struct") => self.record(rule!("record_kind: struct")),
            t!("union") => self.record(rule!("record_kind: union")),
            t!("enum") => self.enumeration(),
            _ => self.take(node0(self.keyword()?)),
        }
    }

    fn specifiers(&mut self, rule: Rule) -> Parsed<'input> {
        let mut list = self.specifier()?;
        while self.at_specifier() {
            list = node2(rule, list, self.specifier()?);
        }
        Some(list)
    }

    fn declaration(&mut self, may_be_function: bool) -> Parsed<'input> {
        let specifiers = self.specifiers(rule!("specifiers: specifiers specifier"))?;
        if eat!(self, ";") {
            return Some(node1(rule!("declaration: specifiers ;"), specifiers));
        }
        let first = self.declarator()?.0;
        if may_be_function && matches!(self.next?, t!("{")) {
            let rule = rule!("definition: specifiers declarator block");
            return Some(node3(rule, specifiers, first, self.block()?));
        }
        let mut list = self.variable(first)?;
        while eat!(self, ",") {
            let declarator = self.declarator()?.0;
            list =
                node2(rule!("variables: variables , variable"), list, self.variable(declarator)?);
        }
        expect!(self, ";");
        Some(node2(rule!("declaration: specifiers variables ;"), specifiers, list))
    }

    fn variable(&mut self, declarator: Value<'input>) -> Parsed<'input> {
        if !eat!(self, "=") {
            return Some(declarator);
        }
        Some(node2(rule!("variable: declarator = initializer"), declarator, self.initializer()?))
    }

    fn record(&mut self, kind: Rule) -> Parsed<'input> {
        let (kind, name) = (self.take(node0(kind))?, self.name());
        if !eat!(self, "{") {
            return Some(node2(rule!("record: record_kind NAME"), kind, name?));
        }
        let mut fields = self.field()?;
        while !eat!(self, "}") {
            fields = node2(rule!("fields: fields field"), fields, self.field()?);
        }
        Some(match name {
            Some(name) => node3(rule!("record: record_kind NAME { fields }"), kind, name, fields),
            None => node2(rule!("record: record_kind { fields }"), kind, fields),
        })
    }

    fn field(&mut self) -> Parsed<'input> {
        let parts = self.specifiers(rule!("type_parts: type_parts type_part"))?;
        if eat!(self, ";") {
            return Some(node1(rule!("field: type_parts ;"), parts));
        }
        let members = self.separated(rule!("members: members , member"), Self::member)?;
        expect!(self, ";");
        Some(node2(rule!("field: type_parts members ;"), parts, members))
    }

    fn member(&mut self) -> Parsed<'input> {
        if eat!(self, ":") {
            return Some(node1(rule!("member: : conditional"), self.conditional()?));
        }
        let declarator = self.declarator()?.0;
        if !eat!(self, ":") {
            return Some(declarator);
        }
        Some(node2(rule!("member: declarator : conditional"), declarator, self.conditional()?))
    }

    fn enumeration(&mut self) -> Parsed<'input> {
        self.advance();
        let name = self.name();
        if !matches!(self.next?, t!("{")) {
            return Some(node1(rule!("enumeration: enum NAME"), name?));
        }
        let rules = [
            rule!("enumerators: enumerators , enumerator"),
            rule!("enum_body: { enumerators }"),
            rule!("enum_body: { enumerators , }"),
        ];
        let body = self.in_braces(rules, Self::enumerator)?;
        Some(match name {
            Some(name) => node2(rule!("enumeration: enum NAME enum_body"), name, body),
            None => node1(rule!("enumeration: enum enum_body"), body),
        })
    }

    fn enumerator(&mut self) -> Parsed<'input> {
        let name = self.name()?;
        if !eat!(self, "=") {
            return Some(name);
        }
        Some(node2(rule!("enumerator: NAME = conditional"), name, self.conditional()?))
    }

    /// A list that may end in a comma.
    fn in_braces(
        &mut self,
        [more, plain, with_comma]: [Rule; 3],
        item: impl Fn(&mut Self) -> Parsed<'input>,
    ) -> Parsed<'input> {
        expect!(self, "{");
        let mut list = item(self)?;
        while eat!(self, ",") {
            if eat!(self, "}") {
                return Some(node1(with_comma, list));
            }
            list = node2(more, list, item(self)?);
        }
        expect!(self, "}");
        Some(node1(plain, list))
    }

    /// With a name or without.
    fn declarator(&mut self) -> Declarator<'input> {
        if !eat!(self, "*") {
            return self.direct();
        }
        let mut pointer = node0(rule!("pointer: *"));
        loop {
            pointer = match self.qualifier() {
                Some(rule) => {
                    node2(rule!("pointer: pointer qualifier"), pointer, self.take(node0(rule))?)
                }
                None if eat!(self, "*") => node1(rule!("pointer: pointer *"), pointer),
                None => break,
            };
        }
        if !matches!(self.next?, Token::NAME(_) | t!("(") | t!("[")) {
            return Some((pointer, false));
        }
        let (direct, is_named) = self.direct()?;
        let rule = if is_named {
            rule!("declarator: pointer direct")
        } else {
            rule!("nameless: pointer direct_nameless")
        };
        Some((node2(rule, pointer, direct), is_named))
    }

    fn direct(&mut self) -> Declarator<'input> {
        let (mut direct, is_named) = match self.next? {
            Token::NAME(name) => (self.take(leaf(name))?, true),
            _ if !eat!(self, "(") => (self.suffix()?, false),
            _ if self.at_specifier() || matches!(self.next?, t!(")")) => {
                (self.parameters()?, false)
            }
            _ => {
                let (inner, is_named) = self.declarator()?;
                expect!(self, ")");
                let rule = if is_named {
                    rule!("direct: ( declarator )")
                } else {
                    rule!("direct_nameless: ( nameless )")
                };
                (node1(rule, inner), is_named)
            }
        };
        let rule = if is_named {
            rule!("direct: direct suffix")
        } else {
            rule!("direct_nameless: direct_nameless suffix")
        };
        while matches!(self.next?, t!("(") | t!("[")) {
            direct = node2(rule, direct, self.suffix()?);
        }
        Some((direct, is_named))
    }

    fn suffix(&mut self) -> Parsed<'input> {
        if eat!(self, "(") {
            return self.parameters();
        }
        expect!(self, "[");
        if eat!(self, "]") {
            return Some(node0(rule!("suffix: [ ]")));
        }
        let size = self.assignment()?;
        expect!(self, "]");
        Some(node1(rule!("suffix: [ assignment ]"), size))
    }

    /// After the opening parenthesis.
    fn parameters(&mut self) -> Parsed<'input> {
        if eat!(self, ")") {
            return Some(node0(rule!("suffix: ( )")));
        }
        let (mut list, mut rule) = (self.parameter()?, rule!("suffix: ( parameters )"));
        while eat!(self, ",") {
            if eat!(self, "...") {
                rule = rule!("suffix: ( parameters , ... )");
                break;
            }
            list = node2(rule!("parameters: parameters , parameter"), list, self.parameter()?);
        }
        expect!(self, ")");
        Some(node1(rule, list))
    }

    fn parameter(&mut self) -> Parsed<'input> {
        let specifiers = self.specifiers(rule!("specifiers: specifiers specifier"))?;
        if matches!(self.next?, t!(",") | t!(")")) {
            return Some(specifiers);
        }
        let (declarator, is_named) = self.declarator()?;
        let rule = if is_named {
            rule!("parameter: specifiers declarator")
        } else {
            rule!("parameter: specifiers nameless")
        };
        Some(node2(rule, specifiers, declarator))
    }

    /// With its closing parenthesis.
    fn type_name(&mut self) -> Parsed<'input> {
        let parts = self.specifiers(rule!("type_parts: type_parts type_part"))?;
        if eat!(self, ")") {
            return Some(parts);
        }
        let nameless = self.declarator()?.0;
        expect!(self, ")");
        Some(node2(rule!("type_name: type_parts nameless"), parts, nameless))
    }

    fn initializer(&mut self) -> Parsed<'input> {
        if matches!(self.next?, t!("{")) { self.braced() } else { self.assignment() }
    }

    fn braced(&mut self) -> Parsed<'input> {
        let rules = [
            rule!("entries: entries , entry"),
            rule!("braced: { entries }"),
            rule!("braced: { entries , }"),
        ];
        self.in_braces(rules, Self::entry)
    }

    fn entry(&mut self) -> Parsed<'input> {
        if !matches!(self.next?, t!("[") | t!(".")) {
            return self.initializer();
        }
        let mut list = self.designator()?;
        while !eat!(self, "=") {
            list = node2(rule!("designators: designators designator"), list, self.designator()?);
        }
        Some(node2(rule!("entry: designators = initializer"), list, self.initializer()?))
    }

    fn designator(&mut self) -> Parsed<'input> {
        if eat!(self, ".") {
            return Some(node1(rule!("designator: . NAME"), self.name()?));
        }
        expect!(self, "[");
        let index = self.conditional()?;
        expect!(self, "]");
        Some(node1(rule!("designator: [ conditional ]"), index))
    }
}
