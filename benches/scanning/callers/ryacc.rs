#[path = "../phrases.rs"]
mod phrases;

fn scan(text: &str) -> u64 {
    let tokens = tokens!(text).map_while(|item| {
        let (token, span) = item.ok()?;
        let token = match token.class() {
            harness::Class::Word(word) => phrases::Token::WORD(word),
            harness::Class::Open => phrases::Token::OPEN,
            harness::Class::Close => phrases::Token::CLOSE,
            harness::Class::Mark => phrases::Token::MARK,
        };
        Some((token, ryacc_runtime::Span::new(span.start, span.end)))
    });
    phrases::parse(tokens).unwrap_or(0)
}
