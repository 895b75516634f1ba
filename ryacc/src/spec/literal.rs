//! Character and string literals: reading their escapes, and spelling them as bison does.

/// The characters that the inside of a literal stands for, or the offset of a bad escape.
pub fn unescape(inside: &str) -> Result<String, usize> {
    let (mut text, mut rest) = (String::new(), inside);
    while let Some((plain, escape)) = rest.split_once('\\') {
        let (character, length) = read_escape(escape).ok_or(inside.len() - escape.len() - 1)?;
        text.push_str(plain);
        text.push(character);
        rest = &escape[length..];
    }
    Ok(text + rest)
}

const NAMED: [(char, char); 7] = [
    ('a', '\x07'),
    ('b', '\x08'),
    ('f', '\x0c'),
    ('n', '\n'),
    ('r', '\r'),
    ('t', '\t'),
    ('v', '\x0b'),
];

/// The character that follows a backslash stands for, and the length of its spelling.
fn read_escape(text: &str) -> Option<(char, usize)> {
    let number = |skip: usize, radix: u32, most: usize| {
        let digits =
            text[skip..].chars().take(most).take_while(|digit| digit.is_digit(radix)).count();
        Some((
            char::from_u32(u32::from_str_radix(&text[skip..skip + digits], radix).ok()?)?,
            skip + digits,
        ))
    };
    match text.chars().next()? {
        '0'..='7' => number(0, 8, 3),
        'x' => number(1, 16, 8),
        'u' if text.starts_with("u{") => number(2, 16, 6)
            .filter(|(_, end)| text[*end..].starts_with('}'))
            .map(|(character, end)| (character, end + 1)),
        'u' => number(1, 16, 4),
        'U' => number(1, 16, 8),
        same @ ('\\' | '\'' | '"' | '?') => Some((same, 1)),
        letter => {
            NAMED.iter().find(|(name, _)| *name == letter).map(|&(_, character)| (character, 1))
        }
    }
}

/// `'+'`, `'\n'`, `'\033'`.
pub fn spell_character(character: char) -> String {
    match NAMED.iter().find(|(_, named)| *named == character) {
        Some((name, _)) => format!("'\\{name}'"),
        None if matches!(character, '\\' | '\'') => format!("'\\{character}'"),
        None if character.is_control() => format!("'\\{:03o}'", u32::from(character)),
        None => format!("'{character}'"),
    }
}
