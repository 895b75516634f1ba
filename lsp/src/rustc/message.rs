//! One of rustc's messages in; the same in the spec's places and words out.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use ryacc_support::{Diagnostic, Severity};
use serde_json::Value;

use super::Spec;
use super::generated::{self, Generated, is_word_part};
use crate::diagnostics::Finding;
use crate::document::Place;
use crate::workspace;

#[derive(Default)]
pub struct Translator {
    /// By file that rustc has named: if it is generated, that and the index of its spec.
    files: HashMap<PathBuf, Option<(Generated, usize)>>,
    specs: Vec<Spec>,
}

/// A span, and then the calls of the macros that it lies in.
fn with_calls(span: &Value) -> impl Iterator<Item = &Value> + Clone {
    std::iter::successors(Some(span), |span| {
        Some(&span["expansion"]["span"]).filter(|call| call.is_object())
    })
}

fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}

fn range(span: &Value) -> Place {
    let [start, end] =
        ["byte_start", "byte_end"].map(|key| span[key].as_u64().unwrap_or(0) as usize);
    start..end
}

impl Translator {
    pub fn into_specs(self) -> Vec<Spec> {
        self.specs
    }

    /// If a line of cargo's is about a spec: that, and the finding unless the spec has it already.
    pub fn add(&mut self, line: &Value) -> Option<(&Spec, Option<&Finding>)> {
        let (message, package) =
            (&line["message"], Path::new(line["manifest_path"].as_str()?).parent()?);
        let mut spans: Vec<&Value> = list(&message["spans"]).iter().collect();
        spans.sort_by_key(|span| span["is_primary"] != true);
        let name = with_calls(spans.first()?)
            .map(|span| text(&span["file_name"]))
            .find(|name| self.load(name, package))?;
        let (file, index) = self.files[&package.join(name)].as_ref()?;
        let spec = &mut self.specs[*index];
        let finding = translate(message, &spans, name, file, spec);
        let is_same = |known: &Finding| {
            let [known, new] = [known, &finding]
                .map(|one| (&one.diagnostic.message, one.diagnostic.places.first()));
            known == new
        };
        if spec.findings.iter().any(is_same) {
            return Some((spec, None));
        }
        spec.findings.push(finding);
        Some((spec, spec.findings.last()))
    }

    /// Whether the file of this name is generated from a spec.
    fn load(&mut self, name: &str, package: &Path) -> bool {
        let read = || {
            // A name is relative to the workspace, which may lie above the package.
            let file =
                package.ancestors().map(|root| root.join(name)).find(|file| file.is_file())?;
            let (text, path) = generated::read(&file, package)?;
            let index =
                self.specs.iter().position(|spec| spec.path == path).unwrap_or(self.specs.len());
            if index == self.specs.len() {
                self.specs.push(Spec {
                    document: workspace::read(&path)?,
                    path,
                    findings: Vec::new(),
                });
            }
            Some((Generated::new(text, &self.specs[index].document), index))
        };
        self.files.entry(package.join(name)).or_insert_with(read).is_some()
    }
}

/// `spans` has the primary ones first. `name` is what they call `file`.
fn translate(
    message: &Value,
    spans: &[&Value],
    name: &str,
    file: &Generated,
    spec: &Spec,
) -> Finding {
    let (document, children) = (&spec.document, list(&message["children"]));
    let ranges = |span| with_calls(span).filter(|span| span["file_name"] == name).map(range);
    let place = |span| {
        let exact = ranges(span).find_map(|range| file.origin(&range, document.text()));
        exact.or_else(|| {
            ranges(span).filter_map(|range| file.commented_origin(&range, document)).last()
        })
    };
    let all = spans.iter().rev().copied().flat_map(ranges);
    let references: HashMap<&str, &str> =
        all.flat_map(|range| file.references(&range, document.text())).collect();
    let spell = |value: &Value| respell(text(value), &references);

    let mut diagnostic = Diagnostic::unplaced(spell(&message["message"]));
    diagnostic.severity = if text(&message["level"]).starts_with("error") {
        Severity::Error
    } else {
        Severity::Warning
    };
    for &span in spans {
        diagnostic = match (place(span), spell(&span["label"])) {
            // What rustc says of code that the spec only implies would point nowhere.
            (Some(_), _)
                if span["is_primary"] != true
                    && ranges(span).all(|range| file.origin(&range, document.text()).is_none()) =>
            {
                diagnostic
            }
            (Some(place), label) => diagnostic.also(place, label),
            (None, label) if span["is_primary"] == true && !label.is_empty() => {
                diagnostic.note(label)
            }
            (None, _) => diagnostic,
        };
    }
    for child in children {
        let suggested =
            list(&child["spans"]).iter().map(|span| spell(&span["suggested_replacement"]));
        let suggested: Vec<String> = suggested
            .filter(|one| !one.trim().is_empty())
            .map(|one| format!("`{}`", one.trim()))
            .collect();
        let colon = if suggested.is_empty() { "" } else { ": " };
        let footer = format!("{}{colon}{}", spell(&child["message"]), suggested.join(", "));
        diagnostic = match text(&child["level"]) {
            _ if footer.contains("__yy")
                || footer.contains("__lex")
                || footer.contains("__yacc") =>
            {
                diagnostic
            }
            "help" => diagnostic.help(footer),
            _ => diagnostic.note(footer),
        };
    }
    Finding { diagnostic, from_rustc: Some(text(&message["code"]["code"]).to_owned()) }
}

/// Writes `$1` for `__1`, and so on.
fn respell(mut text: &str, references: &HashMap<&str, &str>) -> String {
    let mut respelled = String::new();
    while let Some(start) = text.find(is_word_part) {
        let end = text[start..]
            .find(|next| !is_word_part(next))
            .map_or(text.len(), |length| start + length);
        let word = &text[start..end];
        let known = references.get(word).map(|written| (*written).to_owned());
        respelled
            .extend([&text[..start], known.or_else(|| reference(word)).as_deref().unwrap_or(word)]);
        text = &text[end..];
    }
    respelled + text
}

/// The reference that a variable's name tells of.
fn reference(variable: &str) -> Option<String> {
    let rest = variable.strip_prefix("__")?;
    let (sign, rest) = rest.strip_prefix("at_").map_or(('$', rest), |rest| ('@', rest));
    let (minus, rest) = rest.strip_prefix("minus_").map_or(("", rest), |rest| ("-", rest));
    match rest.split('_').next()? {
        "result" => Some(format!("{sign}$")),
        number => Some(format!("{sign}{minus}{}", number.parse::<usize>().ok()?)),
    }
}
