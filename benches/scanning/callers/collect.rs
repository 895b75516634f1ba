fn scan(text: &str) -> u64 {
    let all: Vec<_> = tokens!(text).collect::<Result<_, _>>().unwrap_or_default();
    let some = all.iter().step_by(64);
    some.fold(0, |sum, (token, span)| harness::mix(sum, token.weight(), span.start, span.end))
}
