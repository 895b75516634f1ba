use harness::Class;

/// Recursive descent over words, calls and brackets, which need not be balanced.
struct Parser<I: Iterator> {
    tokens: std::iter::Peekable<I>,
    sum: u64,
}

impl<'input, S, E, I: Iterator<Item = Result<(Token<'input>, S), E>>> Parser<I> {
    fn peek(&mut self) -> Option<Class<'input>> {
        Some(self.tokens.peek()?.as_ref().ok()?.0.class())
    }

    fn take(&mut self, weight: usize) {
        self.tokens.next();
        self.sum = harness::mix(self.sum, weight as u64, 0, 0);
    }

    fn items(&mut self, depth: usize) {
        while let Some(class) = self.peek() {
            match class {
                Class::Word(word) => {
                    self.take(word.len());
                    if let Some(Class::Open) = self.peek() {
                        self.group(depth, 1);
                    }
                }
                Class::Open => self.group(depth, 2),
                Class::Close if depth > 0 => return,
                Class::Close | Class::Mark => self.take(3),
            }
        }
    }

    fn group(&mut self, depth: usize, weight: usize) {
        self.take(weight);
        if depth < 100 {
            self.items(depth + 1);
            self.take(depth);
        }
    }
}

fn scan(text: &str) -> u64 {
    let mut parser = Parser { tokens: tokens!(text).peekable(), sum: 0 };
    parser.items(0);
    parser.sum
}
