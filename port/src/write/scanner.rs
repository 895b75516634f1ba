//! The `.l` file: its options, its declarations and its actions.

use ryacc::c::is_one_of;
use ryacc::c::tree::{Expression, StatementKind};

use super::edits::Edits;
use crate::facts::Fact;
use crate::left::{Cause, Tally};
use crate::project::Scanner;
use crate::rust;
use crate::translate::{Lines, Translator, as_value, left};

pub fn write<'a>(
    translator: &mut Translator<'a>,
    scanner: &'a Scanner,
    edits: &mut Edits<'_>,
) -> Tally {
    let (outline, text) = (&scanner.outline, edits.text);
    for place in &scanner.options {
        let name = text[place.clone()].split('=').next().unwrap_or_default();
        if is_one_of(name, "main yywrap backup perf-report tables-file tables-verify debug") {
            edits.replace(place.clone(), vec![format!("no{name}")]);
        }
    }
    for action in &scanner.entry {
        let (lines, code) = (translator.entry(scanner, action), &text[action.place.clone()]);
        let start = action.place.start + code.len() - code.trim_start().len();
        edits.replace(start..start + code.trim().len(), lines);
    }
    let wrap = wrap(translator, scanner);
    let file = translator.program.project.source(scanner.file).name().to_owned();
    let mut tally = Tally { file, actions: scanner.actions.len(), ported: 0 };
    for (action, rule) in scanner.actions.iter().zip(&outline.actions) {
        let listed = translator.lefts.len();
        let mut lines = translator.scanner_action(action, rule.is_end);
        tally.ported += usize::from(translator.lefts.len() == listed);
        as_value(&mut lines, "return ");
        if let Some(head) = wrap.as_ref().filter(|_| rule.is_end) {
            lines.splice(..0, rust::braced(head, vec![SWITCH.to_owned(), "break;".to_owned()]));
        }
        // Only the inside of `%{ %}` is the action.
        let is_wrapped = text[..action.place.start].ends_with("%{");
        if !lines.is_empty() || !action.place.is_empty() {
            edits.action(action.place.clone(), lines, !is_wrapped);
        }
    }
    let wrap = wrap.filter(|_| outline.conditions.iter().any(|(_, has_rule)| !has_rule));
    let mut added = Lines::from_iter(wrap.map(|head| format!("<<EOF>> {head} {{ {SWITCH} }}")));
    if let [uncount] = &translator.uncount_line(scanner.file)[..]
        && !scanner.echoes_newlines.is_empty()
    {
        let conditions = scanner.echoes_newlines.join(",");
        added.push(format!("<{conditions}>\\n {{ {uncount} ECHO; /* flex counts no newline that it echoes by itself */ }}"));
    }
    if !added.is_empty() {
        let end = outline.epilogue.as_ref().map_or(text.len(), |place| place.start - "%%".len());
        let gap = Lines::from_iter((!text[..end].ends_with('\n')).then(String::new));
        edits.insert(end, [gap, added].concat());
    }
    let declarations = declarations(translator, scanner);
    edits.insert(scanner.rules_start, declarations);
    tally
}

const SWITCH: &str = "yy_switch_to_buffer(yy_create_buffer(c::Yyin));";

/// The test for another input, unless `yywrap` always says that there is none.
fn wrap(translator: &mut Translator<'_>, scanner: &Scanner) -> Option<String> {
    let program = translator.program;
    let function = &program.functions
        [program.function("yywrap").filter(|_| !program.project.has_option("noyywrap"))?];
    let is_one = |value: &Expression| program.constant(value).is_some_and(|value| value != 0);
    if matches!(function.tree.body.parts()[..], [only] if matches!(&only.kind, StatementKind::Return(Some(value)) if is_one(value)))
    {
        return None;
    }
    let arguments = vec![Expression::one(); function.parameters.len()];
    match translator.call("yywrap", &arguments, true) {
        Ok((call, ty)) if ty.is_whole() => Some(format!("if {call} == {}", ty.zero())),
        other => {
            let problem = other.err().unwrap_or(Cause::Input.because("`yywrap` returns no number"));
            translator.lefts.push(left(program, scanner.file, scanner.rules_start, problem));
            None
        }
    }
}

fn declarations<'a>(translator: &mut Translator<'a>, scanner: &'a Scanner) -> Lines {
    let (program, facts) = (translator.program, translator.facts);
    let has_grammar = program.project.grammar.is_some();
    let mut lines = ["%{", "use crate::*;", "%}"].map(str::to_owned).to_vec();
    let counts = has_grammar && !super::driver::has_own_yyerror(translator);
    lines.push(format!(
        "%option bytes{}{}",
        if scanner.outline.echoes { " default" } else { "" },
        if counts { " yylineno" } else { "" }
    ));
    lines.push(format!("%token-type {{{}}}", if has_grammar { "Token" } else { "i32" }));
    lines.extend(facts.hold(Fact::Globals).then(|| "%param {g: &Globals}".to_owned()));
    for (index, global) in program.globals.iter().enumerate() {
        if facts.hold(Fact::Used(index)) && !facts.hold(Fact::Shared(index)) {
            let value = translator.initialiser(index).filter(|value| *value != global.ty.zero());
            lines.push(format!(
                "%local {{{}: {}{}}}",
                global.name,
                global.ty.rust(),
                value.map_or(String::new(), |value| format!(" = {value}"))
            ));
        }
    }
    let mut before = translator.bookkeeping(scanner.file);
    before.extend(
        scanner.user_action.iter().flat_map(|action| translator.scanner_action(action, false)),
    );
    if !before.is_empty() {
        lines.extend(rust::braced("%user-action", before));
    }
    lines
}
