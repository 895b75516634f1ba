//! The functions and constants of C's library that have a counterpart.

use ryacc::c::is_one_of;
use ryacc::c::tree::Expression as E;

use super::value::{Form, Level, Value};
use super::{Body, unsupported};
use crate::left::Result;
use crate::types::{INT, LONG, SIZE, Type, UNSIGNED};

/// Names, what they call with `{}` for the name, and a letter for each parameter and then the result.
///
/// `t` is a string that is read, `s` one that is pointed into, and `w` one that is written to.
/// [`letter_type`] has the other letters.
const FUNCTIONS: &[(&str, &str, &str)] = &[
    ("strlen", "c::{}", "tz"),
    ("strdup _strdup", "c::strdup", "ts"),
    ("strndup", "c::{}", "tzs"),
    ("strcpy strcat", "c::{}", "wts"),
    ("strncpy strncat", "c::{}", "wtzs"),
    ("strcmp strcasecmp", "c::{}", "tti"),
    ("strncmp strncasecmp", "c::{}", "ttzi"),
    ("strchr strrchr", "c::{}", "sis"),
    ("strstr strpbrk", "c::{}", "sts"),
    ("strtok", "c::{}", "wts"),
    ("strspn strcspn", "c::{}", "ttz"),
    ("strerror", "c::{}", "is"),
    (
        "isalpha isalnum isdigit isxdigit islower isupper isspace isblank ispunct isgraph isprint iscntrl isascii",
        "c::{}",
        "ib",
    ),
    ("toupper tolower putchar", "c::{}", "ii"),
    ("atoi puts", "c::{}", "ti"),
    ("atol atoll", "c::atol", "tl"),
    ("atof", "c::{}", "td"),
    ("strtod", "c::atof", "ted"),
    ("strtol strtoll", "c::strtol", "teil"),
    ("strtoul strtoull", "c::strtoul", "teiz"),
    ("abs", "i32::abs", "ii"),
    ("labs llabs", "i64::abs", "ll"),
    (
        "sqrt cbrt sin cos tan asin acos atan sinh cosh tanh exp exp2 log10 log2 floor ceil round trunc",
        "f64::{}",
        "dd",
    ),
    ("log", "f64::ln", "dd"),
    ("fabs", "f64::abs", "dd"),
    ("sqrtf", "f32::sqrt", "ff"),
    ("fabsf", "f32::abs", "ff"),
    ("pow", "f64::powf", "ddd"),
    ("powf", "f32::powf", "fff"),
    ("atan2 hypot", "f64::{}", "ddd"),
    ("fmod", "c::{}", "ddd"),
    ("fmin", "f64::min", "ddd"),
    ("fmax", "f64::max", "ddd"),
    ("isnan", "f64::is_nan", "db"),
    ("isinf", "f64::is_infinite", "db"),
    ("exit", "c::{}", "iv"),
    ("abort", "std::process::{}", "v"),
    ("getchar", "c::{}", "i"),
    ("fopen", "c::{}", "ttF"),
    ("fclose fflush", "c::{}", "Fi"),
    ("feof", "c::{}", "Fb"),
    ("getc fgetc", "c::getc", "Fi"),
    ("putc fputc", "c::putc", "iFi"),
    ("ungetc", "c::{}", "iFi"),
    ("fputs", "c::{}", "tFi"),
    ("fgets", "c::{}", "wiFs"),
    ("fwrite", "c::{}", "szzFz"),
    ("perror", "c::{}", "tv"),
    ("vprintf", "c::{}", "tai"),
    ("vfprintf", "c::{}", "Ftai"),
    ("vsprintf", "c::{}", "wtai"),
    ("vsnprintf", "c::{}", "wztai"),
];

fn find(name: &str) -> Option<(String, &'static str, char)> {
    let name = name.strip_prefix("std::").unwrap_or(name);
    let (_, path, letters) = FUNCTIONS.iter().find(|(names, ..)| is_one_of(name, names))?;
    Some((path.replace("{}", name), &letters[..letters.len() - 1], letters.chars().last()?))
}

fn letter_type(letter: char) -> Type {
    match letter {
        'a' => Type::Arguments,
        'b' => Type::Bool,
        'd' => Type::Double,
        'e' => Type::string().pointer(),
        'f' => Type::Float,
        'F' => Type::File,
        'i' => INT,
        'l' => LONG,
        'v' => Type::Void,
        'z' => SIZE,
        _ => Type::string(),
    }
}

/// Whether a call of it changes nothing.
pub fn is_pure(name: &str) -> bool {
    let is_query = name.starts_with("is")
        || name.starts_with("to")
        || name.starts_with("ato")
        || name.contains("cmp")
        || name == "strlen";
    find(name).is_some_and(|(path, ..)| is_query || !path.contains("c::") && name != "abort")
}

/// Its code, its type, and its value if that is whole.
pub fn standard_constant(name: &str) -> Option<(&'static str, Type, Option<i64>)> {
    let int = |code: &'static str, value: i32| (code, INT, Some(value.into()));
    Some(match name {
        "EOF" => int("c::EOF", -1),
        "ERANGE" => int("c::ERANGE", 34),
        "EXIT_SUCCESS" | "YY_NULL" => int("0", 0),
        "EXIT_FAILURE" => int("1", 1),
        "BUFSIZ" => int("8192", 8192),
        "PATH_MAX" | "FILENAME_MAX" => int("4096", 4096),
        "UCHAR_MAX" => int("255", 255),
        "INT_MAX" | "INT32_MAX" => int("i32::MAX", i32::MAX),
        "INT_MIN" | "INT32_MIN" => int("i32::MIN", i32::MIN),
        "UINT_MAX" | "UINT32_MAX" => ("u32::MAX", UNSIGNED, None),
        "LONG_MAX" | "LLONG_MAX" | "INT64_MAX" => ("i64::MAX", LONG, None),
        "LONG_MIN" | "LLONG_MIN" | "INT64_MIN" => ("i64::MIN", LONG, None),
        "ULONG_MAX" | "ULLONG_MAX" | "UINT64_MAX" | "SIZE_MAX" => ("u64::MAX", SIZE, None),
        "true" => ("true", Type::Bool, Some(1)),
        "false" => ("false", Type::Bool, Some(0)),
        "M_PI" => ("std::f64::consts::PI", Type::Double, None),
        "M_E" => ("std::f64::consts::E", Type::Double, None),
        "DBL_MAX" => ("f64::MAX", Type::Double, None),
        "INFINITY" | "HUGE_VAL" => ("f64::INFINITY", Type::Double, None),
        "NAN" => ("f64::NAN", Type::Double, None),
        "NULL" | "nullptr" => ("()", Type::Null, None),
        "stdin" => ("c::stdin()", Type::File, None),
        "stdout" => ("c::stdout()", Type::File, None),
        "stderr" => ("c::stderr()", Type::File, None),
        _ => return None,
    })
}

/// A constant, or a pointer to a function of numbers.
pub fn value(name: &str) -> Option<Value> {
    if let Some((code, ty, whole)) = standard_constant(name) {
        let form = whole
            .filter(|_| !code.contains(':'))
            .map_or(Form::Computed, |whole| Form::Whole(whole.into()));
        return Some(Value::atom(code, ty).with(form));
    }
    let (path, parameters, result) = find(name).filter(|(_, parameters, result)| {
        *result == 'd' && parameters.chars().all(|it| it == 'd')
    })?;
    let ty =
        Type::Function(letter_type(result).into(), parameters.chars().map(letter_type).collect());
    Some(Value::atom(format!("Some({path} as {})", ty.function()), ty))
}

impl Body<'_> {
    pub(super) fn library_call(&mut self, name: &str, arguments: &[E]) -> Result<Value> {
        let (mut path, parameters, result) = find(name).ok_or_else(|| self.unknown(name))?;
        if parameters.len() != arguments.len() {
            return unsupported(&format!("`{name}` has the wrong number of arguments"));
        }
        // `strtol` and its kin point into their string only if they are asked for its end.
        let has_end = parameters.contains('e') && !self.value(&arguments[1])?.is_null();
        path += if has_end { "_end" } else { "" };
        let mut codes = Vec::new();
        for (letter, argument) in
            parameters.chars().zip(arguments).filter(|(letter, _)| *letter != 'e' || has_end)
        {
            codes.push(
                self.library_argument(
                    if has_end && letter == 't' { 's' } else { letter },
                    argument,
                )?,
            );
        }
        Ok(Value::new(format!("{path}({})", codes.join(", ")), letter_type(result), Level::Atom))
    }

    pub(super) fn library_argument(&mut self, letter: char, argument: &E) -> Result<String> {
        if !"tsw".contains(letter) {
            return self.code_as(argument, &letter_type(letter));
        }
        let value =
            self.allocation(argument, &Type::string())?.map_or_else(|| self.value(argument), Ok)?;
        self.text.is_written |= letter == 'w' && value.form == Form::Matched;
        Ok(if letter == 't' && value.is_view() {
            value
        } else {
            self.convert(value, &Type::string())?
        }
        .borrowed())
    }
}
