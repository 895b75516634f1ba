//! What single tokens mean: keywords, numbers and strings.

use super::tree::Expression;

/// The operators that can stand before `=`.
pub const COMPOUND: [&str; 10] = ["+", "-", "*", "/", "%", "&", "|", "^", "<<", ">>"];

pub fn is_one_of(word: &str, list: &str) -> bool {
    list.split_ascii_whitespace().any(|known| known == word)
}

pub fn is_specifier(word: &str) -> bool {
    is_one_of(
        word,
        "void char short int long float double signed unsigned _Bool typedef extern static",
    )
}

/// Words that change nothing here. The parser never sees them.
pub fn is_qualifier(word: &str) -> bool {
    is_one_of(word, "const volatile register inline __inline__ restrict __restrict _Noreturn")
}

/// Keywords of what the grammar leaves out.
pub fn is_foreign(word: &str) -> bool {
    is_one_of(word, "goto asm __asm__ typename throw using namespace template")
}

pub fn is_keyword(word: &str) -> bool {
    is_specifier(word)
        || is_one_of(
            word,
            "struct union enum if else while for do switch case default break continue return sizeof",
        )
}

pub fn is_assignment(sign: &str) -> bool {
    sign.strip_suffix('=').is_some_and(|operator| COMPOUND.contains(&operator))
}

/// Any literal but a string.
pub fn is_literal(text: &str) -> bool {
    let text = text.strip_prefix('.').unwrap_or(text);
    text.starts_with(|first: char| first.is_ascii_digit() || "'$@".contains(first))
}

pub fn number(text: &str) -> Option<Expression> {
    let text = text.to_ascii_lowercase();
    let digits = text.trim_end_matches(['u', 'l']);
    let value = match digits.strip_prefix("0x") {
        Some(hexadecimal) => u64::from_str_radix(hexadecimal, 16),
        None if text.contains(['.', 'e']) => {
            let value: f64 = text.strip_suffix('f').unwrap_or(&text).parse().ok()?;
            return value.is_finite().then(|| Expression::Real(value, text.ends_with('f')));
        }
        None => u64::from_str_radix(digits, if digits.starts_with('0') { 8 } else { 10 }),
    };
    Some(Expression::Integer(value.ok()?, text))
}

/// The bytes of a string or a character, given with its quotes.
pub fn unquote(text: &str) -> Option<Vec<u8>> {
    let (mut rest, mut bytes) = (text.get(1..text.len() - 1)?, Vec::new());
    while let Some((plain, escape)) = rest.split_once('\\') {
        bytes.extend(plain.bytes());
        let (radix, most, after) =
            escape.strip_prefix('x').map_or((8, 3, escape), |it| (16, 8, it));
        let digits = after.chars().take(most).take_while(|digit| digit.is_digit(radix)).count();
        if digits > 0 {
            bytes.push(u8::from_str_radix(&after[..digits], radix).ok()?);
            rest = &after[digits..];
            continue;
        }
        let index = "abefnrtv\\'\"?\n".find(escape.chars().next()?)?;
        bytes.extend(b"\x07\x08\x1b\x0c\n\r\t\x0b\\'\"?".get(index));
        rest = &escape[1..];
    }
    bytes.extend(rest.bytes());
    Some(bytes)
}

/// `a operator b` on whole numbers, if it has a value.
pub fn apply(operator: &str, a: i64, b: i64) -> Option<i64> {
    Some(match operator {
        "+" => a.checked_add(b)?,
        "-" => a.checked_sub(b)?,
        "*" => a.checked_mul(b)?,
        "/" => a.checked_div(b)?,
        "%" => a.checked_rem(b)?,
        "<<" => a.checked_shl(b.try_into().ok()?)?,
        ">>" => a.checked_shr(b.try_into().ok()?)?,
        "&" => a & b,
        "|" => a | b,
        "^" => a ^ b,
        "&&" => (a != 0 && b != 0).into(),
        "||" => (a != 0 || b != 0).into(),
        "==" => (a == b).into(),
        "!=" => (a != b).into(),
        "<" => (a < b).into(),
        ">" => (a > b).into(),
        "<=" => (a <= b).into(),
        ">=" => (a >= b).into(),
        _ => return None,
    })
}

/// The value of a constant expression of whole numbers. `leaf` values all but literals and operators.
pub fn constant(
    expression: &Expression,
    leaf: &mut dyn FnMut(&Expression) -> Option<i64>,
) -> Option<i64> {
    match expression {
        Expression::Integer(value, _) => (*value).try_into().ok(),
        Expression::Character(byte) => Some((*byte as i8).into()),
        Expression::Unary("-", operand) => constant(operand, leaf)?.checked_neg(),
        Expression::Unary("+", operand) => constant(operand, leaf),
        Expression::Unary("~", operand) => Some(!constant(operand, leaf)?),
        Expression::Unary("!", operand) => Some((constant(operand, leaf)? == 0).into()),
        Expression::Binary(operator, a, b) => {
            apply(operator, constant(a, leaf)?, constant(b, leaf)?)
        }
        Expression::Conditional(test, yes, no) => {
            constant(if constant(test, leaf)? != 0 { yes } else { no }, leaf)
        }
        _ => leaf(expression),
    }
}
