//! `%inline` on random grammars: the language stays, and each copy tells how it came about.

use ryacc_support::random::Random;

use super::{Kind, analyse, earley, grammars, inputs};
use crate::grammar::Step;
use crate::options::Construction::Lalr;

#[test]
fn inlining_keeps_the_language_and_the_derivations() {
    let (mut random, mut copies) = (Random::new(23), 0);
    for text in grammars(23, 600, Kind::Plain) {
        let chosen = random.pick(&["t", "t u", "u v"]);
        let Some(inlined) = analyse(&text.replace("%%", &format!("%inline {chosen}\n%%")), Lalr)
        else {
            continue;
        };
        let (plain, grammar) = (analyse(&text, Lalr).unwrap().grammar, &inlined.grammar);
        for input in inputs(&plain, &mut random, 4) {
            let [before, after] =
                [&plain, grammar].map(|grammar| earley::first_error(grammar, &input));
            assert_eq!(before, after, "{chosen}: {input:?}\n{text}");
        }
        for rule in grammar.rules.iter().filter(|rule| !rule.steps.is_empty()) {
            let (mut stack, mut body) = (Vec::new(), rule.body.iter());
            for step in &rule.steps {
                match *step {
                    Step::Shift => stack.push(*body.next().unwrap()),
                    Step::Reduce(written) => {
                        let written = plain.rule(written);
                        assert_eq!(stack.split_off(stack.len() - written.body.len()), written.body);
                        stack.push(written.head);
                    }
                }
            }
            assert_eq!((stack, body.len()), (vec![rule.head], 0), "{text}");
            copies += 1;
        }
    }
    assert!(copies > 200, "{copies}");
}
