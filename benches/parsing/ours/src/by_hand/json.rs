// `json.grammar` by recursive descent.

impl<'input> Parser<'input> {
    fn all(&mut self) -> Parsed<'input> {
        match self.next? {
            Token::NUMBER(text) | Token::STRING(text) => self.take(leaf(text)),
            t!("true") => self.take(node0(rule!("value: true"))),
            t!("false") => self.take(node0(rule!("value: false"))),
            t!("null") => self.take(node0(rule!("value: null"))),
            t!("{") => {
                self.advance();
                if eat!(self, "}") {
                    return Some(node0(rule!("value: { }")));
                }
                let members = self.separated(rule!("members: members , member"), Self::member)?;
                expect!(self, "}");
                Some(node1(rule!("value: { members }"), members))
            }
            t!("[") => {
                self.advance();
                if eat!(self, "]") {
                    return Some(node0(rule!("value: [ ]")));
                }
                let elements = self.separated(rule!("elements: elements , value"), Self::all)?;
                expect!(self, "]");
                Some(node1(rule!("value: [ elements ]"), elements))
            }
            _ => None,
        }
    }

    #[inline(always)]
    fn member(&mut self) -> Parsed<'input> {
        let Token::STRING(key) = self.next? else { return None };
        self.advance();
        expect!(self, ":");
        Some(node2(rule!("member: STRING : value"), leaf(key), self.all()?))
    }
}
