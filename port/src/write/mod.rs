//! The last stage: each file again, with Rust in the place of its C, and the crate around them.

mod driver;
mod edits;
mod grammar;
mod items;
mod scanner;

use std::collections::HashSet;

use crate::facts::Fact;
use crate::left::Tally;
use crate::project::Role;
use crate::rust;
use crate::translate::Translator;

pub use edits::Written;

/// What the crate's own files are called.
const MODULES: [&str; 6] = ["c", "lexer", "parser", "main", "lib", "code"];

pub struct Output {
    /// By their paths in the crate.
    pub files: Vec<(String, String)>,
    pub scanner: Option<Written>,
    pub grammar: Option<Written>,
    pub tallies: Vec<Tally>,
}

pub fn write(translator: &mut Translator<'_>) -> Output {
    let (program, project) = (translator.program, translator.program.project);
    if let Some(main) = program.function("main") {
        translator.facts.learn(Fact::Drives(main));
    }
    let mut output =
        Output { files: Vec::new(), scanner: None, grammar: None, tallies: Vec::new() };
    let mut taken: HashSet<String> = MODULES.map(str::to_owned).into();
    let mut layout = driver::Layout::default();
    for (index, file) in project.files.iter().enumerate() {
        let (mut edits, listed) =
            (edits::Edits::new(index, file.source.text()), translator.lefts.len());
        items::write(translator, &mut edits);
        let stem =
            std::path::Path::new(file.source.name()).file_stem().map(|stem| stem.to_string_lossy());
        let mut stem =
            stem.unwrap_or_default().replace(|it: char| !it.is_ascii_alphanumeric(), "_");
        match (file.role, &project.scanner, &project.grammar) {
            (Role::Scanner, Some(scanner), _) => {
                output.tallies.push(scanner::write(translator, scanner, &mut edits));
                let (written, path) = (edits.apply(), format!("src/{stem}.l"));
                output.files.push((path.clone(), written.text.clone()));
                (output.scanner, layout.scanner) = (Some(written), Some(path));
            }
            (Role::Grammar, _, Some(grammar)) => {
                output.tallies.push(grammar::write(translator, grammar, &mut edits));
                let (written, path) = (edits.apply(), format!("src/{stem}.y"));
                output.files.push((path.clone(), written.text.clone()));
                (output.grammar, layout.grammar) = (Some(written), Some(path));
            }
            (role, ..) => {
                stem = rust::name(&format!(
                    "{}{stem}_{}",
                    if stem.starts_with(char::is_alphabetic) { "" } else { "file" },
                    if role == Role::Header { "h" } else { "c" }
                ));
                while !taken.insert(stem.clone()) {
                    stem.push('_');
                }
                if role == Role::Header {
                    translator.lefts.truncate(listed);
                }
                output.files.push((
                    format!("src/{stem}.rs"),
                    format!("use crate::*;\n\n{}", edits.apply().text),
                ));
                layout.modules.push(stem);
            }
        }
    }
    output.files.extend(driver::write(translator, &layout));
    output
}
