//! Any bytes as a `.y` grammar. The length picks the options, so that a seed is a plain grammar.
#![no_main]

use ryacc::Construction::{Canonical, Ielr, Lalr, Lr0, Slr};
use ryacc::{Builder, Limit};

libfuzzer_sys::fuzz_target!(|grammar: &[u8]| {
    fuzz::generate_from(grammar, |path| {
        Builder::new(path)
            .construction([Lalr, Ielr, Canonical, Slr, Lr0][grammar.len() % 5])
            .ignore_actions(grammar.len() % 3 == 1)
            .allow_conflicts(true)
            .warnings("all")
            .limit(Limit::States, 300)
            .limit(Limit::Expansions, 50)
            .generate()
    });
});
