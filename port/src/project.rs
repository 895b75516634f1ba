//! The first stage: the specs and their C files in; every piece of C, preprocessed and parsed, out.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use ryacc::c::tree::{Declaration, Statement};
use ryacc::c::{Code, Item, Kind, Preprocessor, TypeNames};
use ryacc_support::{Diagnostics, Source};

use crate::Input;

pub type Place = Range<usize>;

/// How many headers are read.
const MOST_HEADERS: usize = 50;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Scanner,
    Grammar,
    /// A `.c` file.
    Program,
    /// What is left in a header is not listed, since most of it is never used.
    Header,
}

pub struct File {
    pub source: Source,
    pub role: Role,
}

/// A prologue, an epilogue or a whole file of C.
pub struct Section {
    pub file: usize,
    pub place: Place,
    pub code: Code,
    pub items: Vec<Item>,
}

pub struct Action {
    pub file: usize,
    pub place: Place,
    pub code: Code,
    pub body: Statement,
}

pub struct Scanner {
    pub file: usize,
    pub outline: rlex::outline::Outline,
    /// By those of the outline.
    pub actions: Vec<Action>,
    pub entry: Vec<Action>,
    /// `YY_USER_ACTION`.
    pub user_action: Option<Action>,
    /// Each word of `%option`.
    pub options: Vec<Place>,
    /// Under `%option yylineno`, the conditions in which no rule matches a newline.
    pub echoes_newlines: Vec<String>,
    /// Where the first `%%` is.
    pub rules_start: usize,
}

pub struct Grammar {
    pub file: usize,
    pub outline: ryacc::outline::Outline,
    /// By rule.
    pub actions: Vec<Option<Action>>,
    pub initial_action: Option<Action>,
    /// The inside of each `%union`.
    pub unions: Vec<Section>,
    /// `YYSTYPE`, if a macro or `api.value.type` gives it.
    pub value_type: Option<Place>,
    /// Each tag, parameter and `api.value.type`, by its text, if that is a declaration.
    pub declared: HashMap<String, Declaration>,
}

#[derive(Default)]
pub struct Project {
    pub files: Vec<File>,
    /// In the order in which their names are declared.
    pub sections: Vec<Section>,
    pub scanner: Option<Scanner>,
    pub grammar: Option<Grammar>,
    pub macros: Preprocessor,
    types: TypeNames,
    headers: HashSet<String>,
}

impl Project {
    /// Fails with the messages about a spec that flex or bison would refuse.
    pub fn read(input: &Input<'_>) -> Result<Project, String> {
        let mut project = Project::default();
        input
            .scanner
            .iter()
            .chain(&input.grammar)
            .for_each(|source| project.unprefix(source.text()));
        if let Some(source) = &input.grammar {
            project.grammar = Some(project.grammar(source, input)?);
        }
        if let Some(source) = &input.scanner {
            project.scanner = Some(project.scanner(source, input)?);
        }
        for source in &input.programs {
            let file = project.add(source, Role::Program);
            project.section(file, 0..source.text().len(), input);
        }
        Ok(project)
    }

    pub fn source(&self, file: usize) -> &Source {
        &self.files[file].source
    }

    /// Whether the scanner has this word of `%option`.
    pub fn has_option(&self, word: &str) -> bool {
        self.scanner.iter().any(|it| {
            it.options.iter().any(|place| &self.source(it.file).text()[place.clone()] == word)
        })
    }

    /// Every action, with the code at the start of `yylex` and `yyparse`.
    pub fn actions(&self) -> impl Iterator<Item = &Action> {
        let scanner = self
            .scanner
            .iter()
            .flat_map(|it| it.actions.iter().chain(&it.entry).chain(&it.user_action));
        scanner.chain(
            self.grammar
                .iter()
                .flat_map(|it| it.actions.iter().flatten().chain(&it.initial_action)),
        )
    }

    /// Whether some action may both set `yylval` and return a character.
    pub fn sets_values_of_characters(&self) -> bool {
        let does_both = |action: &Action| {
            let words: Vec<&str> = action
                .code
                .tokens
                .iter()
                .map(|it| &*it.text)
                .filter(|it| !"(*".contains(it))
                .collect();
            let returns_one = |pair: &[&str]| {
                pair[0] == "return" && (pair[1].starts_with('\'') || pair[1].starts_with("yy"))
            };
            words.contains(&"yylval") && words.windows(2).any(returns_one)
        };
        self.scanner.as_ref().is_some_and(|scanner| scanner.actions.iter().any(does_both))
    }

    /// Under a prefix, each of flex's and bison's names has a second spelling.
    fn unprefix(&mut self, text: &str) {
        let declared = text
            .lines()
            .take_while(|line| !line.starts_with("%%"))
            .filter(|line| line.starts_with('%') && !line.contains("token"));
        for rest in declared.filter_map(|line| Some(line.split_once("prefix")?.1)) {
            let prefix = rest.split(['"', '{', '}']).nth(1).filter(|it| {
                *it != "yy" && it.chars().all(|it| it == '_' || it.is_ascii_alphanumeric())
            });
            for name in
                "text leng lineno in out lval lloc lex parse error wrap restart debug".split(' ')
            {
                let line = prefix
                    .filter(|it| !it.is_empty())
                    .map_or(String::new(), |prefix| format!("#define {prefix}{name} yy{name}"));
                self.macros.read(&line, 0..line.len());
            }
        }
    }

    fn add(&mut self, source: &Source, role: Role) -> usize {
        self.files.push(File { source: source.clone(), role });
        self.files.len() - 1
    }

    fn grammar(&mut self, source: &Source, input: &Input<'_>) -> Result<Grammar, String> {
        let mut diagnostics = Diagnostics::default();
        let outline = ryacc::outline::outline(source, &mut diagnostics)
            .ok_or_else(|| errors(source, diagnostics))?;
        let (file, text) = (self.add(source, Role::Grammar), source.text());
        outline.prologues.iter().for_each(|place| self.section(file, place.clone(), input));
        let (mut unions, mut initial_action, mut value_type) = (Vec::new(), None, None);
        let mut types = outline.tags.clone();
        for directive in &outline.directives {
            let mut blocks = directive
                .arguments
                .iter()
                .filter(|it| text[it.start..].starts_with(['{', '"']))
                .map(inside);
            let first = directive.arguments.first().map_or("", |first| &text[first.clone()]);
            match &*directive.name {
                "%union" => unions.extend(blocks.map(|place| self.items(file, place))),
                "%initial-action" => {
                    initial_action =
                        directive.arguments.first().map(|place| self.action(file, place.clone()))
                }
                "%param" | "%parse-param" => types.extend(blocks),
                "%define" if first == "api.value.type" => value_type = blocks.next(),
                _ => {}
            }
        }
        let actions = outline
            .rules
            .iter()
            .map(|rule| Some(self.action(file, rule.action.clone()?)))
            .collect();
        let written = types
            .iter()
            .chain(&value_type)
            .map(|place| text[place.clone()].trim())
            .chain(["YYSTYPE"]);
        let declaration = |text: &str| {
            Some((
                text.to_owned(),
                self.types.parameter(&self.macros.read(text, 0..text.len()).tokens)?,
            ))
        };
        let declared = written.filter_map(declaration).collect();
        outline.epilogue.iter().for_each(|place| self.section(file, place.clone(), input));
        Ok(Grammar { file, outline, actions, initial_action, unions, value_type, declared })
    }

    fn scanner(&mut self, source: &Source, input: &Input<'_>) -> Result<Scanner, String> {
        let (outline, diagnostics) = rlex::outline::outline(source);
        let outline = outline.ok_or_else(|| errors(source, diagnostics))?;
        let (file, text) = (self.add(source, Role::Scanner), source.text());
        outline.prologues.iter().for_each(|place| self.section(file, place.clone(), input));
        let (mut options, mut rules_start) = (Vec::new(), 0);
        for line in text.split_inclusive('\n') {
            let is_code = outline.prologues.iter().any(|place| place.contains(&rules_start));
            if line.trim_start_matches('\x0c').starts_with("%%") && !is_code {
                break;
            }
            let words = line.split_inclusive(char::is_whitespace).scan(rules_start, |at, word| {
                *at += word.len();
                Some(*at - word.len()..*at - word.len() + word.trim_end().len())
            });
            options.extend(words.skip(1).filter(|_| line.starts_with("%option") && !is_code));
            rules_start += line.len();
        }
        let entry = outline.entry.iter().map(|place| self.action(file, place.clone())).collect();
        let actions =
            outline.actions.iter().map(|action| self.action(file, action.place.clone())).collect();
        let user_action =
            text.find("YY_USER_ACTION").filter(|_| self.macros.defines("YY_USER_ACTION"));
        let user_action =
            user_action.map(|start| self.action(file, start..start + "YY_USER_ACTION".len()));
        outline.epilogue.iter().for_each(|place| self.section(file, place.clone(), input));
        let tables = (outline.counts_lines && outline.echoes)
            .then(|| rlex::inspect::Scanner::load(source, true).0)
            .flatten();
        let is_unmatched = |condition: usize| {
            tables.as_ref().is_some_and(|tables| {
                let mut matches = tables.scan(b"\n");
                matches.begin(condition);
                matches.next().is_some_and(|first| first.is_ok_and(|first| first.rule.is_none()))
            })
        };
        let conditions =
            outline.conditions.iter().enumerate().filter(|(index, _)| is_unmatched(*index));
        let echoes_newlines = conditions.map(|(_, (name, _))| name.clone()).collect();
        Ok(Scanner {
            file,
            outline,
            actions,
            entry,
            user_action,
            options,
            echoes_newlines,
            rules_start,
        })
    }

    /// Reads the headers that a piece includes, and then the piece.
    fn section(&mut self, file: usize, place: Place, input: &Input<'_>) {
        let included = |line: &str| {
            let name =
                line.trim().strip_prefix('#')?.trim_start().strip_prefix("include")?.trim_start();
            Some(name.strip_prefix('"')?.split('"').next()?.to_owned())
        };
        let names: Vec<String> =
            self.source(file).text()[place.clone()].lines().filter_map(included).collect();
        for name in names {
            let is_new = self.headers.len() < MOST_HEADERS && self.headers.insert(name.clone());
            let Some(source) = is_new.then(|| (input.header)(&name)).flatten() else { continue };
            // What flex and bison have generated is in the specs already.
            let is_generated = source.text().contains("#define FLEX_SCANNER")
                || input.grammar.is_some()
                    && ["made by GNU Bison", "define YYBYACC"]
                        .iter()
                        .any(|mark| source.text().contains(mark));
            if !is_generated {
                let header = self
                    .add(&source, if name.ends_with(".c") { Role::Program } else { Role::Header });
                self.section(header, 0..source.text().len(), input);
            }
        }
        let section = self.items(file, place);
        self.sections.push(section);
    }

    fn items(&mut self, file: usize, place: Place) -> Section {
        let code = self.code(file, place.clone());
        Section { file, place, items: self.types.items(&code.tokens), code }
    }

    fn action(&mut self, file: usize, place: Place) -> Action {
        let code = self.code(file, place.clone());
        Action { file, place, body: self.types.action(&code.tokens), code }
    }

    fn code(&mut self, file: usize, place: Place) -> Code {
        let source = &self.files[file].source;
        let mut code = self.macros.read(source.text(), place);
        // The bytes of a string that was not in UTF-8 are not those of its text.
        for token in code.tokens.iter_mut().filter(|token| token.kind == Kind::Literal) {
            if source.reject_stray_bytes(token.place.clone()).is_err() {
                token.kind = Kind::Other;
            }
        }
        code
    }
}

/// Without the first and the last character.
pub fn inside(place: &Place) -> Place {
    place.start + 1..place.end - 1
}

pub fn errors(source: &Source, mut diagnostics: Diagnostics) -> String {
    diagnostics.list.retain(|one| one.severity == ryacc_support::Severity::Error);
    diagnostics.render(source, false)
}
