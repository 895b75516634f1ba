//! Any bytes as a `.l` spec. The length picks the options, so that a seed is a plain spec.
#![no_main]

use rlex::inspect::{Limits, Scanner};
use rlex::{Builder, Limit};
use ryacc_support::Source;

const LIMITS: [(Limit, usize); 4] = [
    (Limit::Repeat, 50),
    (Limit::ExpansionSize, 20_000),
    (Limit::NfaStates, 10_000),
    (Limit::DfaStates, 1000),
];

libfuzzer_sys::fuzz_target!(|spec: &[u8]| {
    let bytes = spec.len() & 1 == 1;
    match spec.len() % 3 {
        0 => scan_itself(spec, bytes),
        choice => fuzz::generate_from(spec, |path| {
            let builder = Builder::new(path).bytes(bytes).case_insensitive(choice == 2);
            LIMITS
                .into_iter()
                .fold(builder, |builder, (limit, value)| builder.limit(limit, value))
                .generate()
        }),
    }
});

/// As `--scan` does, which also reads actions that are C.
fn scan_itself(spec: &[u8], bytes: bool) {
    let mut limits = Limits::default();
    LIMITS.into_iter().for_each(|(limit, value)| limits[limit].set(value));
    let source = Source::new("f.l", spec);
    let (scanner, diagnostics) = Scanner::load_within(&source, bytes, &limits);
    let Some(scanner) = scanner else {
        return assert!(diagnostics.render(&source, false).contains("error"));
    };
    let mut end = 0;
    for found in scanner.scan(spec).flatten() {
        assert!(end <= found.span.start && found.span.end <= spec.len());
        end = found.span.end;
    }
}
