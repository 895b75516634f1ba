//! Wrong programs, programs beyond the limits, and programs that go wrong when run.

use demo_compiler::{Input, Limit, Options, Stage, Target, compile, emit};
use ryacc_support::random::Random;

use crate::harness::{build, options, simulate};
use crate::programs::cases;

fn refusal(source: &str) -> String {
    let compiled = emit(&[Input::new("test.c", source)], &Options::default(), Stage::Types);
    let messages = compiled.messages(false);
    assert!(compiled.result.is_none(), "{source:.200} was accepted");
    messages
}

/// Each message as `LINE:COLUMN TEXT`.
fn summary(messages: &str) -> Vec<String> {
    let lines: Vec<&str> = messages.lines().collect();
    let place = |line: &str| Some(line.split_once("--> test.c:")?.1.to_owned());
    lines.windows(2).filter_map(|pair| Some(format!("{} {}", place(pair[1])?, pair[0]))).collect()
}

/// `@` in each source marks where its only error is.
#[track_caller]
fn assert_errors(cases: &[(&str, &str)]) {
    let mut wrong = Vec::new();
    for &(marked, text) in cases {
        let before = &marked[..marked.find('@').unwrap()];
        let place = format!(
            "{}:{} error: ",
            before.matches('\n').count() + 1,
            before.rsplit('\n').next().unwrap().chars().count() + 1
        );
        let found = summary(&refusal(&marked.replacen('@', "", 1)));
        if !matches!(&found[..], [only] if only.starts_with(&place) && only.contains(text)) {
            wrong.push(format!("{marked}\n  {found:?}"));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn a_message_shows_the_line_and_a_caret() {
    let expected = "\
error: `+` cannot be applied to `struct s` and `int`
 --> test.c:3:12
  |
3 |     return v + 1;
  |            ^^^^^
";
    assert_eq!(refusal("struct s { int a; } v;\nint f(void) {\n    return v + 1;\n}\n"), expected);
}

#[test]
fn several_syntax_errors_are_found_in_one_run() {
    let source = "int f(int a) {\n a = a +;\n if (a > ) { a = 1; }\n int b[] = {1 2};\n return a\n}\nint g(int, ) { }\nint h(void) { return 1; }\n";
    let messages = refusal(source);
    let places: Vec<String> =
        summary(&messages).iter().map(|line| line.split(' ').next().unwrap().to_owned()).collect();
    assert_eq!(places, ["2:9", "3:10", "4:15", "6:1", "7:12"], "{messages}");
    assert!(messages.contains("a `;` may be missing here"), "{messages}");
}

#[test]
fn syntax_errors_are_in_the_words_of_the_grammar() {
    assert_errors(&[
        ("int f(int a) { return a * @; }", "unexpected ';', expected an expression"),
        ("int f(int a) { while (a) @} ", "expected a statement"),
        ("int f(int a) { if (a + f(1) @{ } }", "expected ')' after the condition"),
        ("int f(int a) { f(1, a[2] @3); }", "expected ',' or ')' after the argument"),
        ("int f(int a) { a = 1 @a = 2; }", "expected ';' after the expression"),
        ("int f(int a, @) { }", "expected a parameter or ..."),
    ]);
}

#[test]
fn several_type_errors_are_found_in_one_run_and_none_twice() {
    let source =
        "void f(int *p) {\n x = 1;\n x++;\n p = p * 2;\n struct s v;\n v.a = 1;\n f(p, p);\n}\n";
    let expected = [
        "2:2 error: `x` is not declared",
        "4:6 error: `*` cannot be applied to `int *` and `int`",
        "5:11 error: the size of `struct s` is not known",
        "7:2 error: `f` takes 1 argument, but is given 2",
    ];
    assert_eq!(summary(&refusal(source)), expected);
}

#[test]
fn wrong_tokens_and_directives() {
    assert_errors(&[
        ("int a; @/* open", "never closed"),
        ("char *s = @\"open;", "not closed"),
        ("int a = @08;", "not a valid number"),
        ("int a = @1e+;", "not a valid number"),
        ("int a = @99999999999999999999;", "64 bits"),
        ("int a = @'';", "empty"),
        ("char *s = @\"\\x100\";", "too large"),
        ("int@\u{a0}a;", "no-break space"),
        ("int a = 1 @\u{2212} 2;", "U+2212"),
        ("#@if 1\nint a;", "no `#endif`"),
        ("#@endif", "no `#if`"),
        ("#if @1 / 0\n#endif", "divides by zero"),
        ("#@error stop here", "stop here"),
        ("#include @\"missing.h\"", "cannot find"),
        ("#define F(a, b) a\nint x = @F(1);", "takes 2"),
        ("#define F(a) a ## +\nint F(@x);", "not one token"),
        ("#define BAD 1 + +\nint x = BAD@;", "syntax error"),
    ]);
}

#[test]
fn wrong_declarations() {
    assert_errors(&[
        ("@int a\nint b;", "`;` is missing"),
        ("@number a;", "`number` is not the name of a type"),
        ("@long char c;", "do not make a type"),
        ("int a; double @a;", "was `int` before"),
        ("int a = 1; int @a = 2;", "defined twice"),
        ("void f(void) {} void @f(void) {}", "defined twice"),
        ("void f(int a) { int @a; }", "declared twice"),
        ("int f(void); int a = @f();", "must be constant"),
        ("int n; int @a[n];", "must be constant"),
        ("int a[@-1];", "negative"),
        ("void @v;", "not known"),
        ("struct s { struct s @inner; };", "not known"),
        ("struct s { int a, @a; };", "two members"),
        ("struct s { char a : @9; };", "9 bits"),
        ("struct s; union @s *u;", "another kind"),
        ("int @f(void)[2];", "cannot return"),
        ("int a[2] = {[@2] = 1};", "no such element"),
        ("int a[2] = @1;", "braces"),
        ("_Static_assert(@sizeof(long) == 8, \"wide\");", "wide"),
    ]);
}

#[test]
fn wrong_statements_and_expressions() {
    let cases = [
        ("@break;", "not inside"),
        ("switch (i) { @continue; }", "not inside"),
        ("@case 1:;", "not inside"),
        ("switch (i) { case 1: @case 1:; }", "twice"),
        ("switch (i) { case @i:; }", "constant"),
        ("switch (@d) {}", "integer"),
        ("goto @nowhere;", "no label"),
        ("a: @a:;", "twice"),
        ("if (@s) {}", "condition"),
        ("return @s;", "the result has the type `int`"),
        ("@1 = i;", "not an object"),
        ("@(int)i = 1;", "not an object"),
        ("@c++;", "`const`"),
        ("int a[2]; @a = p;", "`int [2]`"),
        ("p = @d;", "`int *`"),
        ("i = @(void)0;", "`void`"),
        ("@*i;", "needs a pointer"),
        ("@&3;", "needs an object"),
        ("@d % 2;", "cannot be applied"),
        ("@p + p;", "cannot be applied"),
        ("@~d;", "cannot be applied"),
        ("p[@d];", "index"),
        ("@i();", "only a function"),
        ("s.@b;", "no member `b`"),
        ("@s->a;", "needs a pointer"),
        ("@(struct s)i;", "cannot be cast"),
        ("@i ? s : i;", "branches"),
    ];
    let sources = cases.map(|(body, _)| {
        format!("struct s {{ int a; }} s; int f(int i, int *p, double d, const int c) {{ {body} }}")
    });
    assert_errors(
        &sources
            .iter()
            .zip(cases)
            .map(|(source, case)| (source.as_str(), case.1))
            .collect::<Vec<_>>(),
    );
}

#[test]
fn what_is_not_supported_is_refused_by_name() {
    assert_errors(&[
        ("#include @<setjmp.h>", "does not support the header <setjmp.h>"),
        ("#pragma @pack(1)", "does not support `#pragma pack`"),
        ("double @_Complex z;", "does not support `_Complex`"),
        ("@_Atomic int a;", "does not support `_Atomic`"),
        ("@_Alignas(16) int a;", "does not support `_Alignas`"),
        ("void f(void) { @asm(\"nop\"); }", "does not support `asm`"),
        (
            "struct __attribute__((@packed)) s { int a; };",
            "does not support the attribute `packed`",
        ),
        ("void f(void *p) { @goto *p; }", "does not support computed `goto`"),
        ("void f(int i) { switch (i) { @case 1 ... 3:; } }", "does not support case ranges"),
        ("void f(void) { int @g(void) { return 1; } }", "does not support nested functions"),
        ("struct s { long long a : @40; };", "does not support bit-fields of type `long long`"),
        (
            "struct s { int n, a[]; } v = {1, @{2}};",
            "does not support initialising a flexible array",
        ),
        ("int f(int i) { return @__builtin_clz(i); }", "does not support `__builtin_clz`"),
        ("int *s = @U\"x\";", "does not support the prefix `U`"),
    ]);
}

#[test]
fn what_is_missing_at_the_end_is_named() {
    let messages = |sources: &[&str]| {
        let inputs: Vec<Input> =
            sources.iter().map(|source| Input::new("test.c", source)).collect();
        let compiled = compile(&inputs, &Options::default());
        assert!(compiled.result.is_none());
        compiled.messages(false)
    };
    assert!(messages(&[""]).contains("no function `main`"));
    let expected = ["1:41 error: `fork` is not defined, and minic's library does not have it"];
    assert_eq!(
        summary(&messages(&["int fork(void); int main(void) { return fork(); }"])),
        expected
    );
    assert!(
        messages(&["int main(void) {}", "int main(void) {}"])
            .contains("`main` is defined in two files")
    );
}

#[test]
fn doubtful_code_gets_a_warning_and_compiles() {
    let source = "int main(void) { int *p = 5; puts(\"a\"); }";
    let compiled = compile(&[Input::new("test.c", source)], &Options::default());
    let messages = compiled.messages(false);
    let expected = [
        "1:27 warning: the object has the type `int *`, but this is `int`",
        "1:30 warning: `puts` is called before it is declared",
    ];
    assert_eq!(summary(&messages), expected);
    assert!(messages.contains("#include <stdio.h>") && compiled.result.is_some());
}

/// Sources that nest `depth` deep, each in its own way.
fn nestings(depth: usize) -> Vec<String> {
    let around = |open: &str, inner: &str, close: &str| {
        format!("{}{inner}{}", open.repeat(depth), close.repeat(depth))
    };
    let bodies = [
        around("{", "a++;", "}"),
        around("if (a) ", "a++;", ""),
        around("if (a == 5) a--; else ", "a++;", ""),
        around("- ", "a", "") + ";",
        around("", "a", " + a") + ";",
        around("", "a", " && a") + ";",
        around("a ? 1 : ", "a", "") + ";",
        around("f(", "a", ")") + ";",
        format!("int b = {};", around("{", "a", "}")),
        format!("int {};", around("*", "p", "")),
        around("struct { ", "int m;", " } m;"),
    ];
    bodies.map(|body| format!("int f(int a) {{ {body} return a; }}")).into()
}

#[test]
fn nesting_up_to_the_limit_compiles() {
    for source in nestings(4080) {
        build(&source, &options(false, Target::Linux));
    }
}

#[test]
fn input_past_a_limit_is_refused() {
    for source in nestings(4100) {
        assert!(refusal(&source).contains("more than 4096"), "{source:.60}");
    }
    let doubling: String =
        (0..40).map(|level| format!("#define M{} M{level} M{level}\n", level + 1)).collect();
    for (source, text) in [
        (format!("int a = {}1;", "(".repeat(110_000)), "nested more than"),
        (format!("void f(void) {{ {}; }}", "for (;;) ".repeat(129)), "more than 128 deep"),
        (format!("#define F(a) a\n{}1{}", "F(".repeat(201), ")".repeat(201)), "more than 200 deep"),
        (format!("#define M0 {}\n{doubling}M40", "; ".repeat(1000)), "over 4000000 tokens"),
        (format!("#if 1{}\n#endif", "+1".repeat(5000)), "more than 4096 levels"),
        ("@".repeat(5000), "980 more errors"),
        ("char a[1 << 20][1 << 20];".to_owned(), "256 MiB"),
        ("int a[] = {[1 << 30] = 1};".to_owned(), "256 MiB"),
    ] {
        assert!(refusal(&source).contains(text), "{source:.60}");
    }
}

#[test]
fn the_stack_grows_with_the_limits() {
    let options =
        options(false, Target::Linux).limit(Limit::Nesting, 12_000).limit(Limit::TypeParts, 12_000);
    for source in nestings(11_980) {
        build(&source, &options);
    }
}

/// No chain passes the limit by itself, but together they make one tree of great depth.
#[test]
fn chains_within_chains_are_refused_without_overflow() {
    let chains =
        format!("{}a{}", "({".repeat(500), format!("{};}})", "++".repeat(4000)).repeat(500));
    assert!(refusal(&format!("void f(int a) {{ {chains}; }}")).contains("more than 4096"));
}

#[test]
fn a_fault_at_run_time_is_explained() {
    for (body, text) in [
        ("int *p = 0; return p[n];", "load through a null pointer"),
        ("*(int *)0x12345678 = n;", "store through a wild pointer: nothing is at 0x12345678"),
        ("static int a[4]; return *(int *)((char *)a + n);", "misaligned"),
        ("char *s = \"text\"; s[n] = 0;", "string literal"),
        ("volatile int a[2000]; a[0] = f(n); return a[n];", "stack overflow"),
        ("return ((int (*)(void))n)();", "no code is at 0x00000001"),
        ("return 1 / (n - 1);", "division by zero"),
    ] {
        let source = format!("int f(int n) {{ {body} }} int main(int n) {{ return f(n); }}");
        let message = simulate(&build(&source, &options(false, Target::Spim)), "").unwrap_err();
        assert!(message.contains("in `f`") && message.contains(text), "{message}");
    }
}

/// The program with one word exchanged for another of its words.
fn exchange_words(source: &str, random: &mut Random) -> Vec<u8> {
    let mut words: Vec<&str> =
        source.split_inclusive(|character: char| !character.is_alphanumeric()).collect();
    let at = random.below(words.len());
    let ending = words[at].chars().last();
    let alike: Vec<&str> =
        words.iter().copied().filter(|word| word.chars().last() == ending).collect();
    words[at] = *random.pick(&alike);
    words.concat().into_bytes()
}

/// `MINIC_MUTANTS` sets how many of each program are tried.
#[test]
fn a_mutated_program_compiles_or_gets_a_message() {
    let count = std::env::var("MINIC_MUTANTS").map_or(4, |count| count.parse().unwrap());
    let mut random = Random::new(6);
    for case in cases() {
        for round in 0..count {
            let mutant = if round % 2 == 0 {
                random.mutate(case.source.as_bytes())
            } else {
                exchange_words(&case.source, &mut random)
            };
            let outcome = std::panic::catch_unwind(|| {
                let compiled = emit(
                    &[Input::new("test.c", &mutant)],
                    &options(true, Target::Linux),
                    Stage::Asm,
                );
                assert_eq!(
                    compiled.result.is_none(),
                    compiled.messages(false).lines().any(|line| line.starts_with("error"))
                );
            });
            assert!(outcome.is_ok(), "{}", String::from_utf8_lossy(&mutant));
        }
    }
}

#[test]
fn the_constraints_on_storage_linkage_and_literals_hold() {
    assert_errors(&[
        ("void f(void) { for (@static int i = 0; ;); }", "`for` can declare only"),
        ("void f(void) { for (@enum { A } e = A; ;); }", "`for` can declare only"),
        ("void f(void) { static int @g(void); }", "only `extern`"),
        ("void f(void) { static int @a[]; }", "is not known"),
        ("int f(a) @static int a; { return a; }", "storage class"),
        ("void f(register int x) { int *p = @&x; }", "has no address"),
        ("void f(void) { register struct { int a; } s; int *p = @&s.a; }", "has no address"),
        ("static int x; int @x;", "not `static` here"),
        ("static int x; void f(int x) { { extern int @x; } }", "not `static` here"),
        ("@restrict int x;", "only a pointer"),
        ("int @a[static 3];", "first `[ ]`"),
        ("long long x = @1lL;", "not a valid number"),
        ("char *s = @\"\\u0041\";", "cannot stand for U+0041"),
        ("char *s = @\"\\u12\";", "needs 4"),
        ("enum { A = 2147483647, @B };", "does not fit"),
    ]);
}
