//! `build.rs` and `src/main.rs`: the globals, and what flex and bison generate around their tables.

use ryacc::c::tree::Expression;

use crate::facts::{Fact, Whole};
use crate::left::{Cause, Left};
use crate::rust::{self, braced};
use crate::translate::{Lines, Translator, left, variant};
use crate::types::{INT, Type};

/// The paths of the specs in the crate, and the modules made of C files.
#[derive(Default)]
pub struct Layout {
    pub scanner: Option<String>,
    pub grammar: Option<String>,
    pub modules: Vec<String>,
}

const HEAD: &str = "\
// C's names and habits are kept, and `c` has more than one program needs.
#![allow(non_snake_case, non_upper_case_globals, non_camel_case_types, unused, unreachable_patterns)]
#![allow(unused_comparisons, arithmetic_overflow, overflowing_literals, unconditional_panic)]

#[macro_use]
mod c;";

const PLACEHOLDER: &str = "\
/// Stands for a type of C's that is not known.
#[derive(Clone, Copy, Default)]
pub struct Unported;";

const NEXT_TOKEN: &str = "\
/// After the end of the input, the scanner goes on with whatever `yyin` is by then.
fn next_token(yy: &mut Scanner) -> Option<(TOKEN, ryacc_runtime::Span)> {
    match yy.next() {
        Some(Ok(token)) => return Some(token),
        Some(Err(error)) => c::fail(error),
        None => yy.yyrestart(c::Yyin),
    }
    None
}";

const BUILD_PARSER: &str = "\
// As in bison, a conflict is only a warning.
if let Err(error) = ryacc::Builder::new(PATH).allow_conflicts(true).build() {
    eprintln!(\"{error}\");
    std::process::exit(1);
}";

const VERBOSE: &str = "\
/// bison's wording.
fn syntax_error(found: &str, expected: &[String]) -> String {
    let expecting = if (1..=4).contains(&expected.len()) { format!(\", expecting {}\", expected.join(\" or \")) } else { String::new() };
    format!(\"syntax error, unexpected {found}{expecting}\")
}";

fn lines(text: &str) -> Lines {
    text.lines().map(str::to_owned).collect()
}

/// A call whose last argument is a closure.
fn closure(head: &str, body: Lines, tail: &str) -> Lines {
    lines(&(braced(head, body).join("\n") + tail))
}

pub fn write(translator: &mut Translator<'_>, layout: &Layout) -> [(String, String); 2] {
    let (mut head, mut uses, mut build) =
        (lines(HEAD), lines("\nuse c::{Array, Assign, Boxed, File, Ptr, Str, Var};"), Lines::new());
    for (module, path) in [("lexer", &layout.scanner), ("parser", &layout.grammar)] {
        let Some(path) = path else { continue };
        head.extend(braced(
            &format!("mod {module}"),
            vec![format!("ryacc_runtime::generated!({path:?});")],
        ));
        uses.push(format!("use {module}::*;"));
        build.extend(lines(&match module {
            "lexer" => format!("rlex::build({path:?});"),
            _ => BUILD_PARSER.replace("PATH", &format!("{path:?}")),
        }));
    }
    head.extend(layout.modules.iter().map(|module| format!("mod {module};")));
    uses.extend(layout.modules.iter().map(|module| format!("use {module}::*;")));
    let mut parts = vec![[head, uses].concat(), main(translator)];
    parts.extend(scanner(translator));
    parts.extend(parser(translator));
    parts.extend(globals(translator));
    parts.push(lines(PLACEHOLDER));
    let parts: Vec<String> =
        parts.iter().filter(|part| !part.is_empty()).map(|part| part.join("\n") + "\n").collect();
    [
        ("build.rs".to_owned(), braced("fn main()", build).join("\n") + "\n"),
        ("src/main.rs".to_owned(), parts.join("\n")),
    ]
}

fn is_redirected(translator: &Translator<'_>) -> bool {
    translator.facts.hold(Fact::Redirects)
        && translator.program.project.scanner.as_ref().is_some_and(|it| it.outline.echoes)
}

fn main(translator: &mut Translator<'_>) -> Lines {
    let (program, facts) = (translator.program, translator.facts);
    let has_scanner = program.project.scanner.is_some();
    if !has_scanner {
        facts.learn(Fact::Globals);
    }
    let mut body =
        Lines::from_iter(facts.hold(Fact::Globals).then(|| "let g = &Globals::new();".to_owned()));
    let (shared, echo) = (
        if body.is_empty() { "" } else { ", g" },
        if is_redirected(translator) { ".echo_to(c::Yyout)" } else { "" },
    );
    body.extend(
        has_scanner.then(|| format!("let yy = &mut Lexer::from_reader(c::Yyin{shared}){echo};")),
    );
    let own = program
        .function("main")
        .filter(|&index| facts.problem(Whole::Function(index)).is_none())
        .and_then(|index| {
            let (function, all) = (
                &program.functions[index],
                [("c::argc()", INT), ("c::argv()", Type::string().pointer())],
            );
            let fits = function.parameters.len() <= 2
                && function
                    .parameters
                    .iter()
                    .zip(&all)
                    .all(|((_, own), (_, ty))| own.as_ref() == Ok(ty));
            if !fits || function.is_variadic || ![INT, Type::Void].contains(&function.result) {
                facts.leave(
                    Whole::Function(index),
                    Cause::Type.because("`main` has other types than the usual ones"),
                );
                return None;
            }
            let context = if has_scanner {
                Some("yy")
            } else {
                facts.hold(Fact::Shares(index)).then_some("g")
            };
            let arguments: Vec<&str> =
                all.iter().take(function.parameters.len()).map(|it| it.0).chain(context).collect();
            Some(format!(
                "main_({}){}",
                arguments.join(", "),
                if function.result == INT { "" } else { ";\n0" }
            ))
        });
    body.extend(lines(own.as_deref().unwrap_or(match (has_scanner, &program.project.grammar) {
        (true, None) => "while yylex(yy) != 0 {}\n0",
        (true, Some(_)) => "yyparse(yy)",
        (false, _) => "yyparse(g)",
    })));
    braced("fn main()", closure("c::run(||", body, ")"))
}

fn scanner(translator: &mut Translator<'_>) -> Vec<Lines> {
    let (program, facts) = (translator.program, translator.facts);
    let Some(scanner) = &program.project.scanner else { return Vec::new() };
    let lifetimes = if facts.hold(Fact::Globals) { "'a, 'a" } else { "'a" };
    let output = if is_redirected(translator) { ", c::Yyout" } else { "" };
    let mut next = NEXT_TOKEN
        .replace("TOKEN", if program.project.grammar.is_some() { "Token" } else { "i32" });
    if program.global("yytext").is_some_and(|index| facts.hold(Fact::Shared(index))) {
        next = next.replace("    None\n}", "    yy.g.text.set(Str::new(\"\"));\n    None\n}");
    }
    let mut parts = vec![
        vec![format!(
            "pub type Scanner<'a> = Lexer<{lifetimes}, ryacc_runtime::scanner::Reader<c::Yyin, [u8]>{output}>;"
        )],
        lines(&next),
    ];
    if program.project.grammar.is_none() {
        parts.push(braced(
            "pub fn yylex(yy: &mut Scanner) -> i32",
            lines("next_token(yy).map_or(0, |(token, _)| token)"),
        ));
        let names = facts
            .all()
            .into_iter()
            .filter_map(|fact| if let Fact::Token(name) = fact { Some(name) } else { None });
        let mut constants: Lines = names
            .zip(258..)
            .map(|(name, number)| format!("pub const {}: i32 = {number};", rust::name(&name)))
            .collect();
        if !constants.is_empty() {
            let problem = Cause::Name
                .because("tokens that nothing defines have been given numbers in src/main.rs");
            constants.splice(..0, rust::todo("the numbers of these tokens are made up", ""));
            translator.lefts.push(left(program, scanner.file, scanner.rules_start, problem));
        }
        parts.push(constants);
    }
    parts
}

/// The call of the program's `yyerror` with the message `yymessage`, if it has one that can be called so.
fn own_yyerror(translator: &mut Translator<'_>) -> Option<String> {
    let program = translator.program;
    let parameters = &program.functions[program.function("yyerror")?].parameters;
    let message = parameters.iter().rposition(|(_, ty)| ty.as_ref().is_ok_and(Type::is_string));
    let given = &program.symbols.parameters;
    let argument = |at: usize| match message {
        Some(message) if at < message => given
            .len()
            .checked_sub(message - at)
            .and_then(|at| given[at].clone().ok())
            .unwrap_or_default(),
        _ => "yymessage".to_owned(),
    };
    let arguments: Vec<Expression> =
        (0..parameters.len()).map(argument).map(Expression::Name).collect();
    translator.call("yyerror", &arguments, false).ok().map(|(call, _)| call)
}

pub fn has_own_yyerror(translator: &mut Translator<'_>) -> bool {
    own_yyerror(translator).is_some()
}

fn parser(translator: &mut Translator<'_>) -> Vec<Lines> {
    let (program, facts) = (translator.program, translator.facts);
    let Some(grammar) = &program.project.grammar else { return Vec::new() };
    let (has_scanner, text) =
        (program.project.scanner.is_some(), program.project.source(grammar.file).text());
    let is_verbose = grammar.outline.directives.iter().any(|it| {
        let says = |word: &str| text[it.place.clone()].contains(word);
        it.name == "%error-verbose"
            || it.name == "%define" && says("parse.error") && !says("simple")
    });
    let yyerror = own_yyerror(translator);
    let mut body = Lines::from_iter(
        (has_scanner && facts.hold(Fact::Globals)).then(|| "let g = yy.g;".to_owned()),
    );
    let next = match (has_scanner, &yyerror) {
        (true, Some(_)) => "next_token(yy)".to_owned(),
        (true, None) => {
            body.push("let line = Var::new(1);".to_owned());
            "(next_token(yy), line.set(yy.yylineno())).0".to_owned()
        }
        (false, _) => own_scanner(translator, grammar.file, grammar.outline.rules_start),
    };
    let ends = match facts.hold(Fact::Characters) {
        true => {
            body.push("// The token 0 ends the input, and so does a negative `char`.".to_owned());
            "'\\0' | '\\u{80}'..='\\u{ff}'"
        }
        false => "'\\0'",
    };
    let item = if has_scanner { "(token, _)" } else { "token" };
    body.push(format!("let tokens = std::iter::from_fn(|| {next}).take_while(|{item}| !matches!(token, Token::Char({ends})));"));
    let is_counted = program.global("yynerrs").is_some_and(|index| facts.hold(Fact::Used(index)));
    let mut report = Lines::from_iter(
        is_counted
            .then(|| translator.shared("yynerrs"))
            .flatten()
            .map(|count| format!("{}.add(1);", count.code)),
    );
    report.extend(match &yyerror {
        Some(call) => {
            let message =
                if is_verbose { "syntax_error(found, expected)" } else { "\"syntax error\"" };
            vec![format!("let yymessage_ = Str::new({message});"), format!("{call};")]
        }
        None if has_scanner => lines("eprintln!(\"line {}: {error}\", line.get());"),
        None => lines("eprintln!(\"{error}\");"),
    });
    let report = braced(
        "if let ryacc_runtime::ErrorKind::Syntax { found, expected, .. } = error.kind()",
        report,
    );
    let call = format!(
        "let result = parse_recovering(tokens, {}|error|",
        if facts.hold(Fact::Globals) { "g, " } else { "" }
    );
    body.extend(closure(&call, report, ");"));
    body.push("i32::from(result.is_none())".to_owned());
    let head = format!(
        "pub fn yyparse({}) -> i32",
        if has_scanner { "yy: &mut Scanner" } else { "g: &Globals" }
    );
    let mut parts = vec![
        braced(&head, body),
        if is_verbose && yyerror.is_some() { lines(VERBOSE) } else { Lines::new() },
    ];
    if facts.hold(Fact::Numbers) {
        parts.extend(numbers(translator));
    }
    parts
}

/// The next token of a grammar that has no scanner.
fn own_scanner(translator: &mut Translator<'_>, file: usize, offset: usize) -> String {
    match translator.call("yylex", &[], false) {
        Ok((call, INT)) => {
            translator.facts.learn(Fact::Numbers);
            format!("Some(token({call}, g))")
        }
        other => {
            let problem = other.err().unwrap_or(Cause::Name.because("`yylex` returns no `int`"));
            let left: Left = left(translator.program, file, offset, problem);
            translator.lefts.push(left);
            "-> Option<Token> { todo!(\"TODO(port): there is no scanner\") }".to_owned()
        }
    }
}

/// bison's numbers for the tokens, and the way from a number to its token.
fn numbers(translator: &mut Translator<'_>) -> [Lines; 2] {
    let (program, facts) = (translator.program, translator.facts);
    let (mut constants, mut arms) = (Lines::new(), Lines::new());
    facts.learn(Fact::Globals);
    for (index, symbol) in program.symbols.list.iter().enumerate() {
        constants.extend(
            symbol.word.iter().map(|word| format!("pub const {word}: i32 = {};", symbol.number)),
        );
        let is_token = program.project.grammar.iter().any(|it| it.outline.symbols[index].is_token);
        let (mut token, ty) = variant(program, facts, index);
        if !is_token || token.starts_with("Token::Char(") {
            continue;
        }
        if ty.is_some() {
            let key = program.symbols.yylval(symbol.tag.as_deref().unwrap_or_default());
            program.global(&key).into_iter().for_each(|index| facts.learn(Fact::Outlives(index)));
            token += &format!(
                "({})",
                translator.shared(&key).map_or("Unported".to_owned(), |place| place.copied())
            );
        }
        arms.push(format!(
            "{} => {token},",
            symbol.word.as_ref().map_or(symbol.number.to_string(), |word| format!("code::{word}"))
        ));
    }
    arms.push("..0 => Token::Char('\\0'),".to_owned());
    arms.push("_ => Token::Char(u8::try_from(number).map_or(char::MAX, char::from)),".to_owned());
    [
        braced("pub mod code", constants),
        braced("pub fn token(number: i32, g: &Globals) -> Token", braced("match number", arms)),
    ]
}

fn globals(translator: &mut Translator<'_>) -> Vec<Lines> {
    let (program, facts) = (translator.program, translator.facts);
    let (mut fields, mut values) = (Lines::new(), Lines::new());
    for (index, global) in
        program.globals.iter().enumerate().filter(|(index, _)| facts.hold(Fact::Shared(*index)))
    {
        fields.push(format!("pub {}: {},", global.name, global.ty.stored(global.is_boxed)));
        let value = translator
            .initialiser(index)
            .filter(|value| *value != format!("Var::new({})", global.ty.zero()));
        let empty = (program.global("yytext") == Some(index) && program.project.scanner.is_some())
            .then(|| "Var::new(Str::new(\"\"))".to_owned());
        values.extend(
            value
                .or(empty)
                .iter()
                .flat_map(|value| lines(&format!("g.{} = {value};", global.name))),
        );
    }
    let new = braced(
        "pub fn new() -> Globals",
        [lines("let mut g = Globals::default();"), values, lines("g")].concat(),
    );
    let definition = [
        lines("/// The variables that more than the scanner's actions use.\n#[derive(Default)]"),
        braced("pub struct Globals", fields),
    ]
    .concat();
    if facts.hold(Fact::Globals) {
        vec![definition, braced("impl Globals", new)]
    } else {
        Vec::new()
    }
}
