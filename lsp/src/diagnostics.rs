//! A generator's messages in; the protocol's diagnostics and quick fixes out.

use ryacc_support::diagnostic::Remedy;
use ryacc_support::editor::Kind;
use ryacc_support::{Diagnostic, Severity};
use serde_json::{Value, json};

use crate::dialect::Tool;
use crate::document::{Document, Place};

/// An editor gets no more of one severity than this for one spec.
const MOST_SHOWN: usize = 200;

/// One message, and who gave it.
pub struct Finding {
    pub diagnostic: Diagnostic,
    /// rustc's code for it, which may be empty. None for a generator's.
    pub from_rustc: Option<String>,
}

/// Those to show, the errors first.
pub fn shown<'a>(
    findings: impl Iterator<Item = &'a Finding> + Clone,
) -> impl Iterator<Item = &'a Finding> {
    [Severity::Error, Severity::Warning].into_iter().flat_map(move |severity| {
        findings.clone().filter(move |one| one.diagnostic.severity == severity).take(MOST_SHOWN)
    })
}

impl Finding {
    /// A message about the whole spec stands on its first `%%`.
    pub fn place(&self, document: &Document) -> Place {
        let whole = || document.text().find("\n%%").map_or(0..0, |at| at + 1..at + 3);
        self.diagnostic.places.first().map_or_else(whole, |(place, _)| place.clone())
    }

    pub fn to_json(&self, document: &Document) -> Value {
        let Diagnostic { severity, message, category, places, footers, details, .. } =
            &self.diagnostic;
        let label =
            places.first().map(|(_, label)| label.clone()).filter(|label| !label.is_empty());
        let footers = footers.iter().map(|(heading, text)| format!("{heading}: {text}"));
        let details =
            details.lines().map(|line| line.strip_prefix("  ").unwrap_or(line).to_owned());
        let lines: Vec<String> =
            [message.clone()].into_iter().chain(label).chain(footers).chain(details).collect();
        let related = places.iter().skip(1).map(|(place, label)| {
            json!({"location": document.location(place), "message": if label.is_empty() { "also here" } else { label }})
        });
        let mut shown = json!({
            "range": document.range(&self.place(document)),
            "severity": if *severity == Severity::Error { 1 } else { 2 },
            "source": match (&self.from_rustc, document.tool) {
                (Some(_), _) => "rustc",
                (None, Tool::Lex) => "rlex",
                (None, Tool::Yacc) => "ryacc",
            },
            "message": lines.join("\n"),
            "relatedInformation": related.collect::<Vec<_>>(),
        });
        if let Some(code) = self.from_rustc.as_deref().or(*category).filter(|code| !code.is_empty())
        {
            shown["code"] = code.into();
        }
        shown
    }

    pub fn quick_fix(&self, document: &Document) -> Option<Value> {
        let (title, edits) = match self.diagnostic.remedy.as_deref()? {
            Remedy::Edits(title, edits) => (title.clone(), edits.clone()),
            Remedy::Respell(wrong, right) => {
                let place = self.place(document);
                let start = place.start + document.text().get(place)?.rfind(wrong)?;
                let mut places = Vec::from_iter(Some(start..start + wrong.len()));
                // An undefined symbol is reported once, however often it is used.
                if document
                    .index()
                    .at(start)
                    .is_some_and(|one| one.kind == Kind::Nonterminal && one.name == *wrong)
                {
                    let same = document
                        .index()
                        .mentions
                        .iter()
                        .filter(|one| one.kind == Kind::Nonterminal && one.name == *wrong);
                    places = same.map(|one| one.place.clone()).collect();
                }
                (
                    format!("write `{right}`"),
                    places.into_iter().map(|place| (place, right.clone())).collect(),
                )
            }
        };
        let edits: Vec<Value> =
            edits.iter().map(|(place, text)| document.edit(place, text)).collect();
        let mut letters = title.chars();
        Some(json!({
            "title": letters.next()?.to_uppercase().chain(letters).collect::<String>(),
            "kind": "quickfix",
            "diagnostics": [self.to_json(document)],
            "isPreferred": true,
            "edit": {"changes": {&document.uri: edits}},
        }))
    }
}
