//! Any bytes as a scanner in C, as a grammar in C, and as the code of a scanner that is sound otherwise.
#![no_main]

use ryacc_port::{Input, port};
use ryacc_support::Source;

libfuzzer_sys::fuzz_target!(|text: &[u8]| {
    let code = [b"%%\na { f(); }\n%%\n", text].concat();
    for (scanner, grammar) in [(Some(text), None), (None, Some(text)), (Some(&code[..]), None)] {
        let [scanner, grammar] = [scanner, grammar].map(|it| it.map(|it| Source::new("spec", it)));
        match port(&Input { scanner, grammar, programs: Vec::new(), header: &|_| None }) {
            Ok(ported) => assert!(ported.summary.contains(" ported\n")),
            Err(messages) => assert!(messages.starts_with("error")),
        }
    }
});
