fn scan(text: &str) -> u64 {
    let mut sum = 0;
    for (token, span) in tokens!(text).flatten() {
        sum = harness::mix(sum, token.weight(), span.start, span.end);
    }
    sum
}
