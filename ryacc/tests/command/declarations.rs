//! Mistakes with own tokens, generics, inlining, groups and messages, and how reports show those.

use crate::Folder;

/// Each grammar has `¦` where its first error must point.
fn assert_errors(cases: &[(&str, &str)]) {
    for (marked, phrase) in cases {
        let before = marked.split_once('¦').unwrap().0;
        let column = before.rsplit('\n').next().unwrap().chars().count() + 1;
        let place = format!("--> a.y:{}:{column}\n", before.matches('\n').count() + 1);
        let run = Folder::new(marked.replace('¦', "")).run("a.y");
        let first = run.err.split("\nerror").next().unwrap();
        let is_right = run.status == 1 && first.contains(phrase) && first.contains(&place);
        assert!(is_right, "{marked}\n{}", run.err);
    }
}

#[test]
fn wrong_patterns_bounds_and_attributes() {
    assert_errors(&[
        ("%token A {¦T::A}\n%%\ns: A;", "needs tokens of your own type"),
        ("%token-type {T}\n%token A {T::A ¦+ 1}\n%%\ns: A;", "invalid Rust"),
        ("%token-type {T}\n%token <u8> A {¦T::A(_)}\n%%\ns: A;", "binds no value"),
        ("%token-type {T}\n%token A {T::A(¦$$)}\n%%\ns: A;", "has no type"),
        ("%token-type {T}\n%token <u8> A {T::A(¦$1)}\n%%\ns: A;", "only one value"),
        ("%token-type {T}\n%%\ns: ¦'+';", "give it a pattern"),
        ("%token-type {T}\n%token ¦#[default] A\n%%\ns: A;", "no `Token` is generated"),
        ("%generics {T: ¦5}\n%%\ns: 'a';", "invalid Rust"),
        ("%generics {¦<T>}\n%%\ns: 'a';", "without `<` and `>`"),
        ("%generics {T, ¦T}\n%%\ns: 'a';", "is taken"),
        ("%generics {¦T = u8}\n%%\ns: 'a';", "no default"),
        ("¦#[default]\n%type <u8> s\n%%\ns: 'a' { 1 };", "belongs to no token"),
        ("%token #[¦1] A\n%%\ns: A;", "invalid Rust"),
        ("%token Let\n%%\ns: Let ¦\"let\";", "two tokens would be the variant `Let`"),
    ]);
}

#[test]
fn wrong_inlining_and_groups() {
    assert_errors(&[
        ("%inline ¦a\n%%\ns: a; a: 'x' | ('y' a);", "uses itself"),
        ("%inline ¦s\n%%\ns: 'x';", "start symbol"),
        ("%token A\n%inline ¦A\n%%\ns: A;", "is a token"),
        ("%inline ¦b\n%%\ns: 'x';", "has no rules"),
        (
            "%inline a\n%type <u8> a\n%%\ns: a { f(¦$1); } 'y'; a: 'x' { 1 };",
            "out of this action's reach",
        ),
        ("%inline a\n%token <u8> N\n%%\ns: N a; a: 'x' { f(¦$0); };", "out of this action's reach"),
        ("%%\ns: ('a' ¦{ f(); });", "only symbols"),
        ("%%\ns: ('a' 'b'¦;", "close the group"),
        ("%token <u8> N\n%%\ns: (N | 'a') { f(¦$1); };", "the same types"),
        ("%%\ns: ¦lits('a'); list(x): x;", "did you mean `list`"),
    ]);
}

#[test]
fn wrong_examples() {
    let grammar = |declarations: &str| format!("%token A B\n{declarations}\n%%\ns: A B | s A;");
    let cases = [
        ("%message \"m\" {A ¦B}", "has no syntax error"),
        ("%message \"m\" {¦B A}", "fails before its last token"),
        ("%message \"m\" {A ¦C}", "not a token of this grammar"),
        ("%message \"m\" {¦s B}", "is not a token"),
        ("%message \"m\" {¦A: B}", "not a start symbol"),
        ("%message \"m\" ¦{}", "has no token"),
        ("%message \"m\" {A B B}\n%message \"n\" ¦{A B A YYUNDEF}", "one situation"),
    ];
    for (line, phrase) in cases {
        assert_errors(&[(&grammar(line), phrase)]);
    }
}

#[test]
fn inlining_counts_against_the_limits() {
    let doubling: String =
        (0..60).map(|n| format!("%inline a{n}: a{m} a{m};\n", m = n + 1)).collect();
    let chain: String = (0..20_000).map(|n| format!("%inline a{n}: 'x' a{};\n", n + 1)).collect();
    for rules in [
        format!("s: {}; %inline a: 'x' | 'y';", "a ".repeat(80)),
        format!("s: a0;\n{doubling}a60: 'x';"),
        format!("s: a0;\n{chain}a20000: 'x';"),
    ] {
        let run = Folder::new(format!("%%\n{rules}")).run("a.y");
        assert!(run.status == 1 && run.err.contains("--max-expansions"), "{}", run.err);
    }
    let groups = Folder::new(format!("%%\ns: {};", "('x' | 'y') ".repeat(80)));
    assert_eq!(groups.run("a.y").status, 0);
    assert!(groups.run("a.y --max-expansions 10").err.contains("--max-expansions"));
}

#[test]
fn reports_show_groups_and_inlined_rules_as_written() {
    let folder =
        Folder::new("%token N\n%inline op\n%%\ns: (e ';')*;\ne: N | e op e;\nop: '+' | '-';");
    let said = folder.run("a.y -v").err;
    assert!(said.contains("Reducing `e: e op e` as `e '+' e`"), "{said}");
    let report = folder.read("parser.output");
    for line in
        ["s: (e ';')*", "| e '+' e  // from e: e op e", "      op: '-'", "      (e ';'): e ';'"]
    {
        assert!(report.contains(line), "{line}\n{report}");
    }
    assert!(!report.contains("useless"), "{report}");
}

#[test]
fn the_list_of_errors_can_be_pasted() {
    let grammar = |messages: &str| {
        format!(
            "%token N \"a \\\"number\\\"\"\n%start e pair\n%nonassoc '<'\n{messages}%%\ne: N | e '<' e | '{{' e '}}';\npair: N N;"
        )
    };
    let list = Folder::new(grammar("")).run("a.y --list-errors").out;
    assert!(list.starts_with("// 9 situations, 9 with no message"), "{list}");
    let pasted = Folder::new(grammar(&list));
    let again = pasted.run("a.y --list-errors --lr canonical");
    assert!(
        again.out.starts_with("// 9 situations, 0 with no message"),
        "{}{}",
        again.out,
        again.err
    );
    assert!(
        pasted.run("a.y --list-errors --json").json().iter().all(|one| one["message"].is_string())
    );
}
