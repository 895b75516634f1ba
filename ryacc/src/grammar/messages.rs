//! Looks up the names in the examples of `%message`.

use ryacc_support::{Diagnostic, Diagnostics};

use super::SymbolId;
use super::expand::Starts;
use super::symbols::{Class, Table};
use crate::spec::{self, Mention, Place, Spec};

#[derive(Clone)]
pub struct Message {
    pub text: String,
    /// The example, with its braces.
    pub place: Place,
    /// The number of its start symbol.
    pub start: usize,
    pub tokens: Vec<(SymbolId, Place)>,
}

pub fn look_up(
    spec: &Spec,
    table: &Table,
    starts: &Starts,
    diagnostics: &mut Diagnostics,
) -> Vec<Message> {
    let token = |Mention { name, place }: &Mention| {
        let error = |problem: &str| Diagnostic::error(format!("`{name}` {problem}"), place.clone());
        match table.find(name).map(|id| (id, table.entries[id.index()].class)) {
            Some((SymbolId::ERROR, _)) => {
                Err(error("is never in the input").help("write a real token"))
            }
            Some((id, Class::Terminal)) => Ok((id, place.clone())),
            Some(_) => Err(error("is not a token").help("write the tokens of one such phrase")),
            None => {
                let advice =
                    "write `YYEOF` for the end of input, and `YYUNDEF` for any unknown token";
                Err(table.suggest(error("is not a token of this grammar"), name, advice))
            }
        }
    };
    let start = |Mention { name, place }: &Mention| {
        starts.iter().position(|(start, _)| Some(*start) == table.find(name)).ok_or_else(|| {
            Diagnostic::error(format!("`{name}` is not a start symbol"), place.clone())
                .help("leave it out, or list it after `%start`")
        })
    };
    let message = |written: &spec::Message| {
        Ok(Message {
            text: written.text.clone(),
            place: written.place.clone(),
            start: written.start.as_ref().map_or(Ok(0), start)?,
            tokens: written.tokens.iter().map(token).collect::<Result<_, _>>()?,
        })
    };
    let mut messages = Vec::new();
    for written in &spec.messages {
        messages.extend(
            (!diagnostics.is_full()).then(|| diagnostics.report(message(written))).flatten(),
        );
    }
    messages
}
