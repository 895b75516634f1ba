//! What a user waits for: rustc on a generated parser, and the first build of a small crate.

use std::fs;
use std::process::Command;

use parsing_languages::Language;

use crate::{Bench, Result, tools};

const NAMES: [&str; 2] = ["ryacc", "LALRPOP"];

/// The C parser that builds a tree, with no scanner, in a crate whose dependencies are built already.
pub fn generated_parser(bench: &Bench) -> Result<()> {
    let values = bench.path_dependency("parsing-values", "parsing/values");
    let runtime = bench.path_dependency("ryacc-runtime", "../runtime");
    let signature = "pub fn run(tokens: Vec<Item<'_>>) -> Option<parsing_values::tree::Value<'_>>";
    let ours = format!(
        "mod parser;\ntype Item<'a> = (parser::Token<'a>, ryacc_runtime::Span);\n{signature} {{ parser::parse(tokens).ok() }}\npub use parser::Token;"
    );
    let theirs = format!(
        "mod parser;\ntype Item<'a> = (usize, Token<'a>, usize);\n{signature} {{ parser::AllParser::new().parse(tokens).ok() }}\n{}",
        Language::c().token_enum()
    );
    let crates = [
        (runtime.as_str(), ours, parsing_ours::C_TREE_FILE),
        (
            "lalrpop-util = { version = \"0.23\", default-features = false, features = [\"std\"] }\n",
            theirs,
            parsing_lalrpop::C_TREE_FILE,
        ),
    ];
    for (name, (dependency, library, parser)) in NAMES.iter().zip(crates) {
        let files = [("src/lib.rs", library), ("src/parser.rs", String::new())];
        write_crate(
            bench,
            &format!("parser-{name}"),
            &format!("[dependencies]\n{values}{dependency}"),
            &files,
        )?;
        fs::copy(parser, bench.cache.join(format!("parser-{name}/src/parser.rs")))?;
    }
    for profile in ["dev", "release"].into_iter().filter(|profile| bench.wants(profile)) {
        let cargo = |verb: &str, name: &str| {
            cargo(bench, &format!("parser-{name}"), &[verb, "--profile", profile, "-p", "sample"])
        };
        for (name, runtime) in NAMES.iter().zip(["ryacc-runtime", "lalrpop-util"]) {
            let arguments = ["build", "--profile", profile, "-p", "parsing-values", "-p", runtime];
            tools::run(&mut self::cargo(bench, &format!("parser-{name}"), &arguments))?;
        }
        let commands = NAMES.map(|name| (name, cargo("build", name)));
        bench.race_commands(3, &format!("the C parser, {profile}"), &commands, &|name| {
            tools::run(&mut cargo("clean", name)).map(drop)
        })?;
    }
    Ok(())
}

/// A debug build from nothing of a crate that adds numbers, with the generators in its build script.
pub fn cold_build(bench: &Bench) -> Result<()> {
    let [runtime, rlex, ryacc] =
        [("ryacc-runtime", "../runtime"), ("rlex", "../rlex"), ("ryacc", "../ryacc")]
            .map(|(name, path)| bench.path_dependency(name, path));
    let ours = [
        ("build.rs", "fn main() { rlex::build(\"src/sum.l\"); ryacc::build(\"src/sum.y\"); }"),
        (
            "src/sum.l",
            "%token-type {crate::Token}\n%%\n[0-9]+ crate::Token::NUM(yytext.parse()?)\n\"+\" '+'\n",
        ),
        (
            "src/sum.y",
            "%token <u64> NUM\n%type <u64> sum\n%%\nsum: NUM | sum '+' NUM { $1 + $3 };\n",
        ),
        (
            "src/lib.rs",
            "ryacc_runtime::generated!(\"src/sum.y\");\nmod lexer { ryacc_runtime::generated!(\"src/sum.l\"); }\n\
                        pub fn run(text: &str) -> Option<u64> { parse(lexer::Lexer::new(text)).ok() }",
        ),
    ];
    let theirs = [
        ("build.rs", "fn main() { lalrpop::process_src().unwrap(); }"),
        (
            "src/sum.lalrpop",
            "grammar;\npub Sum: u64 = { Num, <a:Sum> \"+\" <b:Num> => a + b };\nNum: u64 = r\"[0-9]+\" => <>.parse().unwrap();\n",
        ),
        (
            "src/lib.rs",
            "lalrpop_util::lalrpop_mod!(sum);\npub fn run(text: &str) -> Option<u64> { sum::SumParser::new().parse(text).ok() }",
        ),
    ];
    write_crate(
        bench,
        "cold-ryacc",
        &format!("[dependencies]\n{runtime}[build-dependencies]\n{rlex}{ryacc}"),
        &ours,
    )?;
    let lalrpop = "[dependencies]\nlalrpop-util = { version = \"0.23\", features = [\"lexer\", \"unicode\"] }\n[build-dependencies]\nlalrpop = \"0.23\"\n";
    write_crate(bench, "cold-LALRPOP", lalrpop, &theirs)?;
    let cargo = |verb: &str, name: &str| cargo(bench, &format!("cold-{name}"), &[verb]);
    let mut commands = NAMES.map(|name| (name, cargo("build", name)));
    // Cargo compiles a dependency by path incrementally, unlike one from git or a registry.
    for (_, command) in &mut commands {
        command.args(["--config", "build.incremental=false"]);
    }
    bench.race_commands(3, "a cold debug build", &commands, &|name| {
        ["fetch", "clean"].iter().try_for_each(|verb| tools::run(&mut cargo(verb, name)).map(drop))
    })
}

/// Writes the package `sample` into a folder of the cache.
fn write_crate(
    bench: &Bench,
    folder: &str,
    dependencies: &str,
    files: &[(&str, impl AsRef<[u8]>)],
) -> Result<()> {
    let folder = bench.cache.join(folder);
    fs::create_dir_all(folder.join("src"))?;
    let manifest =
        format!("[package]\nname = \"sample\"\nedition = \"2024\"\n[workspace]\n{dependencies}");
    fs::write(folder.join("Cargo.toml"), manifest)?;
    Ok(files.iter().try_for_each(|(name, text)| fs::write(folder.join(name), text))?)
}

/// The target folder is named, so that `clean` can never reach one that the user has set.
fn cargo(bench: &Bench, folder: &str, arguments: &[&str]) -> Command {
    let folder = bench.cache.join(folder);
    let mut command = Command::new(env!("CARGO"));
    command.args(arguments).arg("--manifest-path").arg(folder.join("Cargo.toml"));
    // From here, cargo finds no settings that lie above the checkout.
    command.current_dir(std::env::temp_dir());
    if arguments != ["fetch"] {
        command.arg("--target-dir").arg(folder.join("target"));
    }
    command
}
