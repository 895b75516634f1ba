//! The `.l` file: its options, its declarations and its actions.

use ryacc::c::tree::{Expression, StatementKind};
use ryacc::c::{Note, is_one_of};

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
    // flex ignores what follows `%}` on its line.
    for end in outline
        .prologues
        .iter()
        .chain(&outline.entry)
        .map(|place| place.end)
        .filter(|&end| text[end..].starts_with("%}"))
    {
        let rest = text[end + 2..].lines().next().unwrap_or_default();
        if !rest.trim().is_empty() && !rest.trim_start().starts_with("/*") {
            edits.replace(end + 2..end + 2 + rest.len(), rust::commented(rest));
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
    let declarations =
        [edits.open(&outline.prologues, stubs(translator)), declarations(translator, scanner)]
            .concat();
    edits.insert(scanner.rules_start, declarations);
    tally
}

/// An empty macro for each that is left.
fn stubs(translator: &mut Translator<'_>) -> Lines {
    let (project, mut lines, mut last) = (translator.program.project, Lines::new(), None);
    for fact in translator.facts.all() {
        let Fact::Macro(name, problem) = fact else { continue };
        let mut notes =
            project.sections.iter().flat_map(|it| it.code.notes.iter().map(|note| (it.file, note)));
        let definition =
            notes.find(|(_, (_, note))| matches!(note, Note::Macro(own) if *own == name));
        if last.replace(name.clone()).is_none_or(|last| last != name) {
            let (file, place) =
                definition.map_or((0, 0..0), |(file, (place, _))| (file, place.clone()));
            let body = rust::braced("() =>", translator.leave(file, place, problem));
            lines.extend(rust::braced(&format!("macro_rules! {name}"), body));
        }
    }
    lines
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
    let mut lines = Lines::new();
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
    for fact in facts.all() {
        if let Fact::Placeholder(name) = fact {
            lines.push(format!("%local {{{name}: Unported}}"));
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
