//! What each piece of pattern syntax matches, and small inputs of kinds that broke other generators.

use rlex::inspect::Scanner;
use ryacc_support::Source;

/// Each match as `rule:text`, with rules counted from 1 and `?` for none.
fn scan(spec: &str, input: &str) -> String {
    let source = Source::new(
        "test.l",
        if spec.contains("%%") { spec.to_owned() } else { format!("%%\n{spec}") },
    );
    let (scanner, diagnostics) = Scanner::load(&source, false);
    let scanner = scanner.unwrap_or_else(|| panic!("{}", diagnostics.render(&source, false)));
    let shown = scanner.scan(input.as_bytes()).map(Result::unwrap).map(|found| {
        let rule = found.rule.map_or("?".to_owned(), |rule| (rule + 1).to_string());
        format!("{rule}:{}", String::from_utf8_lossy(&input.as_bytes()[found.span.range()]))
    });
    shown.collect::<Vec<_>>().join(" ")
}

fn check(cases: &[(&str, &str, &str)]) {
    for (spec, input, expected) in cases {
        assert_eq!(scan(spec, input), *expected, "{spec}");
    }
}

#[test]
fn the_longest_match_wins_and_then_the_earliest_rule() {
    check(&[
        ("a\nabb\na*b+", "abb", "2:abb"),
        ("a\nabb\na*b+", "aabbb", "3:aabbb"),
        ("\".\"\n\"...\"", "..", "1:. 1:."),
        ("[0-9]+\n[0-9]+\"e\"[0-9]+\n[a-z]+", "12ex", "1:12 3:ex"),
        ("[ab]*b\na", "abba", "1:abb 2:a"),
        ("(x?)*y", "xxy", "1:xxy"),
    ]);
}

#[test]
fn trailing_context_counts_toward_the_length_and_is_given_back() {
    check(&[
        ("ab\na/b", "ab", "1:ab"),
        ("a/b\nab", "ab", "1:a ?:b"),
        ("zx*/xy*", "zxxy", "1:zx ?:x ?:y"),
        ("a+/a+b", "aaab", "1:aa ?:a ?:b"),
        (".+/.€", "éé€", "1:é ?:é ?:€"),
        ("a|b$", "a\nb", "1:a ?:\n ?:b"),
        ("^a|b", "ab\nb", "1:a ?:b ?:\n 1:b"),
        ("a^b$c", "a^b$c", "1:a^b$c"),
    ]);
}

#[test]
fn escapes_strings_and_classes() {
    check(&[
        (
            r"\a\b\f\n\r\t\v\0\101\x41\x9\q\ \.",
            "\x07\x08\x0c\n\r\t\x0b\0AA\tq .",
            "1:\x07\x08\x0c\n\r\t\x0b\0AA\tq .",
        ),
        (r#""a* \"\x41"+"#, "a* \"Aa* \"A", "1:a* \"Aa* \"A"),
        (r"\d\s\w", "dsw", "1:dsw"),
        (r"[]a-]+", "]a-b", "1:]a- ?:b"),
        (r"[^]a]+", "\né]", "1:\né ?:]"),
        (r"[a-c-e]+", "a-ed", "1:a-e ?:d"),
        (r"[[:digit:][:upper:]]+", "1Aa", "1:1A ?:a"),
        (r"[[:^alpha:]]+", "1éa", "1:1é ?:a"),
        (r"[a-z]{-}[aeiou]{+}[0-9]+", "b1a", "1:b1 ?:a"),
        (r"[[:alpha]+", "[:ab", "1:[:a ?:b"),
        (r"\u{1F600}.", "😀€", "1:😀€"),
        ("%option bytes\n%%\n\\u{2}é+", "uuéé", "1:uuéé"),
    ]);
}

#[test]
fn counted_repeats() {
    check(&[
        ("ab{2}", "abb", "1:abb"),
        ("%option posix-compat\n%%\nab{2}", "abab", "1:abab"),
        ("a{2,3}", "aaaa", "1:aaa ?:a"),
        ("a{2,}", "aaaaa", "1:aaaaa"),
        ("a{0}b(cd){0,1}", "bcdb", "1:bcd 1:b"),
    ]);
}

#[test]
fn flags_and_comments_in_groups() {
    check(&[
        ("(?i:a(?-i:b))c", "AbcABc", "1:Abc ?:A ?:B ?:c"),
        ("(?s:.).", "\na\n\n", "1:\na ?:\n ?:\n"),
        ("(?x: a b /* c */\n | \"x y\" [ ] )", "abx y ", "1:ab 1:x y "),
        ("a(?# a comment )b", "ab", "1:ab"),
        ("%option caseless\n%%\n[^a][[:upper:]]", "AbbB", "?:A 1:bb ?:B"),
        ("%option caseless\n%%\n[@-C]", "aA", "?:a 1:A"),
    ]);
}

#[test]
fn definitions_expand_as_in_flex() {
    check(&[
        ("D a|b\n%%\nx{D}+", "xab", "1:xab"),
        ("%option lex-compat\nD a|b\n%%\nx{D}", "xab", "1:xa 1:b"),
        ("A {B}c\nB [ab]  /* later */\n%%\n{A}", "bc", "1:bc"),
        ("S ^a\nE b$\n%%\n{S}\n{E}", "aab\n", "1:a ?:a 2:b ?:\n"),
        ("D b|c\n%%\na/x{D}", "ac", "1:a ?:c"),
        ("D a b\n%%\n(?xi:{D})", "AB", "1:AB"),
        ("space \\ \n%%\n{space}a", " a", "1: a"),
    ]);
}

#[test]
fn the_forms_of_a_flex_spec_are_read_with_c_in_it() {
    let spec = "%top{\n#include <a.h>\n}\n%e 1019\n%p 2807\n%array\n%option c++ yyclass=\"A\" yywrap noyy_top_state\n%START ONE\n%X TWO\n\
                \x20 int indented;\n%{\n/* it's %} */\n%}\n%%\n  int local = '{';\n\
                a { /* /* */ putchar('}'); }\n<ONE,TWO>\n{\n  b |\n  c ;\n}\nd %{ f(); \n %}\n<*>e printf(\"{\");\n%%\nint f() { return 'ab'; }";
    assert_eq!(scan(spec, "abde"), "1:a ?:b 4:d 5:e");
}

#[test]
fn nesting_has_no_limit() {
    assert_eq!(scan(&format!("{}a{}", "(".repeat(100_000), ")?".repeat(100_000)), "a"), "1:a");
    let chain: String = (0..20_000).map(|level| format!("D{level} {{D{}}}\n", level + 1)).collect();
    assert_eq!(scan(&format!("{chain}D20000 a\n%%\n{{D0}}"), "a"), "1:a");
}
