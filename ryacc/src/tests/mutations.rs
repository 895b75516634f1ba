//! Damaged grammars get a parser or a message, and never a panic.

use ryacc_support::Source;
use ryacc_support::random::Random;

use crate::options::Options;

const SEED: &str = r#"%{ use std::fmt; %}
%union { number: i64, name: &'input str }
%param {out: &mut Vec<i64>} {depth: u8}
%define api.token.derive {Debug}
%define api.push-pull both
%token <number> NUM 300 "number" END 0
%token <name> ID _("name")
%stand-in {0} NUM
%type <number> expr rest
%type <Vec<x>> two(x)
%left '+' '\n'
%start top expr
%initial-action { @$.end = 1; }
%%
top: expr? ';' | '(' two(ID) separated(NUM, ',') ')' { out.push($3[0]); } | error { yyerrok; };
expr[sum]: NUM | expr[a] '+' <i64>{ $a } expr %prec '+' { $sum = $a + $3; @1; } | '-' NUM rest { return $<number>3; };
rest: %empty { $0 };
two(x): x x { vec![$1, $2] };
%%
fn tail() {}
"#;

#[test]
fn no_damage_to_a_grammar_panics() {
    assert!(
        crate::generate(&Source::new("a.y", SEED), &Options::default())
            .map_err(|error| panic!("{error}"))
            .is_ok()
    );
    let (mut random, mut generated) = (Random::new(12), 0);
    for round in 0..800 {
        let source = Source::new("a.y", random.mutate(SEED.as_bytes()));
        let options =
            Options { ignore_actions: round % 4 == 0, allow_conflicts: true, ..Options::default() };
        match crate::generate(&source, &options) {
            Ok(_) => generated += 1,
            Err(error) => {
                assert!(error.to_string().contains("--> a.y:"), "{error}\n{}", source.text())
            }
        }
    }
    assert!((50..750).contains(&generated), "{generated}");
}
