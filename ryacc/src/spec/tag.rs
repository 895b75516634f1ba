//! Finds where a `<tag>` ends, in declarations, in rules and in `$<tag>1`.

use ryacc_support::code::{self, Kind, Language};

/// The offset after the `>` that closes the `<` at `open`. Angle brackets do not count in `->`, in
/// literals and comments, or inside other brackets, where they may be operators: `<[u8; 1 << 2]>`.
pub fn tag_end(text: &str, open: usize) -> Option<usize> {
    let (mut angles, mut brackets) = (0_usize, 0_usize);
    for token in code::tokens(text, open, Language::Rust) {
        let before = &text[..token.range.start];
        match token.kind {
            Kind::Punct('(' | '[' | '{') => brackets += 1,
            Kind::Punct(')' | ']' | '}') => brackets = brackets.checked_sub(1)?,
            Kind::Punct('%') if brackets == 0 || before.ends_with('\n') => return None,
            _ if brackets > 0 => {}
            Kind::Punct('<') => angles += 1,
            Kind::Punct('>') if before.ends_with('-') => {}
            Kind::Punct('>') if angles <= 1 => return Some(token.range.end),
            Kind::Punct('>') => angles -= 1,
            _ => {}
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_its_own_bracket_ends_a_tag() {
        let types = [
            "",
            "*",
            "Vec<Vec<&'a str>>",
            "fn(u8) -> Vec<u8>",
            "[u8; 1 << 2]",
            "[u8; 16 >> 7 % 5]",
            "Flag<{ 1 < 2 }>",
            "Mark<'>'>",
            "u8 /* > 0 */",
            "<T as Iterator>::Item",
        ];
        for inside in types {
            assert_eq!(
                tag_end(&format!("<{inside}> a > b"), 0),
                Some(inside.len() + 2),
                "{inside}"
            );
        }
        for unclosed in ["<u8 A\n%type <u8> b", "<[u8> A\n%%\ns: ] > ;", "<Vec<u8>"] {
            assert_eq!(tag_end(unclosed, 0), None, "{unclosed}");
        }
    }
}
