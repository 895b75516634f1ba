//! Spells names, literals and comments for Rust, so that the user's text stays text.

use ryacc::c::is_one_of;

const KEYWORDS: &str = "_ abstract as async await become box break const continue crate do dyn else enum extern \
    false final fn for gen if impl in let loop macro match mod move mut override priv pub ref return self Self \
    static struct super trait true try type typeof unsafe unsized use virtual where while yield";
/// What the crate's own code, the generators or the prelude mean by these names.
const TAKEN: &str = "g yy main anonymous drop token next_token syntax_error parse parse_recovering expected_after yyerror yyvalue yyplace yymessage yycopy yyrest \
    Some None Ok Err Option Result Vec String Box Default Clone Copy From Into Iterator Send Sync Sized Drop Fn \
    Token Lexer Parser Scanner Globals Unported Array Boxed File Ptr Str Var Assign Char";

pub fn is_keyword(name: &str) -> bool {
    is_one_of(name, KEYWORDS)
}

/// A name of C's as an identifier. No two give the same.
pub fn name(name: &str) -> String {
    let stem = name.trim_end_matches('_');
    match name.replace(|letter: char| !letter.is_ascii_alphanumeric(), "_") {
        name if name.trim_start_matches('c').starts_with("__") || stem.is_empty() => {
            format!("c{name}")
        }
        name if is_keyword(stem) || is_one_of(stem, TAKEN) => name + "_",
        name => name,
    }
}

pub fn type_name(original: &str) -> String {
    let capitalised = |word: &str| {
        let rest = if word.contains(char::is_lowercase) {
            word[1..].to_owned()
        } else {
            word[1..].to_lowercase()
        };
        word[..1].to_uppercase() + &rest
    };
    let words = original.split(|letter: char| !letter.is_ascii_alphanumeric());
    let joined: String = words.filter(|word| !word.is_empty()).map(capitalised).collect();
    name(&if joined.starts_with(char::is_alphabetic) { joined } else { format!("Record{joined}") })
}

/// A `&str`, or else a `&[u8]`.
pub fn string(bytes: &[u8]) -> String {
    match str::from_utf8(bytes) {
        Ok(text) => format!("{text:?}"),
        Err(_) => format!("b\"{}\".as_slice()", bytes.escape_ascii()),
    }
}

pub fn byte(byte: u8) -> String {
    if byte == b'"' { "b'\"'".to_owned() } else { format!("b'{}'", [byte].escape_ascii()) }
}

/// Without what would end a line, open or close a comment, or reorder the text on the screen.
fn tame(line: &str) -> String {
    let is_wild = |it: char| {
        it.is_control() && it != '\t'
            || matches!(it, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
    };
    line.trim_end().replace(is_wild, "\u{fffd}")
}

/// `text` as line comments, without the indentation that its later lines share.
pub fn commented(text: &str) -> Vec<String> {
    let indentation = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
    let shared = text
        .lines()
        .skip(1)
        .filter(|line| !line.trim().is_empty())
        .map(indentation)
        .min()
        .unwrap_or(0);
    let line = |line: &str| {
        format!("// {}", tame(&line[indentation(line).min(shared)..])).trim_end().to_owned()
    };
    text.lines().map(line).collect()
}

/// A comment of C's as Rust reads it the same: it neither nests nor documents anything.
pub fn comment(text: &str) -> Vec<String> {
    let Some(inside) = text.strip_prefix("/*").and_then(|rest| rest.strip_suffix("*/")) else {
        return commented(text.trim_start_matches(['/', '!']).trim_start());
    };
    if inside.lines().any(|line| line.starts_with('%')) {
        return commented(inside);
    }
    let before = if inside.starts_with(['*', '!']) && !inside.starts_with("**") { " " } else { "" };
    let after = if inside.ends_with('/') { " " } else { "" };
    format!("/*{before}{}{after}*/", inside.replace("/*", "/ *")).lines().map(tame).collect()
}

/// The mark on what is left, and the C itself.
pub fn todo(detail: &str, original: &str) -> Vec<String> {
    [format!("// TODO(port): {}", tame(detail))].into_iter().chain(commented(original)).collect()
}

pub fn indented(lines: Vec<String>) -> impl Iterator<Item = String> {
    lines.into_iter().map(|line| format!("    {line}"))
}

/// `head { lines }`, on several lines.
pub fn braced(head: &str, lines: Vec<String>) -> Vec<String> {
    let open = format!("{head} {{").trim_start().to_owned();
    match lines.is_empty() {
        true => vec![open + "}"],
        false => [open].into_iter().chain(indented(lines)).chain(["}".to_owned()]).collect(),
    }
}

/// The name of a field, which is empty for an anonymous member.
pub fn field(original: &str) -> String {
    if original.is_empty() { "anonymous".to_owned() } else { name(original) }
}

/// The name of a constant, which must not be that of a variable in `src/main.rs`.
pub fn constant(original: &str) -> String {
    let is_taken =
        is_one_of(original, "error tokens result line found expected expecting number other");
    if is_taken { format!("constant_{original}_") } else { name(original) }
}
