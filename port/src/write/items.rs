//! What stands outside actions: constants, records, globals and functions, each where its C was.

use ryacc::c::{Item, Note, is_one_of};

use super::edits::Edits;
use crate::facts::{Fact, Whole};
use crate::left::Cause;
use crate::program::{Declared, Name, Program};
use crate::project::{Place, Section};
use crate::rust;
use crate::translate::{self, Lines, Translator};

pub fn write(translator: &mut Translator<'_>, edits: &mut Edits<'_>) {
    let program = translator.program;
    for (section, declared) in program
        .project
        .sections
        .iter()
        .zip(&program.declared)
        .filter(|(it, _)| it.file == edits.file)
        .collect::<Vec<_>>()
    {
        for (item, declared) in section.items.iter().zip(declared) {
            let place = span(section, item);
            edits.replace(
                place.clone(),
                declared
                    .iter()
                    .flat_map(|it| declaration(translator, section, &place, it))
                    .collect(),
            );
        }
        notes(translator, section, edits);
    }
}

pub fn span(section: &Section, item: &Item) -> Place {
    let tokens = &section.code.tokens;
    tokens[item.tokens.start].place.start..tokens[item.tokens.end - 1].place.end
}

/// Replaces all that lies between the items.
pub fn notes(translator: &mut Translator<'_>, section: &Section, edits: &mut Edits<'_>) {
    let spans: Vec<Place> = section.items.iter().map(|item| span(section, item)).collect();
    let is_inside = |offset: usize| {
        spans
            .get(spans.partition_point(|span| span.end <= offset))
            .is_some_and(|span| span.contains(&offset))
    };
    for (place, note) in &section.code.notes {
        let text = &edits.text[place.clone()];
        let lines = match note {
            Note::Constant(name, value) => match translator.program.names.get(name) {
                Some(Name::Constant(ty, _)) => vec![format!(
                    "pub const {}: {} = {};",
                    rust::constant(name),
                    ty.rust(),
                    translator.constant(value, ty)
                )],
                _ => rust::commented(text),
            },
            _ if is_inside(place.start) => continue,
            Note::Directive if text.contains("include") => Lines::new(),
            Note::Macro(name) if is_one_of(name, "YY_INPUT YY_USER_INIT YY_BREAK") => translator
                .leave(
                    section.file,
                    place.clone(),
                    Cause::Input.because(format!("`{name}` is not carried out")),
                ),
            Note::Macro(_) => {
                [vec!["// Expanded where it is used:".to_owned()], rust::commented(text)].concat()
            }
            Note::Disabled(Some(name)) => {
                translator.leave(section.file, place.clone(), translate::disabled(name))
            }
            // The later lines of a comment have their own indentation.
            Note::Comment if text.starts_with("/*") && !text.contains("\n%") => {
                vec![rust::comment(text).join("\n")]
            }
            _ => translate::note(note, text),
        };
        edits.replace(place.clone(), lines);
    }
    // A `;` by itself, and a macro that stands for nothing, are in no item.
    let mut marks: Vec<&Place> =
        spans.iter().chain(section.code.notes.iter().map(|(place, _)| place)).collect();
    marks.sort_by_key(|place| place.start);
    let mut done = section.place.start;
    for mark in marks.into_iter().chain([&(section.place.end..section.place.end)]) {
        let gap = edits.text.get(done..mark.start).unwrap_or_default();
        let start = done + gap.len() - gap.trim_start().len();
        if !gap.trim().is_empty() {
            edits.replace(start..start + gap.trim().len(), Lines::new());
        }
        done = done.max(mark.end);
    }
}

pub fn declaration(
    translator: &mut Translator<'_>,
    section: &Section,
    place: &Place,
    declared: &Declared,
) -> Lines {
    let (program, facts) = (translator.program, translator.facts);
    let lines = match declared {
        Declared::Constant(name, value) => {
            Ok(vec![format!("pub const {}: i32 = {value};", rust::constant(name))])
        }
        Declared::Record(index) => Ok(record(program, *index, facts.hold(Fact::Copies))),
        Declared::Global(index) => {
            translator.initialiser(*index);
            facts.problem(Whole::Global(*index)).map_or(Ok(Lines::new()), Err)
        }
        Declared::Function(index) => translator.function(*index),
        Declared::Left(problem) => Err(problem.clone()),
    };
    lines.unwrap_or_else(|problem| translator.leave(section.file, place.clone(), problem))
}

fn record(program: &Program<'_>, index: usize, is_copied: bool) -> Lines {
    let record = &program.records[index];
    let (mut fields, mut copies) = (Lines::new(), Lines::new());
    for (original, ty) in record.fields.iter().flatten() {
        let name = rust::field(original);
        fields.push(match ty {
            Ok(ty) => format!("pub {name}: {},", ty.stored(program.is_boxed(original, ty))),
            Err(problem) => format!("pub {name}: Unported, {}", rust::todo(&problem.detail, "")[0]),
        });
        copies.extend(ty.is_ok().then(|| format!("self.{name}.assign(&other.{name});")));
    }
    let mut lines = Lines::from_iter(
        record.is_union.then(|| "/// A union in C. Its members do not overlap here.".to_owned()),
    );
    lines.push("#[derive(Clone, Default)]".to_owned());
    lines.extend(rust::braced(&format!("pub struct {}", record.name), fields));
    if is_copied {
        lines.extend(rust::braced(
            &format!("impl Assign for {}", record.name),
            rust::braced("fn assign(&self, other: &Self)", copies),
        ));
    }
    lines
}
