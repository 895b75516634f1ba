//! What a symbol, a reference, a pattern or a condition is.

use ryacc_support::editor::{Kind, Mention};
use ryacc_support::text;
use serde_json::{Value, json};

use super::{Answer, Query};
use crate::document::{Document, Place};

/// Text that Markdown shows as it is.
fn block(text: &str) -> String {
    let fence =
        "`".repeat(3.max(1 + text.split(|next| next != '`').map(str::len).max().unwrap_or(0)));
    format!("{fence}text\n{text}\n{fence}")
}

pub fn hover(query: &Query<'_>) -> Answer {
    let (document, offset) = (&query.document, query.offset()?);
    let of_name = query.mention()?.and_then(|name| Some((describe(query, &name)?, name.place)));
    let of_pattern = || {
        let (place, _) = document
            .index()
            .styled
            .iter()
            .find(|(place, kind)| *kind == Kind::Pattern && place.contains(&offset))?;
        Some((examples(document, &document.text()[place.clone()])?, place.clone()))
    };
    let show = |(text, place): (String, Place)| json!({"contents": {"kind": "markdown", "value": block(&text)}, "range": document.range(&place)});
    Ok(of_name.or_else(of_pattern).map_or(Value::Null, show))
}

fn describe(query: &Query<'_>, name: &Mention) -> Option<String> {
    let document = &query.document;
    // While a grammar has errors, all that is known of a name is the line that defines it.
    let defining_line = || {
        let (document, mention) =
            query.namesakes(name).into_iter().find(|(_, mention)| mention.defines)?;
        Some(document.text()[document.source.line_range(mention.place.start)].trim().to_owned())
    };
    match (name.kind, &name.part) {
        (Kind::Label | Kind::Position, Some(part)) => {
            let written = document.text()[part.clone()].lines().next().unwrap_or_default();
            let symbol = document.facts().and_then(|facts| facts.part(part));
            Some(format!("{} is {}", name.name, symbol.as_deref().unwrap_or(written)))
        }
        (Kind::Token | Kind::Nonterminal, _) => {
            let known = query.family.members[0].facts().and_then(|facts| facts.symbol(&name.name));
            let Some((heading, facts)) = known else { return defining_line() };
            let lines: String = facts
                .iter()
                .map(|(title, fact)| format!("\n{:12}{fact}", format!("{title}:")))
                .collect();
            Some(format!("{heading}\n{lines}"))
        }
        (Kind::Definition, _) => Some(format!(
            "{}\n\n{}",
            defining_line()?,
            examples(document, &format!("{{{}}}", name.name)).unwrap_or_default()
        )),
        _ => defining_line(),
    }
}

fn examples(document: &Document, pattern: &str) -> Option<String> {
    let found =
        crate::apart(|| rlex::editor::examples(&document.source, document.language, pattern))?;
    (!found.is_empty()).then(|| format!("Matches, for example, {}", text::list(&found, "and")))
}
