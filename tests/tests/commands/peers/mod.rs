//! Random specs, written once in C and once in Rust. The compiled programs must print the same.

mod parsers;
mod scanners;

use crate::Shell;
use crate::mistakes::rustc;

/// The same code in both languages.
#[derive(Clone, Default)]
struct Code {
    c: String,
    rust: String,
}

fn code(c: impl Into<String>, rust: impl Into<String>) -> Code {
    Code { c: c.into(), rust: rust.into() }
}

fn same(text: impl Into<String>) -> Code {
    let text = text.into();
    code(text.clone(), text)
}

impl std::ops::Add for Code {
    type Output = Code;

    fn add(self, other: Code) -> Code {
        code(self.c + &other.c, self.rust + &other.rust)
    }
}

/// Both programs of a spec print a line for each line that they read. In Rust that is `run`.
fn compare(specs: &[Code], input: &str, [theirs, ours]: [&str; 2], extension: &str) -> Vec<String> {
    let (mut shell, mut main) = (Shell::new().with("input", input), String::new());
    for (index, spec) in specs.iter().enumerate() {
        shell = shell.with(&format!("c{index}.{extension}"), &spec.c);
        shell = shell.with(&format!("r{index}.{extension}"), &spec.rust);
        shell.output(&format!(
            "{theirs} -o c.c c{index}.{extension} && cc -w c.c -o c{index} && {ours} r{index}.{extension} -o r{index}.rs"
        ));
        main += &format!("mod r{index};\n");
    }
    let runs: String = (0..specs.len()).map(|index| format!("r{index}::run,")).collect();
    main += &format!(
        "fn main() {{
            let run: fn(&str) = [{runs}][std::env::args().nth(1).unwrap().parse::<usize>().unwrap()];
            std::io::stdin().lines().for_each(|line| run(&line.unwrap()));
        }}"
    );
    let shell = shell.with("main.rs", &main);
    shell.output(&format!("{} -A warnings main.rs", rustc()));
    let mut all = Vec::new();
    for (index, spec) in specs.iter().enumerate() {
        let [theirs, ours] = [format!("./c{index}"), format!("./main {index}")]
            .map(|run| shell.output(&(run + " < input")));
        assert_eq!(theirs.lines().count(), input.lines().count());
        for ((theirs, ours), line) in theirs.lines().zip(ours.lines()).zip(input.lines()) {
            assert_eq!(ours, theirs, "on {line:?}, by\n{}", spec.rust);
        }
        assert_eq!(ours, theirs);
        all.push(ours);
    }
    all
}
