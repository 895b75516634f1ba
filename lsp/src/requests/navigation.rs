//! Definition, references and rename.

use std::collections::BTreeMap;

use lsp_server::ErrorCode;
use ryacc_support::editor::{Kind, Mention};
use serde_json::{Value, json};

use super::{Answer, Query, Refusal, invalid};
use crate::document::Document;

/// Names that a spec has without declaring them.
const BUILT_IN: [&str; 3] = ["error", "INITIAL", "separated"];

impl Query<'_> {
    /// Each mention of what `name` names. Only a token is known to other files.
    pub(super) fn namesakes(&self, name: &Mention) -> Vec<(&Document, Mention)> {
        let members = self
            .family
            .members
            .iter()
            .filter(|one| name.kind == Kind::Token || one.uri == self.document.uri);
        let all = members
            .flat_map(|member| self.family.mentions(member).map(|mention| (&**member, mention)));
        let is_same = |one: &Mention| {
            (one.kind, one.scope) == (name.kind, name.scope)
                && (one.name == name.name || one.kind == Kind::Position)
        };
        all.filter(|(_, mention)| is_same(mention)).collect()
    }

    fn namesakes_here(&self) -> Result<Vec<(&Document, Mention)>, Refusal> {
        Ok(self.mention()?.map(|name| self.namesakes(&name)).unwrap_or_default())
    }

    /// The name at the position, if it can be renamed.
    fn renamed(&self) -> Result<Mention, Refusal> {
        let name = self.mention()?.ok_or_else(|| failed("there is no name here"))?;
        let is_word = self.document.text()[name.place.clone()].starts_with(is_letter);
        match name.kind {
            Kind::Parameter => {
                Err(failed("a rule's parameter cannot be renamed, since its `%type` may use it"))
            }
            _ if !is_word => Err(failed("only a name can be renamed")),
            _ if BUILT_IN.contains(&&*name.name) => {
                Err(failed(&format!("`{}` is built in", name.name)))
            }
            _ => Ok(name),
        }
    }
}

fn is_letter(character: char) -> bool {
    character.is_alphabetic() || character == '_'
}

fn failed(reason: &str) -> Refusal {
    Refusal(ErrorCode::RequestFailed, reason.to_owned())
}

pub fn definition(query: &Query<'_>) -> Answer {
    if let Some(Mention { kind: Kind::Position, part: Some(part), .. }) = query.mention()? {
        return Ok(json!([query.document.location(&part)]));
    }
    let all = query.namesakes_here()?.into_iter().filter(|(_, mention)| mention.defines);
    Ok(all.map(|(document, mention)| document.location(&mention.place)).collect())
}

pub fn references(query: &Query<'_>) -> Answer {
    let with_definitions = query.params["context"]["includeDeclaration"].as_bool().unwrap_or(true);
    let all = query
        .namesakes_here()?
        .into_iter()
        .filter(|(_, mention)| with_definitions || !mention.defines);
    Ok(all.map(|(document, mention)| document.location(&mention.place)).collect())
}

pub fn highlights(query: &Query<'_>) -> Answer {
    let here = query
        .namesakes_here()?
        .into_iter()
        .filter(|(document, _)| document.uri == query.document.uri);
    Ok(here.map(|(document, mention)| json!({"range": document.range(&mention.place)})).collect())
}

pub fn prepare_rename(query: &Query<'_>) -> Answer {
    Ok(query.document.range(&query.renamed()?.place))
}

pub fn rename(query: &Query<'_>) -> Answer {
    let new =
        query.params["newName"].as_str().ok_or_else(|| invalid("`newName` must be a string"))?;
    let old = query.renamed()?;
    let is_part = |next: char| {
        is_letter(next) || next.is_numeric() || next == '-' && old.kind == Kind::Definition
    };
    if !new.starts_with(is_letter) || !new.chars().all(is_part) {
        return Err(failed(&format!(
            "`{new}` is not a name: write letters, digits and `_`, with no digit first"
        )));
    }
    let all = query.namesakes(&old);
    if new != old.name
        && (BUILT_IN.contains(&new)
            || all.iter().any(|(document, one)| is_taken(query, document, one, new)))
    {
        return Err(failed(&format!("`{new}` is in use already")));
    }
    let mut changes: BTreeMap<&str, Vec<Value>> = BTreeMap::new();
    // An alias stays as it is.
    for (document, mention) in
        all.iter().filter(|(document, one)| document.text()[one.place.clone()] == old.name)
    {
        changes.entry(&document.uri).or_default().push(document.edit(&mention.place, new));
    }
    Ok(json!({"changes": changes}))
}

/// Whether `new` would mean something else in the place of a definition.
fn is_taken(query: &Query<'_>, document: &Document, old: &Mention, new: &str) -> bool {
    let is_symbol = |kind: Kind| matches!(kind, Kind::Token | Kind::Nonterminal);
    let rule_of = |mention: &Mention| {
        let outline = &document.index().outline;
        outline.partition_point(|(name, ..)| name.start <= mention.place.start)
    };
    let clashes = |other: Mention| match old.kind {
        Kind::Label => {
            (other.kind == Kind::Label || is_symbol(other.kind)) && rule_of(&other) == rule_of(old)
        }
        kind => other.kind == kind || is_symbol(kind) && is_symbol(other.kind),
    };
    old.defines && query.family.mentions(document).filter(|other| other.name == new).any(clashes)
}
