//! `string.h`, `ctype.h` and the numbers of `stdlib.h`.

use std::borrow::Cow;
use std::rc::Rc;

use super::{Array, Offset, Ptr, Var};

/// `char *`.
pub type Str = Ptr<Var<u8>>;

thread_local! {
    static ERRNO: Rc<Var<i32>> = Rc::default();
    static TOKENISED: Var<Str> = Var::default();
}

pub const ERANGE: i32 = 34;

pub fn errno() -> Rc<Var<i32>> {
    ERRNO.with(Rc::clone)
}

impl Str {
    /// A copy of `text`, with a NUL after it.
    pub fn new(text: impl AsRef<[u8]>) -> Str {
        text.as_ref().iter().copied().chain([0]).map(Var::new).collect()
    }

    /// Writes `bytes` here.
    pub fn store(&self, bytes: impl IntoIterator<Item = u8>) -> Str {
        bytes.into_iter().enumerate().for_each(|(index, byte)| self[index].set(byte));
        self.clone()
    }
}

/// A string that is only read: a literal, `yytext`, a `Str` or an array.
pub trait Text {
    /// Up to the first NUL.
    fn text(&self) -> Cow<'_, [u8]>;
}

impl Text for [u8] {
    fn text(&self) -> Cow<'_, [u8]> {
        self[..self.iter().position(|&byte| byte == 0).unwrap_or(self.len())].into()
    }
}

impl Text for str {
    fn text(&self) -> Cow<'_, [u8]> {
        self.as_bytes().text()
    }
}

impl Text for Str {
    fn text(&self) -> Cow<'_, [u8]> {
        self.rest().iter().map(Var::get).take_while(|&byte| byte != 0).collect()
    }
}

impl<const N: usize> Text for Array<Var<u8>, N> {
    fn text(&self) -> Cow<'_, [u8]> {
        Str::text(self)
    }
}

impl<T: Text + ?Sized> Text for &T {
    fn text(&self) -> Cow<'_, [u8]> {
        T::text(self)
    }
}

/// A `char` as an `int`. It is signed, as on x86.
pub fn int(character: u8) -> i32 {
    (character as i8).into()
}

/// `text[index]`, which is NUL at the end.
pub fn at(text: impl AsRef<[u8]>, index: impl Offset) -> u8 {
    text.as_ref().get(index.offset() as usize).copied().unwrap_or(0)
}

pub fn newlines(text: &[u8]) -> i32 {
    text.iter().filter(|&&byte| byte == b'\n').count() as i32
}

fn first(text: impl Text, most: u64) -> Vec<u8> {
    text.text().iter().copied().take(most as usize).collect()
}

pub fn strlen(text: impl Text) -> u64 {
    text.text().len() as u64
}

pub fn strdup(text: impl Text) -> Str {
    Str::new(text.text())
}

pub fn strndup(text: impl Text, most: u64) -> Str {
    Str::new(first(text, most))
}

pub fn concat(a: impl Text, b: impl Text) -> Str {
    Str::new([a.text(), b.text()].concat())
}

pub fn strcpy(to: &Str, text: impl Text) -> Str {
    to.store(text.text().iter().copied().chain([0]))
}

pub fn strncpy(to: &Str, text: impl Text, count: u64) -> Str {
    to.store(text.text().iter().copied().chain(std::iter::repeat(0)).take(count as usize))
}

pub fn strcat(to: &Str, text: impl Text) -> Str {
    strncat(to, text, u64::MAX)
}

pub fn strncat(to: &Str, text: impl Text, most: u64) -> Str {
    strcpy(&to.plus(strlen(to)), &first(text, most)[..]);
    to.clone()
}

pub fn strcmp(a: impl Text, b: impl Text) -> i32 {
    strncmp(a, b, u64::MAX)
}

pub fn strncmp(a: impl Text, b: impl Text, most: u64) -> i32 {
    let (a, b) = (a.text(), b.text());
    let pairs = a.iter().chain(&[0]).zip(b.iter().chain(&[0])).take(most as usize);
    pairs.map(|(&a, &b)| i32::from(a) - i32::from(b)).find(|&order| order != 0).unwrap_or(0)
}

pub fn strcasecmp(a: impl Text, b: impl Text) -> i32 {
    strncasecmp(a, b, u64::MAX)
}

pub fn strncasecmp(a: impl Text, b: impl Text, most: u64) -> i32 {
    strncmp(&a.text().to_ascii_lowercase()[..], &b.text().to_ascii_lowercase()[..], most)
}

fn found(text: &Str, index: Option<usize>) -> Str {
    index.map_or(Str::null(), |index| text.plus(index))
}

pub fn strchr(text: &Str, wanted: i32) -> Str {
    found(text, text.text().iter().chain(&[0]).position(|&byte| byte == wanted as u8))
}

pub fn strrchr(text: &Str, wanted: i32) -> Str {
    found(text, [&text.text()[..], &[0]].concat().iter().rposition(|&byte| byte == wanted as u8))
}

pub fn strstr(text: &Str, wanted: impl Text) -> Str {
    let (bytes, wanted) = (text.text(), wanted.text());
    found(text, (0..=bytes.len()).find(|&index| bytes[index..].starts_with(&wanted)))
}

pub fn strpbrk(text: &Str, set: impl Text) -> Str {
    found(text, text.text().iter().position(|byte| set.text().contains(byte)))
}

pub fn strspn(text: impl Text, set: impl Text) -> u64 {
    text.text().iter().take_while(|byte| set.text().contains(byte)).count() as u64
}

pub fn strcspn(text: impl Text, set: impl Text) -> u64 {
    text.text().iter().take_while(|byte| !set.text().contains(byte)).count() as u64
}

pub fn strtok(text: &Str, separators: impl Text) -> Str {
    let text = if text.is_null() { TOKENISED.with(Var::get) } else { text.clone() };
    let start = text.plus(strspn(&text, &separators));
    let mut end = start.plus(strcspn(&start, &separators));
    let token = if end == start { Str::null() } else { start };
    if strlen(&end) > 0 {
        end.set(0);
        end += 1;
    }
    TOKENISED.with(|rest| rest.set(end));
    token
}

macro_rules! classes {
    ($($name:ident $members:pat,)*) => {$(
        pub fn $name(character: i32) -> bool {
            matches!(u8::try_from(character), Ok($members))
        }
    )*};
}

classes! {
    isalpha b'a'..=b'z' | b'A'..=b'Z',
    isalnum b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9',
    isdigit b'0'..=b'9',
    isxdigit b'0'..=b'9' | b'a'..=b'f' | b'A'..=b'F',
    islower b'a'..=b'z',
    isupper b'A'..=b'Z',
    isspace b' ' | b'\t'..=b'\r',
    isblank b' ' | b'\t',
    ispunct b'!'..=b'/' | b':'..=b'@' | b'['..=b'`' | b'{'..=b'~',
    isgraph b'!'..=b'~',
    isprint b' '..=b'~',
    iscntrl 0..=31 | 127,
    isascii 0..=127,
}

pub fn toupper(character: i32) -> i32 {
    if islower(character) { character - 32 } else { character }
}

pub fn tolower(character: i32) -> i32 {
    if isupper(character) { character + 32 } else { character }
}

/// The length of the blanks and the sign that `text` starts with, and whether that is a minus.
fn sign(text: &[u8]) -> (usize, bool) {
    let blanks = text.iter().take_while(|&&byte| isspace(byte.into())).count();
    (blanks + usize::from(matches!(at(text, blanks), b'+' | b'-')), at(text, blanks) == b'-')
}

/// The whole number that `text` starts with, and its length.
pub fn integer_prefix(text: &[u8], base: i32) -> (i128, usize) {
    let (start, is_negative) = sign(text);
    let (is_zero, mark) = (at(text, start) == b'0', at(text, start + 1).to_ascii_lowercase());
    let (start, base) = match base {
        0 | 16 if is_zero && mark == b'x' && at(text, start + 2).is_ascii_hexdigit() => {
            (start + 2, 16)
        }
        0 => (start, if is_zero { 8 } else { 10 }),
        2..=36 => (start, base as u32),
        _ => return (0, 0),
    };
    let digits = text[start..].iter().map_while(|&byte| char::from(byte).to_digit(base));
    let step = |(value, _): (i128, usize), (digit, end): (u32, usize)| {
        (value.saturating_mul(base.into()).saturating_add(digit.into()), end)
    };
    let (value, length) = digits.zip(start + 1..).fold((0, 0), step);
    (if is_negative { -value } else { value }, length)
}

/// The real number that `text` starts with, and its length.
pub fn real_prefix(text: &[u8]) -> (f64, usize) {
    let (start, is_negative) = sign(text);
    if at(text, start) == b'0' && at(text, start + 1).eq_ignore_ascii_case(&b'x') {
        let (value, length) = integer_prefix(text, 16);
        return (value as f64, length);
    }
    let run = text[start..].iter().take_while(|byte| b"0123456789.eE+-infatyINFATY".contains(byte));
    let read = |end: usize| {
        let digits = str::from_utf8(&text[start..end]).ok()?;
        let value: f64 = digits.parse().ok().filter(|_| !digits.starts_with(['+', '-']))?;
        Some((if is_negative { -value } else { value }, end))
    };
    (start..=start + run.count()).rev().find_map(read).unwrap_or((0.0, 0))
}

pub fn strtol(text: impl Text, base: i32) -> i64 {
    let value = integer_prefix(&text.text(), base).0;
    value.try_into().unwrap_or_else(|_| {
        errno().set(ERANGE);
        if value < 0 { i64::MIN } else { i64::MAX }
    })
}

pub fn strtoul(text: impl Text, base: i32) -> u64 {
    let value = integer_prefix(&text.text(), base).0;
    if value.unsigned_abs() > u64::MAX.into() {
        errno().set(ERANGE);
        return u64::MAX;
    }
    value as u64
}

pub fn atoi(text: impl Text) -> i32 {
    strtol(text, 10) as i32
}

pub fn atol(text: impl Text) -> i64 {
    strtol(text, 10)
}

pub fn atof(text: impl Text) -> f64 {
    let value = real_prefix(&text.text()).0;
    if value.is_infinite() {
        errno().set(ERANGE);
    }
    value
}

pub fn strtol_end(text: &Str, end: Ptr<Var<Str>>, base: i32) -> i64 {
    end.set(text.plus(integer_prefix(&text.text(), base).1));
    strtol(text, base)
}

pub fn strtoul_end(text: &Str, end: Ptr<Var<Str>>, base: i32) -> u64 {
    end.set(text.plus(integer_prefix(&text.text(), base).1));
    strtoul(text, base)
}

pub fn atof_end(text: &Str, end: Ptr<Var<Str>>) -> f64 {
    end.set(text.plus(real_prefix(&text.text()).1));
    atof(text)
}

pub fn fmod(a: f64, b: f64) -> f64 {
    a % b
}
