//! Damaged specs end in a scanner or in a message with a place, and never in a panic.

use rlex::{Builder, Limit};
use ryacc_support::random::Random;

use crate::Folder;

const SPEC: &str = r#"%top{ use std::mem; }
%option caseless yylineno outfile="a.rs"
%token-type {Option<&'input str>}
%param {log: &mut Vec<u8>}
%local {depth: usize = A}
%s A
%x B
D [0-9]{-}[[:^digit:]]
W (?xi: [a-z\u{e9}] /* w */ | "_" )
%%
    let mut seen = 0;
{D}+("."{D}{1,3})?  return Some(yytext);
^{W}+/[ \t]*:       { yyless(1); BEGIN(A); }
<A,B>{
    \x41|\101$      |
    <*>(?s:.)\p{Zs} { if YY_START == B { REJECT; } yy_pop_state(); }
    <<EOF>>         %{ yy.log.push(b'}'); yyterminate() %}
}
[^"\n]              yylineno += 1; ECHO // }
%%
fn f() {}
"#;

#[test]
fn a_damaged_spec_never_panics() {
    let folder = Folder::with_spec(SPEC);
    let builder = Builder::new(folder.path("a.l"))
        .limit(Limit::DfaStates, 2_000)
        .limit(Limit::NfaStates, 20_000);
    builder.generate().unwrap();
    let cases = std::env::var("RLEX_CASES").map_or(400, |count| count.parse().unwrap());
    let mut accepted = 0;
    for seed in 0..cases {
        folder.write("a.l", Random::new(seed).mutate(SPEC.as_bytes()));
        match std::panic::catch_unwind(|| builder.generate())
            .unwrap_or_else(|_| panic!("seed {seed}"))
        {
            Ok(_) => accepted += 1,
            Err(error) => assert!(error.to_string().contains("a.l:"), "seed {seed}: {error}"),
        }
    }
    assert!(accepted > cases / 20 && accepted < cases, "{accepted} of {cases} were accepted");
}

#[test]
fn a_condition_may_have_any_name() {
    for name in [
        "ECHO", "REJECT", "BEGIN", "YY_START", "yy", "yyout", "yylineno", "yymore", "return",
        "new", "a-yyout", "_", "größe",
    ] {
        let folder = Folder::with_spec(format!(
            "%x {name}\n%%\n<*>a {{ BEGIN({name}); yylineno += 1; ECHO; yy.span(); if YY_START == 0 {{ REJECT; }} }}\n"
        ));
        assert!(Builder::new(folder.path("a.l")).generate().is_ok(), "{name}");
    }
}
