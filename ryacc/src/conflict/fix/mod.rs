//! Known fixes. Each is an edit of the grammar's text, and is offered only if the edited grammar,
//! built again, has lost the conflicts and still reduces by every rule.

mod inline;
mod precedence;
mod rewrite;

use ryacc_support::Order;
use ryacc_support::emit::Edit;
use ryacc_support::{Diagnostics, Listed};

use super::causes::{Cause, Shape};
use super::{Explainer, Verdict};
use crate::options::{Construction, Options};
use crate::{Analysis, lint};

pub struct Fix {
    /// What to do, as a sentence that may end in a colon.
    pub advice: String,
    /// The lines to write.
    pub lines: Vec<String>,
    /// The same as changes to the text.
    pub edits: Vec<Edit>,
    /// Whether those drop actions, which the user must then write again.
    pub drops_code: bool,
}

impl Fix {
    /// The grammar's text with the fix made.
    pub fn apply(&self, text: &str) -> Option<String> {
        let mut edits: Vec<&Edit> = self.edits.iter().listed();
        edits.order_by(|(place, _)| (place.start, place.end));
        let (mut edited, mut at) = (String::new(), 0);
        for (place, replacement) in edits {
            edited.extend([text.get(at..place.start)?, replacement]);
            at = place.end;
        }
        Some(edited + &text[at..])
    }
}

impl Explainer<'_> {
    pub(super) fn find_fix(&self, cause: &Cause) -> Option<Fix> {
        let example = self.example(self.shown(cause));
        let verdict = example.verdict;
        if matches!(example.settlement(&self.analysis.grammar), Some(Ok(_))) {
            return None;
        }
        if let Verdict::RemovedBy(construction) = verdict {
            return Some(self.other_construction(construction));
        }
        let candidates: [&dyn Fn() -> Vec<Fix>; 5] = [
            // Without an ambiguity, precedence would take sentences out of the language.
            &|| {
                self.operator_precedence(cause)
                    .filter(|_| verdict == Verdict::Ambiguous)
                    .into_iter()
                    .listed()
            },
            &|| self.later_actions(cause),
            &|| self.leaner_list(cause).into_iter().listed(),
            &|| self.inline_declarations(cause),
            // Writing out only delays a decision, which is no help if both outcomes are valid.
            &|| if verdict == Verdict::Ambiguous { Vec::new() } else { self.inlinings(cause) },
        ];
        let mut candidates = candidates.iter().flat_map(|candidates| candidates());
        candidates.find(|fix| self.trial(fix, cause).is_some()).or_else(|| {
            // Preferring one side is safe only when the other derives the same input.
            let is_safe =
                verdict == Verdict::Ambiguous && !matches!(cause.shape, Shape::Either(..));
            // New levels may settle other conflicts too, and this fix promises the same parser.
            let size = |analysis: &Analysis| {
                let rows = &analysis.resolved.rows;
                (rows.len(), rows.iter().map(|row| row.state.shifts.len()).sum::<usize>())
            };
            let fix = self.prefer_shift(cause).filter(|_| is_safe)?;
            (size(&self.trial(&fix, cause)?) == size(self.analysis)).then_some(fix)
        })
    }

    fn other_construction(&self, construction: Construction) -> Fix {
        let name = if construction == Construction::Lalr { "lalr" } else { "ielr" };
        let (line, at) =
            (format!("%define lr.type {name}"), self.analysis.grammar.settings.rules_start);
        let advice = if self.options.construction.is_some()
            || self.analysis.grammar.settings.construction.is_some()
        {
            format!(
                "use `--lr {name}`, or this in the grammar, in place of the construction chosen now:"
            )
        } else {
            format!("use `--lr {name}`, or add this before the first `%%`:")
        };
        let edit = match &self.analysis.grammar.settings.construction_place {
            Some(place) => (place.clone(), name.to_owned()),
            None => (at..at, format!("{line}\n")),
        };
        Fix { advice, edits: vec![edit], lines: vec![line], drops_code: false }
    }

    /// The grammar with `fix` made, if that removes `cause`.
    fn trial(&self, fix: &Fix, cause: &Cause) -> Option<Analysis> {
        self.trials.set(self.trials.get().checked_sub(1).filter(|_| !(self.is_stale)())?);
        let options = Options {
            ignore_actions: true,
            construction: Some(self.analysis.construction),
            ..self.options.clone()
        };
        let edited = fix.apply(self.source.text()).and_then(|text| {
            crate::analyse(&self.source.with_text(&text), &options, &mut Diagnostics::default())
        });
        let dead_rules =
            |analysis: &Analysis| lint::never_reduced(&analysis.grammar, &analysis.resolved).len();
        edited.filter(|edited| {
            edited.resolved.conflicts.len() + cause.conflicts.len() <= self.examples.len()
                && dead_rules(edited) <= dead_rules(self.analysis)
        })
    }
}
