//! Any bytes as a C file, through the preprocessor, the parser and the type checker.
#![no_main]

use demo_compiler::{Input, Limit, Options, Stage, emit};

libfuzzer_sys::fuzz_target!(|source: &[u8]| {
    let options = Options::default().limit(Limit::Tokens, 50_000);
    let compiled = emit(&[Input::new("f.c", source)], &options, Stage::Types);
    let has_error = compiled.messages(false).lines().any(|line| line.starts_with("error"));
    assert_eq!(compiled.result.is_none(), has_error);
});
