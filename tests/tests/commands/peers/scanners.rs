//! Scanners whose actions mix flex's controls.
//!
//! flex leaves some pairs of them undefined, so each spec draws on one set that goes together.

use ryacc_support::random::Random;

use super::{Code, code, compare, same};

#[derive(Clone, Copy, PartialEq)]
enum Control {
    Reject,
    Less,
    More,
    Input,
    Unput,
    Include,
    Leave,
}

use Control::*;

const SETS: [&[Control]; 5] = [
    &[Reject],
    &[Less, More],
    &[Less, More, Unput],
    &[Less, Input, Unput],
    &[Less, Input, Unput, Include, Leave],
];

const PATTERNS: [&str; 14] = [
    "a", "b", "ab", "a+", "[ab]+c", "^a", "^b+", "c$", "a/b", "\\n", "c\\n+", "b[^;c]*c", "(ab)+",
    "c[a\\n]",
];

/// Each input ends in `;`, since flex starts again when `input` meets the end.
const FILES: [&str; 3] = ["ab\\nc;", "ca;", "b\\n\\nabc;"];

const C_HEAD: &str = r#"%option noyywrap stack yylineno
%{
static int n, fuel, depth, nested, lines[99];
static void note(const char *text) { for (; *text; text++) putchar(*text == '\n' ? '/' : *text); }
#define ECHO note(yytext)
#define OPEN(text) yy_create_buffer(fmemopen(text, strlen(text), "r"), YY_BUF_SIZE)
%}
"#;
const C_MAIN: &str = r#"%%
int main(void) {
    for (char line[999]; scanf("%s", line) == 1; putchar('\n')) {
        for (char *at = line; *at; at++) if (*at == '/') *at = '\n';
        yylex_destroy();
        n = depth = nested = 0, fuel = 12, yylineno = 1;
        yypush_buffer_state(OPEN(line));
        for (int token; (token = yylex());) printf("<%d>", token);
    }
}
"#;
const RUST_HEAD: &str = r#"%token-type {u32}
%local {n: u32}
%local {fuel: u32 = 12}
%local {depth: u32}
%local {nested: u32}
%{
fn note(text: &str) { print!("{}", text.replace('\n', "/")); }
struct Bytes(std::vec::IntoIter<u8>);
impl std::io::Read for Bytes {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> { Ok(self.0.next().map(|byte| buffer[0] = byte).iter().count()) }
}
fn bytes(text: &str) -> Bytes { Bytes(text.as_bytes().to_vec().into_iter()) }
%}
"#;

fn rust_main(source: Source) -> String {
    let lexer = match source {
        Source::Borrowed => "Lexer::from_source(sources.add(\"\", line), &sources)",
        Source::Memory => "Lexer::new(&line, &sources)",
        Source::Reader => "Lexer::from_reader(bytes(&line), &sources)",
    };
    format!(
        "%%\npub fn run(line: &str) {{
            let (line, sources) = (line.replace('/', \"\\n\"), ryacc_runtime::Sources::new());
            {lexer}.for_each(|token| print!(\"<{{}}>\", token.unwrap().0));
            println!();
        }}\n"
    )
}

#[derive(Clone, Copy, PartialEq)]
enum Source {
    Borrowed,
    Memory,
    Reader,
}

struct Writer {
    random: Random,
    set: &'static [Control],
    source: Source,
    /// Whether the Rust spec pops at the end of each input, as flex's must.
    pops: bool,
    helpers: String,
}

impl Writer {
    fn sometimes(&mut self, body: Code) -> Code {
        let (step, rest) = (2 + self.random.below(2), self.random.below(2));
        let test = code(
            format!("if (n % {step} == {rest}) {{ "),
            format!("if yy.n % {step} == {rest} {{ "),
        );
        if self.random.below(3) == 0 { body } else { test + body + same(" } ") }
    }

    /// The same code, perhaps in a function, a macro or a closure.
    fn hidden(&mut self, Code { c, rust }: Code) -> Code {
        let name = format!("hidden{}", self.helpers.len());
        let rust = match self.random.below(6) {
            0 => {
                self.helpers += &format!("fn {name}(yy: &mut Lexer) {{ {rust} }}\n");
                format!("{name}(yy); ")
            }
            1 => {
                self.helpers += &format!("macro_rules! {name} {{ () => {{ {rust} }} }}\n");
                format!("{name}!(); ")
            }
            2 => format!("(|| {{ {rust} }})(); "),
            _ => rust,
        };
        code(c, rust)
    }

    fn change_condition(&mut self) -> Code {
        let condition = *self.random.pick(&["INITIAL", "S", "X"]);
        match self.random.below(3) {
            0 => same(format!("BEGIN({condition}); ")),
            1 => {
                code("depth++; ", "yy.depth += 1; ") + same(format!("yy_push_state({condition}); "))
            }
            _ => {
                code("if (depth) { depth--; ", "if yy.depth > 0 { yy.depth -= 1; ")
                    + same("yy_pop_state(); } ")
            }
        }
    }

    fn control(&mut self, control: Control) -> Code {
        let fuelled = |body| {
            code("if (fuel) { fuel--; ", "if yy.fuel > 0 { yy.fuel -= 1; ") + body + same("} ")
        };
        match control {
            Reject => same("REJECT; "),
            More => same("yymore(); "),
            // flex's `^` goes by the text that was first matched.
            Less => fuelled(
                same("if (yyleng > 1) { yyless(yyleng - 1); ")
                    + code("yy_set_bol(yytext[yyleng - 1] == '\\n'); } ", "} "),
            ),
            Input => code(
                "{ int c = input(); printf(\"(%d)\", c); if (c == ';') unput(c); } ",
                "{ let c = yyinput().unwrap(); print!(\"({})\", c as u32); if c == ';' { unput(c); } } ",
            ),
            Unput => {
                let one = |_| format!("unput('{}'); ", self.random.pick(&["a", "b", "c", "\\n"]));
                let text: String = (0..2).map(one).collect();
                fuelled(same(text))
            }
            Include => {
                let file = self.random.pick(&FILES);
                let ours = match self.source {
                    Source::Reader => format!("yy_create_buffer(bytes(\"{file}\"))"),
                    _ => format!("yy.sources.add(\"\", \"{file}\")"),
                };
                let theirs = "lines[nested++] = yylineno; yylineno = 1;";
                fuelled(code(
                    format!("{theirs} yypush_buffer_state(OPEN(\"{file}\")); "),
                    format!("yy.nested += 1; yypush_buffer_state({ours}); "),
                ))
            }
            Leave if self.pops => code(
                "if (nested) { yypop_buffer_state(); yylineno = lines[--nested]; } ",
                "if yy.nested > 0 { yypop_buffer_state(); yy.nested -= 1; } ",
            ),
            Leave => Code::default(),
        }
    }

    fn action(&mut self, rule: usize) -> Code {
        // flex counts the lines of a rejected match, and those before `yymore` again.
        let has_lines = !self.set.contains(&Reject) && !self.set.contains(&More);
        let line = if has_lines { "yylineno" } else { "0" };
        let mut action = code(
            format!("printf(\"[{rule} %d %d \", {line}, YY_START); note(yytext); putchar(']'); "),
            format!(
                "print!(\"[{rule} {{}} {{}} \", {line}, YY_START); note(yytext); print!(\"]\"); "
            ),
        );
        if self.random.below(3) == 0 {
            let change = self.change_condition();
            let change = self.hidden(change);
            action = action + self.sometimes(change);
        }
        if self.random.below(4) > 0 {
            let control = *self.random.pick(self.set);
            let used = self.control(control);
            let used = if control == Reject { used } else { self.hidden(used) };
            action = action + self.sometimes(used);
        }
        let exit = match self.random.below(8) {
            0..4 => same(format!("return {rule}; ")),
            4 => same("break; "),
            5 => code("if (n > 20) { ", "if yy.n > 20 { ") + same("yyterminate(); } "),
            _ => Code::default(),
        };
        same("{ ")
            + action
            + self.sometimes(exit)
            + code("printf(\".\"); }\n", "print!(\".\"); }\n")
    }

    fn spec(&mut self) -> Code {
        let mut rules = same("%%\n");
        for rule in 1..=3 + self.random.below(5) {
            let prefix = self.random.pick(&["", "", "<S>", "<X>", "<*>", "<*>"]);
            rules = rules
                + same(format!("{prefix}{} ", self.random.pick(&PATTERNS)))
                + self.action(rule);
        }
        let end = match self.pops {
            true => {
                "<<EOF>> { yypop_buffer_state(); if !YY_CURRENT_BUFFER { yyterminate(); } yy.nested -= 1; }\n"
            }
            false => "",
        };
        let their_end = "<<EOF>> { if (!nested) yyterminate(); yypop_buffer_state(); yylineno = lines[--nested]; }\n";
        let lifetime = if self.source == Source::Borrowed { "'input " } else { "" };
        let head = format!(
            "{RUST_HEAD}%{{\n{}%}}\n%param {{sources: &{lifetime}ryacc_runtime::Sources}}\n",
            self.helpers
        );
        code(C_HEAD, head)
            + code("%{\n#define YY_USER_ACTION n++;\n%}\n", "%user-action { yy.n += 1; }\n")
            + same("%s S\n%x X\n")
            + rules
            + same("<*>.|\\n note(yytext);\n")
            + code(their_end, end)
            + code(C_MAIN, rust_main(self.source))
    }
}

#[test]
#[ignore = "needs flex and cc"]
fn random_actions_do_what_flexs_do() {
    let spec = |seed: usize| {
        let source = [Source::Borrowed, Source::Memory, Source::Reader][seed % 3];
        let (random, set) = (Random::new(seed as u64), SETS[seed % SETS.len()]);
        let pops = set.contains(&Include) && seed.is_multiple_of(2);
        Writer { random, set, source, pops, helpers: String::new() }.spec()
    };
    let mut random = Random::new(1);
    let line = |_| {
        let text: String =
            (0..random.below(24)).map(|_| *random.pick(&['a', 'a', 'b', 'b', 'c', '/'])).collect();
        text + ";\n"
    };
    let input: String = (0..150).map(line).collect();
    let specs: Vec<Code> = (0..60).map(spec).collect();
    let printed = compare(&specs, &input, ["flex -w", "rlex -w"], "l").concat();
    assert!(['[', '<', '('].iter().all(|&mark| printed.matches(mark).count() > 1000));
}
