//! **Internal: do not depend on this library.** It is the body of the command `ryacc-port`, which
//! turns a flex and bison project into a crate. `docs/porting.md` in the repository describes that.

/// The module that each ported crate gets. The translator shares its reader of formats.
#[allow(unused)]
mod c;
mod facts;
mod left;
mod program;
mod project;
mod rust;
mod translate;
mod types;
mod write;

use ryacc_support::code::Language;
use ryacc_support::{Diagnostics, Severity, Source};

use facts::{Fact, Facts, Whole};
use left::Cause;
use program::Program;
use project::Project;
use translate::Translator;
use write::{Output, Written};

/// A chain of this many functions, each of which learns something from the next, ends the port.
const MOST_PASSES: usize = 200;

const PRELUDE: [(&str, &str); 6] = [
    ("src/c/mod.rs", include_str!("c/mod.rs")),
    ("src/c/file.rs", include_str!("c/file.rs")),
    ("src/c/format.rs", include_str!("c/format.rs")),
    ("src/c/memory.rs", include_str!("c/memory.rs")),
    ("src/c/scan.rs", include_str!("c/scan.rs")),
    ("src/c/text.rs", include_str!("c/text.rs")),
];

/// The project in C.
pub struct Input<'a> {
    /// The `.l` file.
    pub scanner: Option<Source>,
    /// The `.y` file.
    pub grammar: Option<Source>,
    /// The `.c` files.
    pub programs: Vec<Source>,
    /// Finds the file for `#include "name"`.
    pub header: &'a (dyn Fn(&str) -> Option<Source> + Sync),
}

/// The project in Rust.
pub struct Ported {
    /// All but `Cargo.toml`, by their paths in the crate.
    pub files: Vec<(String, String)>,
    /// The short list of what is left.
    pub summary: String,
    /// What rlex and ryacc still refuse in the specs. It is empty if the crate builds.
    pub errors: String,
}

/// The pipeline. It fails with the messages about a spec that cannot be read.
pub fn port(input: &Input<'_>) -> Result<Ported, String> {
    ryacc_support::stack::with_room(1, 1, || {
        let project = Project::read(input)?;
        let (program, facts) = (Program::new(&project), Facts::default());
        for _ in 0..MOST_PASSES {
            let (known, mut translator) = (facts.count(), Translator::new(&program, &facts));
            let output = write::write(&mut translator);
            let errors = (facts.count() == known).then(|| check(&program, &facts, &output));
            let Some(errors) = errors.filter(|_| facts.count() == known) else { continue };
            let Output { mut files, tallies, .. } = output;
            files.extend(PRELUDE.map(|(path, text)| (path.to_owned(), text.to_owned())));
            if !translator.lefts.is_empty() {
                files.push(("LEFT.txt".to_owned(), left::list(&tallies, &translator.lefts, true)));
            }
            return Ok(Ported {
                files,
                summary: left::list(&tallies, &translator.lefts, false),
                errors,
            });
        }
        Err(format!("error: the functions call each other more than {MOST_PASSES} deep\n"))
    })
}

/// Runs the generators on the ported specs. An action that they refuse is left in the next pass.
fn check(program: &Program<'_>, facts: &Facts, output: &Output) -> String {
    let mut errors = String::new();
    let mut judge = |file: usize, written: &Written, source: &Source, diagnostics: Diagnostics| {
        for error in diagnostics.list.iter().filter(|it| it.severity == Severity::Error) {
            let is_at = |now: &project::Place| {
                error.places.iter().any(|(place, _)| now.contains(&place.start))
            };
            if let Some(&(_, start)) = written.actions.iter().find(|(now, _)| is_at(now)) {
                facts.leave(Whole::Action(file, start), Cause::Declaration.because(&error.message));
            }
        }
        errors += &project::errors(source, diagnostics);
    };
    if let Some((scanner, written)) = program.project.scanner.as_ref().zip(output.scanner.as_ref())
    {
        let source = Source::new("the ported scanner", &written.text);
        judge(scanner.file, written, &source, rlex::editor::check(&source, Language::Rust).0);
    }
    if let Some((grammar, written)) = program.project.grammar.as_ref().zip(output.grammar.as_ref())
    {
        let source = Source::new("the ported grammar", &written.text);
        let (valued, diagnostics) = ryacc::outline::valued_characters(&source);
        judge(grammar.file, written, &source, diagnostics);
        for (index, symbol) in grammar
            .outline
            .symbols
            .iter()
            .enumerate()
            .filter(|(index, _)| program.symbols.list[*index].tag.is_some())
        {
            if valued
                .as_ref()
                .zip(symbol.character.as_ref())
                .is_some_and(|(valued, (own, _))| !valued.contains(own))
            {
                facts.learn(Fact::Valueless(index));
            }
        }
    }
    errors
}
