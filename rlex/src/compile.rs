//! The stages between a spec and its tables, and the refusal of a spec that outgrows a limit.

use ryacc_support::{Diagnostic, Diagnostics, Source};

use crate::codes::Codes;
use crate::dfa::{self, Blowup, Dfa};
use crate::limits::{Limit, Limits};
use crate::lint::lint;
use crate::nfa::Nfa;
use crate::spec::Spec;
use crate::tables::{Layout, Tables};

/// What each stage made of a spec. Only the command's reports look at the automata.
#[cfg_attr(not(feature = "cli"), allow(dead_code))]
pub struct Automata {
    pub nfa: Nfa,
    pub dfa: Dfa,
    pub minimal: Dfa,
    pub tables: Tables,
}

pub fn compile(
    source: &Source,
    spec: &Spec,
    limits: &Limits,
    codes: &Codes,
    layout: Layout,
    diagnostics: &mut Diagnostics,
) -> Option<Automata> {
    let nfa = diagnostics.report(build_nfa(spec, limits))?;
    let dfa = diagnostics.report(build_dfa(spec, &nfa, limits))?;
    lint(source, spec, &dfa, diagnostics);
    let minimal = dfa::minimize(&dfa, |rule| spec.rule(rule).rejects);
    let tables = Tables::new(spec, &minimal, &nfa.cuts, codes, layout);
    Some(Automata { nfa, dfa, minimal, tables })
}

fn build_nfa(spec: &Spec, limits: &Limits) -> Result<Nfa, Diagnostic> {
    let limit = limits[Limit::NfaStates];
    Nfa::new(spec, limit.value).map_err(|rule| {
        Diagnostic::error(
            format!("the NFA would have more than the limit of {limit} states"),
            spec.rule(rule).place.clone(),
        )
        .label("this rule needs the most")
        .note("a counted repeat is a copy for each count")
        .help(limit.advice())
    })
}

fn build_dfa(spec: &Spec, nfa: &Nfa, limits: &Limits) -> Result<Dfa, Diagnostic> {
    let limit = limits[Limit::DfaStates];
    dfa::determinize(nfa, limit.value).map_err(|Blowup { rule, too_many }| {
        let message = match too_many {
            true => format!("the DFA would have more than the limit of {limit} states"),
            false => {
                format!("the DFA would take more work than the limit of {limit} states allows")
            }
        };
        let place = spec.rules.get(rule.index()).map_or(0..0, |rule| rule.place.clone());
        Diagnostic::error(message, place)
            .label("this rule needs the most")
            .help("match without counting, and check the length in the action")
            .help(format!("or {}", limit.advice()))
    })
}
