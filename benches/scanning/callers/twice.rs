/// One half of the input goes to each of two loops.
fn scan(text: &str) -> u64 {
    let middle = text.len() / 2;
    let cut = text.bytes().skip(middle).position(|byte| byte == b'\n' || byte == b',');
    let (first, second) = text.split_at(cut.map_or(0, |cut| middle + cut));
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
