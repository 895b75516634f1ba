// Recursive descent with one token of lookahead. It keeps no spans, and gives nothing for an error.

type Parsed<'input> = Option<Value<'input>>;

struct Parser<'input> {
    lexer: lexer::Lexer<'input>,
    /// None at the end, and at a character that no token begins with.
    next: Option<Token<'input>>,
    failed: bool,
}

/// Takes the next token if it is this one.
macro_rules! eat {
    ($parser:ident, $text:tt) => {
        matches!($parser.next, Some(t!($text))) && {
            $parser.advance();
            true
        }
    };
}

macro_rules! expect {
    ($parser:ident, $text:tt) => {
        eat!($parser, $text).then_some(())?
    };
}

pub fn run(text: &str) -> Parsed<'_> {
    let mut parser = Parser { lexer: lexer::Lexer::new(text), next: None, failed: false };
    parser.advance();
    parser.all().filter(|_| parser.next.is_none() && !parser.failed)
}

impl<'input> Parser<'input> {
    fn advance(&mut self) {
        self.next = match self.lexer.next() {
            Some(Ok((token, _))) => Some(token),
            item => {
                self.failed |= item.is_some();
                None
            }
        };
    }

    /// Takes the next token, of which `value` is made.
    #[inline(always)]
    fn take(&mut self, value: Value<'input>) -> Parsed<'input> {
        self.advance();
        Some(value)
    }

    /// `list: item | list ',' item`, whose second rule is `rule`.
    #[inline(always)]
    fn separated(
        &mut self,
        rule: Rule,
        item: impl Fn(&mut Self) -> Parsed<'input>,
    ) -> Parsed<'input> {
        let mut list = item(self)?;
        while eat!(self, ",") {
            list = node2(rule, list, item(self)?);
        }
        Some(list)
    }
}
