//! Reads `%message "text" {example} …`.

use ryacc_support::Diagnostic;

use super::cursor::{Reader, Stop};
use super::lexer::{self, Kind, Token};
use super::{Mention, Message, Name, Place, unescape};

const FORM: &str = "write `%message \"text\" {TOKEN …}`, where the last token is the wrong one";

impl Reader<'_> {
    pub fn message(&mut self) -> Result<(), Stop> {
        let text = self.take_inside(Kind::Text).ok_or_else(|| self.expected("a string", FORM))?;
        let text = unescape(self.text(&text)).unwrap_or_default();
        if self.kind() != Kind::Code {
            return Err(self.expected("an example in braces", FORM));
        }
        while let Some(place) = self.take(Kind::Code) {
            let message = self.example(text.clone(), place).map_err(|error| self.fail(error))?;
            self.spec.messages.push(message);
        }
        Ok(())
    }

    fn example(&self, text: String, place: Place) -> Result<Message, Diagnostic> {
        let tokens = lexer::example_tokens(self.source, place.start + 1..place.end - 1)?;
        let (start, tokens) = match &tokens[..] {
            [start, colon, rest @ ..] if colon.kind == Kind::Punct(':') => (Some(start), rest),
            all => (None, all),
        };
        if tokens.is_empty() {
            return Err(Diagnostic::error("this example has no token", place).help(FORM));
        }
        let mention = |token: &Token| {
            let name = match (token.kind, self.text(&token.place)) {
                (Kind::Word, "$end") => Name::Word("YYEOF".to_owned()),
                (Kind::Word, word) => Name::Word(word.to_owned()),
                (Kind::Character(character), _) => Name::Character(character),
                (Kind::Text, text) => Name::Text(text.to_owned()),
                _ => {
                    let error = Diagnostic::error("this is not a token", token.place.clone());
                    return Err(error.help("write tokens as in a rule: `{NAME '=' NUM}`"));
                }
            };
            Ok(Mention { name, place: token.place.clone() })
        };
        let (start, tokens) = (start.map(mention).transpose()?, tokens.iter().map(mention));
        Ok(Message { text, place, start, tokens: tokens.collect::<Result<_, _>>()? })
    }
}
