//! The GLR parser on random grammars, against the parsers that bison writes for them.

use std::collections::{BTreeMap, BTreeSet};
use std::process::Command;

use ryacc_runtime::ErrorKind;
use ryacc_support::random::Random;

use super::earley::hash;
use super::glr::{Run, ranked, run, splitting};
use super::{Kind, grammars, inputs};
use crate::Analysis;
use crate::automaton::StateId;
use crate::grammar::{Grammar, RuleId, SymbolId};
use crate::options::Construction::Lalr;
use crate::tables::{Needs, OwnedTables};

/// Each argument is an input of letters. Each line of output has its errors, and its value if any.
const C_CODE: &str = r#"
static const char *next;
int yylex(void) { yylval = 1; return *next++ ? next[-1] - 'A' + A : (next--, 0); }
void yyerror(const char *message) { printf("%s; ", message); }
int main(int argc, char **argv) {
    for (int i = 1; i < argc; i++) {
        next = argv[i];
        if (yyparse() == 0) printf("%llu", result);
        puts("");
    }
}
"#;

fn bisons_answers(text: &str, grammar: &Grammar, inputs: &[Vec<SymbolId>]) -> Vec<String> {
    let (declarations, rules) = text.split_once("%%\n").unwrap();
    let mut spec = format!(
        "%code {{\n#include <stdio.h>\nint yylex(void); void yyerror(const char *);\nstatic YYSTYPE result;\n\
         static YYSTYPE add(YYSTYPE a, YYSTYPE b) {{ return a + b; }}\n}}\n\
         %define api.value.type {{unsigned long long}}\n{declarations}%%\n"
    );
    for (line, rule) in rules.lines().zip(1..) {
        let value = (1..).zip(&grammar.rules[rule].body).fold(
            format!("{}ull", rule + 1),
            |hash, (at, &symbol)| {
                let value =
                    if symbol == SymbolId::ERROR { "1".to_owned() } else { format!("${at}") };
                format!("(({hash} * 31) ^ {value}) * 1000003")
            },
        );
        let keep = if rule == 1 { "result = " } else { "" };
        spec += &format!("{} {{ {keep}$$ = {value}; }};\n", line.trim_end_matches(';'));
    }
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("a.y"), spec + "%%\n" + C_CODE).unwrap();
    let words = inputs
        .iter()
        .map(|input| input.iter().map(|&token| grammar.name(token)).collect::<String>());
    let script = "bison -Wnone a.y && cc -w a.tab.c && timeout 10 ./a.out \"$@\"";
    let output = Command::new("sh")
        .args(["-c", script, "sh"])
        .args(words)
        .current_dir(&folder)
        .output()
        .unwrap();
    assert!(output.status.success(), "{}\n{text}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap().lines().map(str::to_owned).collect()
}

fn answer(Run { value, errors, .. }: Run) -> String {
    let word = |error: &ryacc_runtime::Error| match error.kind() {
        ErrorKind::Ambiguous { .. } => "syntax is ambiguous; ",
        _ => "syntax error; ",
    };
    errors.iter().map(word).collect::<String>()
        + &value.map_or(String::new(), |value| value.to_string())
}

/// The state below a symbol, the symbol, and where it starts and ends.
type Phrase = (StateId, SymbolId, usize, usize);
type Reading = (RuleId, Vec<Phrase>);
type Forest = BTreeMap<Phrase, BTreeSet<Reading>>;

/// Tries every action after `steps`, one stack at a time, and adds each whole tree to `forest`.
/// A step is a phrase, with its reading unless it is a token. Returns the root, if there is a tree.
fn search(
    analysis: &Analysis,
    input: &[SymbolId],
    steps: Vec<(Phrase, Option<Reading>)>,
    forest: &mut Forest,
) -> Option<Phrase> {
    let (Analysis { grammar, resolved, .. }, mut stack) = (analysis, Vec::<Phrase>::new());
    for (phrase, reading) in &steps {
        stack.truncate(stack.len() - reading.as_ref().map_or(0, |reading| reading.1.len()));
        stack.push(*phrase);
    }
    let after = |top: &Phrase| (resolved.row(top.0).state.target(top.1).unwrap(), top.3);
    let (state, at) = stack.last().map_or((StateId(0), 0), after);
    let (row, token) = (resolved.row(state), input.get(at).copied().unwrap_or(SymbolId::END));
    let mut next = Vec::new();
    if row.errors.contains(&token) {
        return None;
    } else if row.state.target(token).is_some() && token == SymbolId::END {
        for (phrase, reading) in steps {
            forest.entry(phrase).or_default().extend(reading);
        }
        return stack.pop();
    }
    next.extend(row.state.target(token).map(|_| ((state, token, at, at + 1), None)));
    for rule in row
        .rules_on(token)
        .chain(row.default.filter(|_| row.is_eager && row.choice(token).is_none()))
    {
        let children = stack[stack.len() - grammar.rule(rule).body.len()..].to_vec();
        let (below, start) = children.first().map_or((state, at), |first| (first.0, first.2));
        next.push(((below, grammar.rule(rule).head, start, at), Some((rule, children))));
    }
    let roots = next
        .into_iter()
        .map(|step| search(analysis, input, [&steps[..], &[step]].concat(), forest));
    roots.fold(None, Option::or)
}

/// The sum over the readings with the highest `%dprec`.
fn value(grammar: &Grammar, forest: &Forest, phrase: Phrase) -> u64 {
    let dprec =
        |reading: &Reading| grammar.rule(reading.0).settlement.dprec.as_ref().map(|dprec| dprec.0);
    let Some(best) = forest[&phrase].iter().map(dprec).max() else { return 1 };
    let values =
        forest[&phrase].iter().filter(|reading| dprec(reading) == best).map(|(rule, children)| {
            let values: Vec<u64> =
                children.iter().map(|&child| value(grammar, forest, child)).collect();
            hash(rule.index(), &values)
        });
    values.fold(0, u64::wrapping_add)
}

/// bison loses or regroups some readings of a phrase that has many, so there a plain search decides.
/// Its manual leaves open which stack recovers from an error; on these inputs we pick the same.
#[test]
#[ignore = "needs bison and cc"]
fn values_and_errors_are_bisons() {
    let (mut random, mut same) = (Random::new(23), 0);
    for (kind, style) in [Kind::Plain, Kind::Precedence, Kind::ErrorRules]
        .into_iter()
        .flat_map(|kind| (0..3).map(move |style| (kind, style)))
    {
        let usable = grammars(23 + style, 5000, kind).filter_map(|text| {
            // A rule of its own takes the result, since any other may be reduced more than once.
            let text = text.replace("%%\n", "%%\nall: s;\n");
            let found = match style {
                0 => splitting(&text, Lalr, String::new),
                1 => splitting(&text, Lalr, || "%merge <add>".to_owned()),
                _ => splitting(&text, Lalr, ranked()),
            };
            // bison's parser does not end on hidden left recursion.
            found.filter(|(_, analysis)| {
                !analysis.may_loop && analysis.grammar.useless_rules.is_empty()
            })
        });
        for (text, analysis) in usable.take(8) {
            let (grammar, tables) =
                (&analysis.grammar, OwnedTables::new(&analysis, &Needs::default()));
            let mut inputs = inputs(grammar, &mut random, 60);
            inputs.retain(|input| input.len() <= 8);
            for (input, theirs) in inputs.iter().zip(bisons_answers(&text, grammar, &inputs)) {
                let ours = answer(run(&tables, input, hash, true));
                if ours == theirs {
                    same += 1;
                } else if !theirs.contains("memory exhausted") {
                    let mut forest = Forest::new();
                    let plain = search(&analysis, input, Vec::new(), &mut forest)
                        .map(|root| value(grammar, &forest, root).to_string());
                    let is_ambiguous = forest.values().any(|readings| readings.len() > 1);
                    assert!(
                        is_ambiguous && plain.as_ref() == Some(&ours),
                        "{input:?}: {ours} or {theirs}\n{text}"
                    );
                }
            }
        }
    }
    assert!(same > 2000, "{same}");
}
