//! Each limit: the refusal names the rule and the flag, the flag raises it, and below it all is well.

use ryacc::{Builder, Limit};

use crate::{EXPRESSIONS, Folder};

#[track_caller]
fn refuses(folder: &Folder, arguments: &str, phrases: &[&str]) {
    let run = folder.run(arguments);
    assert!(
        run.status == 1 && phrases.iter().all(|phrase| run.err.contains(phrase)),
        "{}",
        run.err
    );
}

fn series(count: usize, piece: impl Fn(usize) -> String) -> String {
    (0..count).map(piece).collect()
}

#[test]
fn each_limit_has_its_flag_and_its_name_in_rust() {
    let folder = Folder::new("%%\ns: 'a'? 'b'* 'c'+\n | 'd' { f((((())))); };");
    for (limit, flag, value, place) in [
        (Limit::FileSize, "--max-file-size", 10, "a.y"),
        (Limit::Tokens, "--max-tokens", 20, "a.y:3:8"),
        (Limit::Nesting, "--max-nesting", 5, "a.y:3:"),
        (Limit::Expansions, "--max-expansions", 2, "a.y:2:14"),
        (Limit::Rules, "--max-rules", 5, "a.y:3:4"),
        (Limit::States, "--max-states", 5, "a.y:2:"),
    ] {
        refuses(&folder, &format!("a.y {flag} {value}"), &[flag, place]);
        assert_eq!(folder.run(&format!("a.y {flag} {value}0")).status, 0, "{flag}");
        let generate = |value| Builder::new(folder.path("a.y")).limit(limit, value).generate();
        assert!(
            generate(value).unwrap_err().to_string().contains(&format!("ryacc::Limit::{limit:?}"))
        );
        assert!(generate(value * 10).is_ok());
    }
}

#[test]
fn declared_symbols_count_as_rules() {
    let folder = Folder::new("%token A B C\n%%\ns: A;");
    refuses(&folder, "a.y --max-rules 3", &["a.y:3:4", "a declared symbol counts as one"]);
    assert_eq!(folder.run("a.y --max-rules 4").status, 0);
}

#[test]
fn the_scanner_under_parse_has_its_flags_too() {
    let folder =
        Folder::new(EXPRESSIONS).with("a.l", "%%\na{1,40000} return ID;\n").with("in", "aa");
    refuses(&folder, "a.y --lexer a.l --parse in", &["a.l:2:", "--max-repeat"]);
    assert!(folder.run("a.y --lexer a.l --parse in --max-repeat 40000").out.contains("ID \"aa\""));
}

#[test]
fn endless_expansion_is_refused_however_it_grows() {
    let doubled = format!("{}A{}", "p(".repeat(40), ")".repeat(40));
    for (grammar, cause) in [
        ("%%\ns: g('a');\ng(x): x | g(x?) | g(x*);".to_owned(), "passes the limit of 10000"),
        ("%%\ns: g('a');\ng(x): x | g(p(x, x));\np(a, b): a b;".to_owned(), "a longer name"),
        (format!("%%\ns: g('a');\ng(x): g(x?) | {};", "x ".repeat(5000)), "the copies of `g`"),
        (
            format!("%%\ns: g('a');\ng(x): g(x?) {{ {} }};", "f();".repeat(5000)),
            "the copies of `g`",
        ),
        (
            format!(
                "%token <u8> A\n\n%type <(x, x)> p(x)\n%%\ns: {doubled};\np(x): x x {{ ($1, $2) }};"
            ),
            "type is longer",
        ),
    ] {
        refuses(&Folder::new(grammar), "a.y", &["a.y:3:", cause, "--max-expansions"]);
    }
}

#[test]
fn exponential_states_and_quadratic_conflicts_are_refused() {
    let tokens =
        |count: usize| format!("%token {}\n%%\n", series(count, |n| format!("A{n} B{n} ")));
    // A state for each set of the `x`s that are still possible.
    let rule = |n: usize| {
        let others = series(20, |m| if m == n { String::new() } else { format!("A{m} x{n} | ") });
        format!("s: x{n}; x{n}: {others} B{n};")
    };
    let folder = Folder::new(tokens(20) + &series(20, rule));
    refuses(&folder, "a.y --max-states 5000", &["a.y:3:", "--max-states"]);

    let rivals = series(300, |n| format!("s: n{n} t; n{n}: 'a'; t: A{n};"));
    let folder = Folder::new(tokens(300) + &rivals);
    refuses(&folder, "a.y --max-states 2000", &["a.y:3:", "89700 conflicts", "--max-states"]);
}

#[test]
fn thousands_of_rules_may_be_in_one_conflict() {
    let folder = Folder::new(format!("%%\ns: 'a'{};", " | 'a'".repeat(20_000)));
    let run = folder.run("a.y --check");
    assert!(run.status == 0 && run.err.contains("20000 reduce/reduce conflicts"), "{}", run.err);
}

/// Grammars that nest `depth` deep, each in its own way.
fn nestings(depth: usize) -> [String; 6] {
    let around = |open: &str, inner: &str, close: &str| {
        format!("{}{inner}{}", open.repeat(depth), close.repeat(depth))
    };
    [
        format!("%%\ns: {{ {} }};", around("(", "1", ")")),
        format!("%%\ns: {{ {} }};", around("{", "1", "}")),
        format!("%%\ns: {{ {} }};", around("return ", "1", "")),
        format!("\n%token <{}> A\n%%\ns: A;", around("&", "u8", "")),
        format!("\n%token <{}> A\n%%\ns: A;", around("[", "u8", "]")),
        format!("%%\ns: {};\nf(x): x;", around("f(", "'a'", ")")),
    ]
}

#[test]
fn nesting_is_accepted_up_to_its_limit_and_refused_past_it() {
    for grammar in nestings(1990) {
        let run = Folder::new(grammar).run("a.y --max-expansions 20000");
        assert_eq!((run.status, run.err.as_str()), (0, ""));
    }
    for grammar in
        nestings(100_000).into_iter().chain([format!("%%\ns: 'a'{};", "?".repeat(100_000))])
    {
        refuses(&Folder::new(grammar), "a.y", &["a.y:2:", "nests more than 2000", "--max-nesting"]);
    }
}

#[test]
fn the_stack_grows_with_the_limit_on_nesting() {
    let [_, braces, ..] = nestings(29_990);
    assert_eq!(Folder::new(braces).run("a.y --max-nesting 30000").status, 0);
}

#[test]
fn a_long_chain_of_rules_overflows_nothing() {
    let chain: String = (0..4000).map(|link| format!("n{link}: n{};\n", link + 1)).collect();
    let run = Folder::new(format!("%%\n{chain}n4000: 'a' | 'a' 'b' n0 | 'a' 'b' n0 'c';"))
        .run("a.y --ignore-actions");
    assert!(run.status == 0 && run.err.contains("1 shift/reduce conflict"), "{}", run.err);
}
