//! Each mistake gets its place, its cause, and what to write instead.

use crate::Folder;

#[test]
fn several_mistakes_come_in_one_run() {
    let grammar = "%tokn NUM\n%token ID\n%define lr.type glr\n%%\nexpr: epxr '+' ID\n    | ID = ID\n    ;\nID: 'ab';\n";
    insta::assert_snapshot!(Folder::new(grammar).run("a.y").err);
}

#[test]
fn mistakes_with_values_show_the_declaration_to_add() {
    let grammar = "%token N\n%token <u8> B\n%type <u8> a b c\n%%\ns: a b c d \"==\";\na: N;\nb: N { $1 } | '+' { $1 } | B { $2 } | %empty;\nc: B { let x = 1 2; } | B[left] { $lfet };\nd: B { $$ = 1; };\n";
    insta::assert_snapshot!(Folder::new(grammar).run("a.y -Wnone").err);
}

#[test]
fn each_kind_of_error_names_its_cause() {
    let cases: [(&[u8], &str, &str); 15] = [
        (b"%define api.location.type {X}\n%%\ns: 'a';", "1:9", "always a `Span`"),
        (b"s: 'a';", "1:1", "expected `%%`"),
        (b"%%\n", "1:3", "no rules"),
        (b"%%\ns: s 'a';", "2:1", "derives no sentence"),
        (b"%%\ns: 'a' { if x {;", "2:8", "never closed"),
        ("%%\ns: \u{2018}a\u{2019};".as_bytes(), "2:4", "curly quote"),
        ("%%\ns:\u{a0}'a';".as_bytes(), "2:3", "no-break space"),
        (b"%%\ns: '\xe9';", "2:5", "Latin-1"),
        (b"%token a.b\n%%\ns: a.b;", "1:8", "declare it as `%token A_B`"),
        (b"%left 'a'\n%right 'a'\n%%\ns: 'a';", "2:8", "a precedence twice"),
        (b"%param {int x}\n%%\ns: 'a';", "1:13", "write `{name: Type}`"),
        (
            b"%token <u8> A\n%token <i8> B\n%%\ns: A t | B t;\nt: { $0; };",
            "5:6",
            "different types in different uses",
        ),
        (b"%%\ns: { $0; };", "2:6", "may be nothing"),
        (b"%type <u8> s\n%%\ns: { YYACCEPT };", "3:6", "YYACCEPT(value)"),
        (b"%{\n#include <stdio.h>\n%}\n%%\ns: 'a';", "2:2", "--ignore-actions"),
    ];
    for (grammar, place, cause) in cases {
        let run = Folder::new(grammar).run("a.y");
        assert!(
            run.status == 1
                && run.err.contains(&format!("--> a.y:{place}\n"))
                && run.err.contains(cause),
            "{place} {cause}\n{}",
            run.err
        );
    }
}

#[test]
fn what_is_useless_gets_a_warning() {
    let folder = Folder::new(
        "%left '+'\n%left '*'\n%right '!'\n%%\ns: s '+' s | 'n' | '!' s | stuck | '*';\nstuck: stuck 'x';\nlost: 'l';",
    );
    let warnings = |flags: &str| {
        folder
            .run(&format!("a.y --check {flags}"))
            .err
            .lines()
            .filter_map(|line| Some(line.strip_prefix("warning: ")?.to_owned()))
            .collect::<Vec<_>>()
    };
    assert_eq!(
        warnings(""),
        [
            "rule useless in grammar [-Wother]",
            "nonterminal useless in grammar: stuck [-Wother]",
            "nonterminal useless in grammar: lost [-Wother]"
        ]
    );
    assert_eq!(
        warnings("-Wnone -Wprecedence"),
        [
            "useless precedence and associativity for '*' [-Wprecedence]",
            "useless associativity for '!' [-Wprecedence]"
        ]
    );
    assert!(
        Folder::new("%token A\n%%\ns: s | A;")
            .run("a.y --check")
            .err
            .contains("cycle in the grammar: `s`")
    );
}

#[test]
fn a_conflict_fails_a_build_script_unless_it_is_allowed() {
    let folder = Folder::new(crate::DANGLING_ELSE);
    let builder = ryacc::Builder::new(folder.path("a.y"));
    assert!(builder.generate().unwrap_err().to_string().contains("the dangling else"));
    assert_eq!(builder.allow_conflicts(true).generate().unwrap().warnings().len(), 2);
}

#[test]
fn a_reference_that_is_off_by_one_names_its_neighbour() {
    let grammar = "%token RETURN\n%token <u8> N\n%type <u8> s\n%%\ns: RETURN N { $1 };\n";
    let said = Folder::new(grammar).run("a.y").err;
    assert!(said.contains("or did you mean `$2`, which is `N`?"), "{said}");
}
