//! Code generation: a spec and its tables in, the Rust source of its `Lexer` out.
//!
//! [`Program::check`] looks at the user's code and needs no automaton, so its errors come in the
//! same run as those of the patterns.

mod action;
mod conditions;
mod dispatch;
mod lexer;
mod shortcuts;
mod signature;
mod tables;

use std::collections::BTreeMap;

use quote::{format_ident, quote};
use ryacc_support::emit::Emitter;
use ryacc_support::standalone::Runtime;
use ryacc_support::{Diagnostic, Diagnostics, Source, code};

use crate::codes::Codes;
use crate::ids::RuleId;
use crate::spec::Spec;
use crate::tables::Tables;
use action::{Action, Feature};
use signature::Signature;

/// The user's code, checked and ready to be placed.
pub struct Program<'a> {
    source: &'a Source,
    spec: &'a Spec,
    signature: Signature,
    /// The code that runs on each call of `next`.
    entry: Vec<Action>,
    arms: Vec<Arm>,
}

/// An action, and the rules that share it.
struct Arm {
    rules: Vec<RuleId>,
    /// Whether they are `<<EOF>>` rules.
    at_end: bool,
    action: Action,
}

impl<'a> Program<'a> {
    /// Leaves out what has errors.
    pub fn check(source: &'a Source, spec: &'a Spec, diagnostics: &mut Diagnostics) -> Self {
        for place in spec.code.items() {
            diagnostics.report(
                code::check_items(source, place.clone())
                    .map_err(|error| hint_at_c(error, &source.text()[place.clone()])),
            );
        }
        let signature = Signature::check(source, spec, diagnostics);
        let names = conditions::Names::new(spec);
        let check_entry = |place| {
            let indented =
                |error: Diagnostic| error.note("before the first rule, an indented line is code");
            diagnostics.report(Action::check(source, &names, place).map_err(indented))
        };
        let entry = spec.code.entry.iter().filter_map(check_entry).collect();

        let mut sharing: BTreeMap<(usize, bool), Vec<RuleId>> = BTreeMap::new();
        for (id, rule) in spec.numbered_rules() {
            sharing.entry((rule.action.start, rule.pattern.is_none())).or_default().push(id);
        }
        let check_arm = |((_, at_end), rules): ((usize, bool), Vec<RuleId>)| {
            let action =
                diagnostics.report(Action::check(source, &names, &spec.rule(rules[0]).action))?;
            Some(Arm { rules, at_end, action })
        };
        let arms = sharing.into_iter().filter_map(check_arm).collect();
        Program { source, spec, signature, entry, arms }
    }

    pub fn emit(&self, codes: &Codes, tables: &Tables, runtime: &Runtime) -> String {
        let mut emitter = Emitter::new(self.source);
        let import = runtime.import(&format_ident!("__lex"));
        let code = &self.spec.code;
        let mut items = |places: &[crate::spec::Place]| -> Vec<_> {
            places.iter().map(|place| emitter.user_code(place.clone(), &[])).collect()
        };
        let (top, prologue, epilogue) =
            (items(&code.top), items(&code.prologue), items(code.epilogue.as_slice()));
        let lexer = self.lexer(&mut emitter, codes);
        let automaton = self.automaton(&mut emitter, tables);
        emitter.finish(
            "rlex",
            quote!(#(#top)* #import #(#prologue)* #lexer #(#epilogue)* #automaton),
            runtime,
        )
    }

    fn uses(&self, feature: Feature) -> bool {
        let mut actions = self.entry.iter().chain(self.arms.iter().map(|arm| &arm.action));
        actions.any(|action| action.uses(feature))
    }

    /// Whether input that no rule matches is echoed.
    fn has_default_rule(&self) -> bool {
        self.spec.options.default_rule.unwrap_or(self.spec.code.token_type.is_none())
    }

    fn has_output(&self) -> bool {
        self.has_default_rule() || self.uses(Feature::Echo) || self.uses(Feature::Output)
    }

    fn counts_lines(&self) -> bool {
        self.spec.options.yylineno || self.spec.options.main || self.uses(Feature::Line)
    }
}

fn hint_at_c(error: Diagnostic, code: &str) -> Diagnostic {
    match code.contains("#include") || code.contains("#define") {
        true => error.help(
            "this looks like C: rewrite the code in Rust; `--scan` tries the patterns as they are",
        ),
        false => error,
    }
}
