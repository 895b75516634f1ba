//! Makes a random program: its variables and functions.
//!
//! Only statements have effects, so the order in which operands are evaluated never matters.
//! `long` and the values of pointers are avoided, so gcc gives the same result on any machine.

use std::ops::Range;

use ryacc_support::random::Random;

pub const INTEGERS: &[&str] = &[
    "int",
    "int",
    "int",
    "unsigned",
    "unsigned",
    "char",
    "unsigned char",
    "short",
    "unsigned short",
    "long long",
    "unsigned long long",
    "_Bool",
];
pub const FLOATING: &[&str] = &["float", "double"];
/// The length of every array, and the room behind every pointer.
pub const LENGTH: usize = 8;

const PRELUDE: &str = "\
int printf(const char *, ...);
static unsigned hash;
static void note(unsigned long long x) { hash = (hash * 31 + (unsigned)x) * 33 ^ (unsigned)(x >> 32); }
static double bounded(double x) { return x > -1e9 && x < 1e9 ? x : 1.5; }
static void swap(int *a, int *b) { int old = *a; *a = *b; *b = old; }
int pool[24] = {3, 1, -4, 1, 5, -9, 2, 6, 5, 3, 5}, other[16] = {[3] = 70000, 8};
int *cursor = &pool[2];
";

/// Something that can be read. `#` in its text stands for an index.
#[derive(Clone)]
pub struct Variable {
    pub text: String,
    pub ty: &'static str,
    pub assignable: bool,
}

#[derive(Clone)]
pub struct Function {
    pub name: String,
    pub result: &'static str,
    pub parameters: Vec<&'static str>,
    /// Whether it has no effects, and so may be called within an expression.
    pub pure: bool,
    /// Roughly how many statements a call runs.
    pub cost: usize,
}

/// The names in scope.
#[derive(Clone, Default)]
pub struct Scope {
    pub variables: Vec<Variable>,
    pub records: Vec<String>,
    pub pointers: Vec<String>,
    /// Loop counters, which are from 0 to `LENGTH - 1`.
    pub counters: Vec<String>,
}

pub struct Generator {
    pub random: Random,
    pub scope: Scope,
    pub functions: Vec<Function>,
    pub current: Function,
    /// How often the present statement may run in one call.
    pub repeats: usize,
    members: Vec<(String, &'static str)>,
    seed: u64,
    names: usize,
}

/// The names that every program has, and that must differ when several share a file.
const COMMON_NAMES: &str = "hash note bounded swap pool other cursor first second S run";

/// One file that runs the program of each seed in turn. Starting a compiler takes longer than
/// compiling one of them.
pub fn programs(seeds: Range<u64>) -> String {
    let (mut text, mut calls) = (String::new(), String::new());
    for seed in seeds {
        text.extend(
            COMMON_NAMES
                .split(' ')
                .map(|name| format!("#undef {name}\n#define {name} {name}_{seed}\n")),
        );
        text += &program(seed);
        calls += &format!("printf(\"seed {seed}\\n\"); status ^= run_{seed}();\n");
    }
    text + &format!("int main(void) {{\nint status = 0;\n{calls}return status;\n}}\n")
}

fn program(seed: u64) -> String {
    let current = Function {
        name: "run".to_owned(),
        result: "int",
        parameters: Vec::new(),
        pure: false,
        cost: 0,
    };
    let mut generator = Generator {
        random: Random::new(seed),
        scope: Scope::default(),
        functions: Vec::new(),
        current,
        repeats: 1,
        members: Vec::new(),
        seed,
        names: 0,
    };
    let mut text = PRELUDE.to_owned() + &generator.record_type() + &generator.globals();
    for _ in 0..3 + generator.random.below(5) {
        text += &generator.function();
    }
    text + &generator.run()
}

impl Generator {
    pub fn chance(&mut self, percent: usize) -> bool {
        self.random.below(100) < percent
    }

    pub fn name(&mut self, prefix: &str) -> String {
        self.names += 1;
        format!("{prefix}{}_{}", self.names, self.seed)
    }

    pub fn scalar_type(&mut self) -> &'static str {
        let types = if self.chance(15) { FLOATING } else { INTEGERS };
        types[self.random.below(types.len())]
    }

    pub fn add_variable(&mut self, text: String, ty: &'static str) {
        self.scope.variables.push(Variable { text, ty, assignable: true });
    }

    /// Brings a name of any of the generator's types into scope.
    pub fn add(&mut self, name: &str, ty: &'static str) {
        match ty {
            "struct S" => {
                self.scope.records.push(name.to_owned());
                self.members
                    .clone()
                    .into_iter()
                    .for_each(|(member, ty)| self.add_variable(format!("{name}.{member}"), ty));
            }
            "int *" => {
                self.scope.pointers.push(name.to_owned());
                let assignable = !self.current.pure;
                self.scope.variables.extend(
                    [format!("{name}[#]"), format!("(*{name})")].map(|text| Variable {
                        text,
                        ty: "int",
                        assignable,
                    }),
                );
            }
            _ => self.add_variable(name.to_owned(), ty),
        }
    }

    fn record_type(&mut self) -> String {
        let mut text = String::from("struct S {");
        for _ in 0..1 + self.random.below(5) {
            let (name, ty) = (self.name("m"), self.scalar_type());
            let (suffix, access) = match self.random.below(6) {
                0 => (format!("[{LENGTH}]"), "[#]"),
                1..=3 if matches!(ty, "int" | "unsigned") => {
                    (format!(" : {}", 1 + self.random.below(32)), "")
                }
                _ => (String::new(), ""),
            };
            text += &format!(" {ty} {name}{suffix};");
            self.members.push((name + access, ty));
        }
        text + " };\n"
    }

    pub fn record_initializer(&mut self, constant: bool) -> String {
        let mut parts = Vec::new();
        for (member, ty) in self.members.clone() {
            if self.chance(70) {
                let value =
                    if constant { self.random.below(200).to_string() } else { self.value(ty, 1) };
                parts.push(format!(
                    ".{} = {value}",
                    member.replace('#', &self.random.below(LENGTH).to_string())
                ));
            }
        }
        format!("{{{}}}", if parts.is_empty() { "0".to_owned() } else { parts.join(", ") })
    }

    fn globals(&mut self) -> String {
        let mut text = String::new();
        for _ in 0..4 + self.random.below(6) {
            let (name, ty, value) = (self.name("g"), self.scalar_type(), self.constant());
            let storage = self.random.pick(&["", "", "static ", "static ", "volatile "]);
            let (dimensions, access) =
                *self.random.pick(&[(0, ""), (0, ""), (1, "[#]"), (2, "[#][#]")]);
            let values = if dimensions == 0 {
                value
            } else {
                format!("{{{value}, {}, 3}}", self.constant())
            };
            text += &format!(
                "{storage}{ty} {name}{} = {values};\n",
                format!("[{LENGTH}]").repeat(dimensions)
            );
            self.add_variable(name + access, ty);
        }
        text += &format!("struct S first = {}, second;\n", self.record_initializer(true));
        [
            ("first", "struct S"),
            ("second", "struct S"),
            ("cursor", "int *"),
            ("pool[#]", "int"),
            ("other[# + 4]", "int"),
        ]
        .into_iter()
        .for_each(|(name, ty)| self.add(name, ty));
        text
    }

    fn function(&mut self) -> String {
        let outer = self.scope.clone();
        let (name, pure) = (self.name("f"), self.chance(40));
        let result = if self.chance(15) { "struct S" } else { self.scalar_type() };
        self.current =
            Function { name: name.clone(), result, parameters: Vec::new(), pure, cost: 1 };
        if pure {
            self.scope.variables.iter_mut().for_each(|variable| variable.assignable = false);
        }
        let mut declared = vec!["int depth".to_owned()];
        for _ in 0..*self.random.pick(&[0, 1, 2, 2, 3, 4, 9]) {
            let (parameter, scalar) = (self.name("p"), self.scalar_type());
            let ty =
                *self.random.pick(&["struct S", "int *", scalar, scalar, scalar, scalar, scalar]);
            declared.push(format!("{ty} {parameter}"));
            self.current.parameters.push(ty);
            self.add(&parameter, ty);
        }
        let count = *self.random.pick(&[0, 1, 3, 6, 9]);
        let body = self.statements(count, 3, false);
        let ending = self.ending();
        self.scope = outer;
        self.functions.push(self.current.clone());
        format!(
            "{}{result} {name}({}) {{\n{body}{ending}}}\n",
            self.random.pick(&["", "static "]),
            declared.join(", ")
        )
    }

    /// The last `return`, sometimes after a call of the function itself.
    fn ending(&mut self) -> String {
        let Function { result, pure, .. } = self.current;
        let last = format!("return {};\n", self.value(result, 3));
        if !self.chance(30) {
            return last;
        }
        let call = self.call(&self.current.clone(), "depth - 1");
        self.current.cost *= 4;
        let pending = match result {
            "unsigned" if pure => {
                format!("{} {} ", self.value(result, 1), self.random.pick(&["+", "*", "^"]))
            }
            _ => String::new(),
        };
        format!("if (depth > 0) return {pending}{call};\n{last}")
    }

    fn run(&mut self) -> String {
        self.current.pure = false;
        let mut text = String::from("int run(void) {\n");
        for function in [self.functions.clone(), self.functions.clone()].concat() {
            let call = self.call(&function, "3");
            text += &match function.result {
                "struct S" => format!("second = {call};\n"),
                ty => noted(&call, ty),
            };
            text += "printf(\"%x\\n\", hash);\n";
        }
        for Variable { text: variable, ty, .. } in &self.scope.variables {
            let element = variable
                .replacen('#', &format!("i % {LENGTH}"), 1)
                .replace('#', &format!("i / {LENGTH}"));
            text += &format!(
                "for (int i = 0; i < {}; i++) {}",
                LENGTH.pow(variable.matches('#').count() as u32),
                noted(&element, ty)
            );
        }
        text + "printf(\"%x\\n\", hash);\nreturn hash & 63;\n}\n"
    }
}

/// A statement that adds a value to the hash.
pub fn noted(value: &str, ty: &str) -> String {
    if FLOATING.contains(&ty) {
        format!("note((long long)(bounded({value}) * 4096));\n")
    } else {
        format!("note({value});\n")
    }
}
