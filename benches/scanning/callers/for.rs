fn scan(text: &str) -> u64 {
    let mut sum = 0;
    for item in tokens!(text) {
        let Ok((token, span)) = item else { return 0 };
        sum = harness::mix(sum, token.weight(), span.start, span.end);
    }
    sum
}
