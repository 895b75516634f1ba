//! The runtime's own text, which the generators copy into their output under `--standalone`.
//!
//! It is behind no feature, so that cargo builds one runtime for a crate and its build script.

macro_rules! files {
    ($($path:literal,)*) => { &[$(($path, include_str!($path)),)*] };
}

/// Each source file, by its path below `src`.
pub const FILES: &[(&str, &str)] = files![
    "error.rs",
    "excerpt.rs",
    "lib.rs",
    "scanner.rs",
    "span.rs",
    "tree.rs",
    "v1/mod.rs",
    "v1/parser/explain.rs",
    "v1/parser/handling.rs",
    "v1/parser/input.rs",
    "v1/parser/machine.rs",
    "v1/parser/mod.rs",
    "v1/parser/prefix.rs",
    "v1/parser/push.rs",
    "v1/parser/queue.rs",
    "v1/parser/recover.rs",
    "v1/parser/repair/mod.rs",
    "v1/parser/repair/search.rs",
    "v1/parser/replay.rs",
    "v1/parser/shadow.rs",
    "v1/parser/stack.rs",
    "v1/parser/tables.rs",
    "v1/parser/trace.rs",
    "v1/parser/tree.rs",
    "v1/parser/values.rs",
    "v1/scanner/action.rs",
    "v1/scanner/careful.rs",
    "v1/scanner/cursor.rs",
    "v1/scanner/input.rs",
    "v1/scanner/keywords.rs",
    "v1/scanner/memo.rs",
    "v1/scanner/mod.rs",
    "v1/scanner/numbers.rs",
    "v1/scanner/program.rs",
    "v1/scanner/quick.rs",
    "v1/scanner/reader.rs",
    "v1/scanner/retired.rs",
    "v1/scanner/run.rs",
    "v1/scanner/shortcut.rs",
    "v1/scanner/split.rs",
    "v1/scanner/state.rs",
    "v1/scanner/tables.rs",
    "v1/scanner/walk.rs",
];
