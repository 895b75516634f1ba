/// Only the first loop runs, but the optimiser must allow for both.
fn scan(text: &str) -> u64 {
    let (first, second) = text.split_at(std::hint::black_box(text.len()));
    let mut sum = 0;
    for item in tokens!(first) {
        let Ok((token, span)) = item else { return 0 };
        sum = harness::mix(sum, token.weight(), span.start, span.end);
    }
    for (token, span) in tokens!(second).flatten() {
        sum = harness::mix(sum, token.weight(), span.start, span.end);
    }
    sum
}
