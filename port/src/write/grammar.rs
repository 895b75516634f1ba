//! The `.y` file: its directives, the types of its symbols and its actions.

use ryacc::c::{ItemKind, is_one_of};
use ryacc::outline::Directive;

use super::edits::Edits;
use super::items;
use crate::facts::Fact;
use crate::left::{Cause, Result, Tally};
use crate::program::Declared;
use crate::project::{Grammar, Place};
use crate::rust;
use crate::translate::{Lines, Translator};
use crate::types::Type;

fn spelled(ty: &Result<Type>) -> String {
    ty.as_ref().map_or("Unported".to_owned(), Type::rust)
}

pub fn write<'a>(
    translator: &mut Translator<'a>,
    grammar: &'a Grammar,
    edits: &mut Edits<'_>,
) -> Tally {
    let (outline, symbols, text) = (&grammar.outline, &translator.program.symbols, edits.text);
    outline.directives.iter().for_each(|it| directive(translator, grammar, it, edits));
    let records = unions(translator, grammar, edits);
    let mut placeholders = Vec::new();
    let tags: Vec<&Place> = outline.tags.iter().filter(|place| !edits.covers(place)).collect();
    for place in tags {
        let tag = text[place.clone()].trim();
        let is_member = !grammar.unions.is_empty() && symbols.tags.contains_key(tag);
        edits.replace(
            place.clone(),
            vec![if is_member { rust::name(tag) } else { spelled(&symbols.tagged(tag)) }],
        );
        if let Some(problem) =
            symbols.tagged(tag).err().filter(|_| !is_member && !placeholders.contains(&tag))
        {
            placeholders.push(tag);
            let comment = translator.leave(grammar.file, place.clone(), problem);
            edits.insert(text[..place.start].rfind('\n').map_or(0, |at| at + 1), comment);
        }
    }
    for (own, written) in symbols
        .list
        .iter()
        .zip(&outline.symbols)
        .filter(|(own, written)| own.word.is_some() && own.word != written.word)
    {
        for place in outline
            .words
            .iter()
            .filter(|place| Some(&text[(*place).clone()]) == written.word.as_deref())
        {
            if !edits.covers(place) {
                edits.replace(place.clone(), Lines::from_iter(own.word.clone()));
            }
        }
    }
    let file = translator.program.project.source(grammar.file).name().to_owned();
    let mut tally = Tally { file, actions: grammar.actions.iter().flatten().count(), ported: 0 };
    for (rule, action) in outline.rules.iter().zip(&grammar.actions) {
        let listed = translator.lefts.len();
        let Some(lines) = translator.grammar_action(Some(rule), action.as_ref()) else { continue };
        let Some(action) = action else {
            edits.replace(rule.end..rule.end, vec![format!(" {{ {} }}", lines.concat())]);
            continue;
        };
        tally.ported += usize::from(translator.lefts.len() == listed);
        let (head, start) = (rule.symbols[0].0, action.place.start);
        if let Some(ty) = symbols
            .type_of(head)
            .filter(|_| outline.symbols[head].is_mid_rule && outline.symbols[head].tag.is_none())
        {
            edits.replace(start..start, vec![format!("<{}>", spelled(&ty))]);
        }
        edits.action(action.place.clone(), lines, false);
    }
    let declarations = declarations(translator, grammar, edits.open(&outline.prologues, records));
    let starts_line = outline.rules_start == 0 || text[..outline.rules_start].ends_with('\n');
    edits.insert(
        outline.rules_start,
        [Lines::from_iter((!starts_line).then(String::new)), declarations].concat(),
    );
    tally
}

fn directive<'a>(
    translator: &mut Translator<'a>,
    grammar: &'a Grammar,
    directive: &Directive,
    edits: &mut Edits<'_>,
) {
    let (name, place, text) = (directive.name.as_str(), directive.place.clone(), edits.text);
    let word = |at: usize| {
        directive.arguments.get(at).map_or("", |place| text[place.clone()].trim_matches('"'))
    };
    let is_kept = word(0).starts_with("lr.")
        || is_one_of(word(0), "parse.lac parse.error parse.trace api.token.prefix");
    let lines = match name {
        "%initial-action" => {
            let Some(action) = &grammar.initial_action else { return };
            let lines = translator.grammar_action(None, Some(action));
            return edits.action(action.place.clone(), lines.unwrap_or_default(), false);
        }
        "%param" | "%parse-param" => {
            match translator.program.symbols.parameters.iter().find_map(|it| it.clone().err()) {
                Some(problem) => translator.leave(grammar.file, place.clone(), problem),
                None => {
                    [vec!["// In `Globals`:".to_owned()], rust::commented(&text[place.clone()])]
                        .concat()
                }
            }
        }
        "%merge" | "%?" => translator.leave(
            grammar.file,
            place.clone(),
            Cause::Declaration.because(format!("`{name}` needs Rust")),
        ),
        "%code"
            if !is_one_of(word(0), "top requires provides imports")
                && !word(0).starts_with('{') =>
        {
            rust::commented(&text[place.clone()])
        }
        "%define" if !is_kept => rust::commented(&text[place.clone()]),
        "%destructor" | "%printer" | "%lex-param" | "%language" => {
            rust::commented(&text[place.clone()])
        }
        _ => return,
    };
    edits.replace(place, lines);
}

/// Gives the records and constants that are defined inside `%union`.
fn unions(translator: &mut Translator<'_>, grammar: &Grammar, edits: &mut Edits<'_>) -> Lines {
    let (program, mut definitions, mut seen) = (translator.program, Lines::new(), Vec::new());
    for (section, declared) in
        grammar.unions.iter().zip(&program.declared[program.project.sections.len()..])
    {
        for (item, declared) in section.items.iter().zip(declared) {
            let (place, mut lines) = (items::span(section, item), Lines::new());
            for one in declared {
                let target =
                    if matches!(one, Declared::Left(_)) { &mut lines } else { &mut definitions };
                target.extend(items::declaration(translator, section, &place, one));
            }
            let ItemKind::Declaration(declaration) = &item.kind else {
                let problem = Cause::Type.because("this member's type is not known");
                edits.replace(place.clone(), translator.leave(grammar.file, place, problem));
                continue;
            };
            for name in declaration.declarators.iter().map(|it| &it.name) {
                lines.extend((!seen.contains(&name)).then(|| {
                    format!("{}: {},", rust::name(name), spelled(&program.symbols.tagged(name)))
                }));
                seen.push(name);
            }
            edits.replace(place, lines);
        }
        items::notes(translator, section, edits);
    }
    definitions
}

fn declarations(translator: &Translator<'_>, grammar: &Grammar, prologue: Lines) -> Lines {
    let symbols = &translator.program.symbols;
    let mut lines = prologue;
    lines.push("%define parse.repair false".to_owned());
    lines.extend(translator.facts.hold(Fact::Globals).then(|| "%param {g: &Globals}".to_owned()));
    let mut typed: Vec<(String, Vec<&str>)> = Vec::new();
    for (index, written) in grammar
        .outline
        .symbols
        .iter()
        .enumerate()
        .filter(|(_, it)| it.tag.is_none() && !it.is_mid_rule)
    {
        let Some(ty) = symbols.type_of(index).as_ref().map(spelled) else { continue };
        let name = symbols.list[index].word.as_ref().unwrap_or(&written.spelling);
        match typed.iter_mut().find(|(known, names)| *known == ty && names.len() < 8) {
            Some((_, names)) => names.push(name),
            None => typed.push((ty, vec![name])),
        }
    }
    lines.extend(typed.into_iter().map(|(ty, names)| format!("%type <{ty}> {}", names.join(" "))));
    lines
}
