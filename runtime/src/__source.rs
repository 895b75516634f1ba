//! The runtime's own text, which the generators copy into their output under `--standalone`.

macro_rules! files {
    ($($path:literal,)*) => { &[$(($path, include_str!($path)),)*] };
}

/// Each source file, by its path below `src`.
pub const FILES: &[(&str, &str)] =
    files!["error.rs", "excerpt.rs", "lib.rs", "span.rs", "v1/mod.rs",];
