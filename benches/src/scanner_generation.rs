//! Generating a scanner: rlex beside flex, on specs with many rules and with many states.

use std::process::Command;

use crate::race::Contestant;
use crate::{Bench, Result, tools};

pub fn against_flex(bench: &Bench) -> Result<()> {
    let source = bench.sqlite()?.text;
    let is_word = |character: char| character.is_ascii_alphanumeric() || character == '_';
    let mut words: Vec<&str> =
        source.split(|character| !is_word(character)).filter(|word| word.len() >= 14).collect();
    words.sort_unstable();
    words.dedup();
    let words: Vec<&str> = words.iter().copied().step_by(words.len() / 1000).take(1000).collect();
    let rules = |pattern: fn(&[&str]) -> String| -> String {
        let names = words
            .chunks(1)
            .zip(words.iter().rev())
            .map(|(first, &second)| pattern(&[first[0], second]));
        names.map(|pattern| format!("{pattern} ;\n")).collect::<String>() + "[A-Za-z0-9_]+ ;\n"
    };
    let specs = [
        ("1,000 keywords", rules(|words| format!("\"{}\"", words[0]))),
        ("1,000 caseless phrases", rules(|words| format!("(?i:{}[ \\t]+{})", words[0], words[1]))),
        ("a counted repeat", "(a|b)*a(a|b){14} ;\n".to_owned()),
    ];
    for (name, rules) in specs.iter().filter(|(name, _)| bench.wants(name)) {
        let (spec, output) =
            (bench.cache.join(format!("{name}.l")), bench.cache.join("generated.c"));
        std::fs::write(&spec, format!("%%\n{rules}"))?;
        let builder = rlex::Builder::new(&spec).bytes(true);
        let ours = Contestant::task("rlex", || {
            Ok(std::fs::write(output.with_extension("rs"), builder.generate()?.code())?)
        });
        // Without -Ca, flex refuses an NFA of this size.
        let flex = Contestant::task("flex -Ca", || {
            tools::run(Command::new("flex").args(["-Caem", "-o"]).arg(&output).arg(&spec)).map(drop)
        });
        bench.race_for(bench.rounds.min(5), name, None, vec![ours, flex])?;
    }
    Ok(())
}
