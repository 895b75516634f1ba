//! The built-in C library: its headers, and its routines, which are C files in library/ and are
//! compiled along with each program.

use crate::options::Target;
use crate::problem::Problem;
use crate::sema::types::{CHAR, DOUBLE, FLOAT, INT, Rank, Sign, Type, VOID};

macro_rules! sources {
    ($($name:literal),*) => { concat!($(include_str!(concat!("../library/", $name))),*) };
}

macro_rules! headers {
    ($($name:literal),*) => { [$(($name, include_str!(concat!("../library/include/", $name)))),*] };
}

pub const PREDEFINED: &str = sources!("predefined.h");

/// Where two mention a name, the one that declares it comes first.
const HEADERS: [(&str, &str); 19] = headers!(
    "stddef.h",
    "stdio.h",
    "stdlib.h",
    "string.h",
    "stdbool.h",
    "stdint.h",
    "limits.h",
    "math.h",
    "ctype.h",
    "stdarg.h",
    "assert.h",
    "errno.h",
    "float.h",
    "inttypes.h",
    "time.h",
    "wchar.h",
    "iso646.h",
    "stdalign.h",
    "stdnoreturn.h"
);

/// The routines for a target, as one translation unit.
pub fn source(target: Target) -> String {
    let everywhere = sources!("support.c", "precise.c", "math.c");
    match target {
        Target::Linux => everywhere.to_owned(),
        Target::Spim => {
            everywhere.to_owned()
                + sources!("system.c", "string.c", "stdlib.c", "stdio.c", "printf.c", "scanf.c")
        }
    }
}

pub fn header(name: &str) -> Option<&'static str> {
    let name = match name {
        "malloc.h" => "stdlib.h",
        "memory.h" | "strings.h" => "string.h",
        _ => name,
    };
    HEADERS.iter().find(|header| header.0 == name).map(|header| header.1)
}

pub fn header_names() -> String {
    let mut names = HEADERS.map(|header| header.0);
    names.sort_unstable();
    names.join(", ")
}

/// The header that declares `name`, and the line that does.
fn declaration(name: &str) -> Option<(&'static str, &'static str)> {
    let declares = |line: &&str| {
        let mut words =
            line.split(|character: char| !character.is_alphanumeric() && character != '_');
        match line.strip_prefix('#') {
            Some(directive) => directive.starts_with("define") && words.nth(2) == Some(name),
            None => line.ends_with(';') && words.any(|word| word == name),
        }
    };
    HEADERS.iter().find_map(|&(header, text)| Some((header, text.lines().find(declares)?)))
}

/// Adds which header to include, if one declares `name`.
pub fn with_hint(problem: Problem, name: &str) -> Problem {
    match declaration(name) {
        Some((header, _)) => problem.help(format!("add `#include <{header}>`")),
        None => problem,
    }
}

/// What a call without a declaration must know about a function.
pub enum Shape {
    /// It takes this many values of this floating type, and returns one.
    Mathematical(Type, usize),
    Returning(Type),
    ReturningPointer(Type),
}

/// A function that the library lacks returns `int`.
pub fn shape(name: &str) -> Shape {
    let found = declaration(name)
        .and_then(|(header, line)| Some((header, line, line.split_once(&format!("{name}("))?)));
    let Some((header, line, (before, after))) = found else { return Shape::Returning(INT) };
    let parameters = after.split(')').next().unwrap_or_default();
    let floating = if line.starts_with("float") { FLOAT } else { DOUBLE };
    match line.split(' ').next() {
        Some("char") => Shape::ReturningPointer(CHAR),
        _ if before.ends_with('*') => Shape::ReturningPointer(VOID),
        Some("double" | "float") if header == "math.h" && !parameters.contains(['*', 'i']) => {
            Shape::Mathematical(floating, parameters.split(',').count())
        }
        Some("double") => Shape::Returning(DOUBLE),
        _ if before.contains("long long ") => {
            Shape::Returning(Type::integer(Rank::LongLong, Sign::Signed))
        }
        _ => Shape::Returning(INT),
    }
}
