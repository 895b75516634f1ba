//! What could not be ported: its causes, and the list that the command ends with.

use std::collections::BTreeMap;
use std::fmt::Write;

use ryacc_support::text;

/// How many places the short list names for one cause.
const SHOWN: usize = 5;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Cause {
    Name,
    Type,
    Syntax,
    Memory,
    Place,
    Input,
    Declaration,
    Condition,
    Waiting,
}

impl Cause {
    /// What it is, and the recipe.
    fn advice(self) -> (&'static str, &'static str) {
        match self {
            Cause::Name => (
                "names from elsewhere",
                "name the .c file on the command line, or write them in Rust (docs/porting.md#names-from-elsewhere)",
            ),
            Cause::Type => (
                "unknown types",
                "put a Rust type in the place of `Unported` (docs/porting.md#unknown-types)",
            ),
            Cause::Syntax => {
                ("C and C++ that is not translated", "rewrite it in Rust (docs/porting.md#by-hand)")
            }
            Cause::Memory => (
                "casts and layouts of memory",
                "use an enum, a Box or a Vec (docs/porting.md#unknown-types)",
            ),
            Cause::Place => {
                ("lines and columns", "use the span (docs/porting.md#lines-and-columns)")
            }
            Cause::Input => ("other inputs", "push or switch the input (docs/recipes.md#includes)"),
            Cause::Declaration => (
                "declarations",
                "see the differences from flex and bison (docs/porting.md#by-hand)",
            ),
            Cause::Condition => (
                "lines that an #if switches off",
                "if your build defines the name, #define it in the spec and port again",
            ),
            Cause::Waiting => (
                "code that needs the above",
                "mend those in the C and port again, or rewrite it (docs/porting.md#by-hand)",
            ),
        }
    }

    pub fn because(self, detail: impl Into<String>) -> Problem {
        Problem { cause: self, detail: detail.into() }
    }
}

/// Why something is not translated.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Problem {
    pub cause: Cause,
    pub detail: String,
}

pub type Result<T> = std::result::Result<T, Problem>;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Left {
    pub file: String,
    pub line: usize,
    pub problem: Problem,
}

/// How many actions a spec has, and how many of them need no edit.
pub struct Tally {
    pub file: String,
    pub actions: usize,
    pub ported: usize,
}

/// Unless `is_whole`, it names only the first few places of each cause.
pub fn list(tallies: &[Tally], lefts: &[Left], is_whole: bool) -> String {
    let (mut list, mut causes) = (String::new(), BTreeMap::<Cause, Vec<&Left>>::new());
    for Tally { file, actions, ported } in tallies {
        let _ = writeln!(list, "{file}: {ported} of {} ported", text::count(*actions, "action"));
    }
    lefts.iter().for_each(|left| causes.entry(left.problem.cause).or_default().push(left));
    for (cause, mut lefts) in causes {
        lefts.sort();
        lefts.dedup();
        let (title, recipe) = cause.advice();
        let _ = writeln!(list, "\n{title}, in {}: {recipe}", text::count(lefts.len(), "place"));
        let mut seen = Vec::new();
        for Left { file, line, problem } in lefts.iter().copied() {
            if is_whole || seen.len() < SHOWN && !seen.contains(&&problem.detail) {
                let _ = writeln!(list, "  {file}:{line}: {}", text::printable(&problem.detail));
                seen.push(&problem.detail);
            }
        }
        if seen.len() < lefts.len() {
            let _ = writeln!(list, "  and {} more, in LEFT.txt", lefts.len() - seen.len());
        }
    }
    list + if lefts.is_empty() {
        "Nothing is left to do.\n"
    } else {
        "\nEach is marked `TODO(port)` in the crate.\n"
    }
}
