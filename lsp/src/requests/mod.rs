//! A request in, its result out. None waits for a check.

mod completion;
mod hover;
mod navigation;
mod structure;

use std::sync::Arc;

use lsp_server::ErrorCode;
use ryacc_support::editor::Mention;
use serde_json::{Value, json};

use crate::diagnostics::{self, Finding};
use crate::document::Document;
use crate::workspace::{Family, Workspace};

/// Why a request has no result.
pub struct Refusal(pub ErrorCode, pub String);

/// What a request is about.
struct Query<'a> {
    params: &'a Value,
    document: Arc<Document>,
    family: Family,
    findings: &'a [Finding],
}

type Answer = Result<Value, Refusal>;

pub fn capabilities() -> Value {
    json!({
        "positionEncoding": "utf-16",
        "textDocumentSync": {"openClose": true, "change": 2, "save": true},
        "codeActionProvider": {"codeActionKinds": ["quickfix"]},
        "definitionProvider": true,
        "referencesProvider": true,
        "documentHighlightProvider": true,
        "renameProvider": {"prepareProvider": true},
        "hoverProvider": true,
        "completionProvider": {"triggerCharacters": ["%", "$", "@", "{", "<"]},
        "documentSymbolProvider": true,
        "foldingRangeProvider": true,
        "semanticTokensProvider": {
            "legend": {"tokenTypes": structure::TOKEN_TYPES, "tokenModifiers": ["definition"]},
            "full": true,
        },
    })
}

/// `findings` are those of the document that `params` name.
pub fn answer(
    method: &str,
    params: &Value,
    workspace: &mut Workspace,
    findings: &[Finding],
) -> Answer {
    let respond: fn(&Query<'_>) -> Answer =
        match method.strip_prefix("textDocument/").unwrap_or_default() {
            "codeAction" => quick_fixes,
            "definition" => navigation::definition,
            "references" => navigation::references,
            "documentHighlight" => navigation::highlights,
            "prepareRename" => navigation::prepare_rename,
            "rename" => navigation::rename,
            "hover" => hover::hover,
            "completion" => completion::complete,
            "documentSymbol" => structure::outline,
            "foldingRange" => structure::folds,
            "semanticTokens/full" => structure::semantic_tokens,
            _ => {
                return Err(Refusal(
                    ErrorCode::MethodNotFound,
                    format!("there is no method `{method}`"),
                ));
            }
        };
    let open = params["textDocument"]["uri"].as_str().and_then(|uri| workspace.open.get(uri));
    let document =
        open.cloned().ok_or_else(|| invalid("`textDocument.uri` must name an open spec"))?;
    respond(&Query { params, family: workspace.family(&document), document, findings })
}

fn invalid(reason: &str) -> Refusal {
    Refusal(ErrorCode::InvalidParams, reason.to_owned())
}

impl Query<'_> {
    fn offset(&self) -> Result<usize, Refusal> {
        let offset = self.document.offset(&self.params["position"]);
        offset.ok_or_else(|| invalid("`position` needs a `line` and a `character`"))
    }

    fn mentions(&self) -> impl Iterator<Item = Mention> {
        self.family.mentions(&self.document)
    }

    /// The name at the position.
    fn mention(&self) -> Result<Option<Mention>, Refusal> {
        let Some(word) = self.document.index().at(self.offset()?) else { return Ok(None) };
        Ok(self.mentions().find(|mention| mention.place.end == word.place.end))
    }
}

/// The fixes for all that is marked on the lines of the range.
fn quick_fixes(Query { params, document, findings, .. }: &Query<'_>) -> Answer {
    let asked = document
        .place(&params["range"])
        .ok_or_else(|| invalid("`range` needs a `start` and an `end`"))?;
    let lines =
        document.source.line_range(asked.start).start..document.source.line_range(asked.end).end;
    let is_here = |finding: &&Finding| {
        finding
            .diagnostic
            .places
            .iter()
            .any(|(place, _)| place.start <= lines.end && lines.start <= place.end)
    };
    Ok(diagnostics::shown(findings.iter())
        .filter(is_here)
        .filter_map(|one| one.quick_fix(document))
        .collect())
}
