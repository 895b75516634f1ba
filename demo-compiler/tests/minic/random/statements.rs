//! Random statements. Every loop has a counter that its body leaves alone, so all end.

use super::generator::{FLOATING, Generator, LENGTH, Variable, noted};

impl Generator {
    /// The declarations among them stay in scope.
    pub fn statements(&mut self, count: usize, depth: usize, in_loop: bool) -> String {
        (0..count).map(|_| self.statement(depth, in_loop)).collect()
    }

    fn block(&mut self, depth: usize, in_loop: bool) -> String {
        let (outer, count) = (self.scope.clone(), 1 + self.random.below(4));
        let body = self.statements(count, depth - 1, in_loop);
        self.scope = outer;
        format!("{{\n{body}}}\n")
    }

    fn statement(&mut self, depth: usize, in_loop: bool) -> String {
        self.current.cost += self.repeats;
        let statement = match self.random.below(if depth == 0 { 13 } else { 21 }) {
            0..=2 => None,
            3..=8 => self.assignment(),
            9 | 10 if !self.current.pure => self.effect(),
            11 if in_loop => Some(format!(
                "if ({}) {};\n",
                self.condition(1),
                self.random.pick(&["break", "continue"])
            )),
            12 if self.chance(25) => Some(format!(
                "if ({}) return {};\n",
                self.condition(1),
                self.value(self.current.result, 1)
            )),
            9..=12 => self.assignment(),
            13 => Some(format!("if ({}) {}", self.condition(2), self.block(depth, in_loop))),
            14 => Some(format!(
                "if ({}) {}else {}",
                self.condition(2),
                self.block(depth, in_loop),
                self.block(depth, in_loop)
            )),
            15 => Some(self.switch(depth, in_loop)),
            16 => Some(self.jumps(depth, in_loop)),
            _ => Some(self.repeat(depth)),
        };
        statement.unwrap_or_else(|| self.declaration())
    }

    fn declaration(&mut self) -> String {
        let (name, ty) = (self.name("v"), self.scalar_type());
        let (ty, suffix, value) = match self.random.below(12) {
            0 => ("struct S", "", self.value("struct S", 1)),
            1 => ("int *", "", self.value("int *", 1)),
            2 => (ty, "[#]", format!("{{{}, {}}}", self.value(ty, 1), self.value(ty, 1))),
            _ => (ty, "", self.value(ty, 2)),
        };
        self.add(&format!("{name}{suffix}"), ty);
        format!("{ty} {name}{} = {value};\n", suffix.replace('#', &LENGTH.to_string()))
    }

    fn assignment(&mut self) -> Option<String> {
        let Variable { text, ty, .. } = self.variable(|variable| variable.assignable)?;
        // These types wrap round, and a bit-field is promoted to one that does not.
        let wraps = !matches!(ty, "int" | "long long") && !text.contains('.');
        Some(match self.random.below(8) {
            0 if FLOATING.contains(&ty) => format!("{text} += {};\n", self.value(ty, 1)),
            _ if FLOATING.contains(&ty) => format!("{text} = {};\n", self.value(ty, 3)),
            0 if wraps => format!("{text}{};\n", self.random.pick(&["++", "--"])),
            1 if ty.ends_with("long long") => {
                format!("{text} += (unsigned long long){};\n", self.integer(2))
            }
            1 | 2 if ty != "long long" => format!(
                "{text} {}= (unsigned){};\n",
                self.random.pick(&["+", "-", "*"]),
                self.integer(2)
            ),
            3 => format!("{text} {}= {};\n", self.random.pick(&["&", "|", "^"]), self.integer(2)),
            4 => format!(
                "{text} {}= {};\n",
                self.random.pick(&[">>", "/", "%"]),
                1 + self.random.below(9)
            ),
            _ => format!("{text} = {};\n", self.integer(3)),
        })
    }

    /// A statement that only a function with effects may have.
    fn effect(&mut self) -> Option<String> {
        let has_address = |variable: &Variable| {
            variable.assignable && variable.ty == "int" && !variable.text.contains(['.', 'g'])
        };
        Some(match self.random.below(6) {
            0 => format!(
                "swap(&{}, &{});\n",
                self.variable(has_address)?.text,
                self.variable(has_address)?.text
            ),
            1 => format!(
                "{} = {};\n",
                self.random.pick(&self.scope.records).clone(),
                self.value("struct S", 1)
            ),
            2 => format!(
                "{} = {};\n",
                self.random.pick(&self.scope.pointers).clone(),
                self.value("int *", 0)
            ),
            3 => self.variable(|_| true).map(|variable| noted(&variable.text, variable.ty))?,
            _ => {
                let function = self.callee(|_| true)?;
                let call = self.call(&function, "1");
                if function.result == "struct S" {
                    format!("first = {call};\n")
                } else {
                    noted(&call, function.result)
                }
            }
        })
    }

    fn repeat(&mut self, depth: usize) -> String {
        let (i, ty) =
            (self.name("i"), *self.random.pick(&["int", "int", "int", "unsigned", "short"]));
        let (start, end) = (self.bound(0), self.bound(LENGTH - 1));
        let (head, tail) = match self.random.below(8) {
            0 | 1 => (format!("for ({ty} {i} = {start}; {i} < {end}; {i}++)"), String::new()),
            2 => (
                format!(
                    "for ({ty} {i} = {start}; {i} <= {end}; {i} += {})",
                    1 + self.random.below(2)
                ),
                String::new(),
            ),
            3 => (format!("for (int {i} = {end}; {i} >= {start}; --{i})"), String::new()),
            4 => (format!("for ({ty} {i} = {end}; {i} > {start}; {i}--)"), String::new()),
            5 => (format!("{ty} {i} = {end}; while ({i}--)"), String::new()),
            6 => (
                format!("for ({ty} {i} = 0; {i} != {LENGTH} && {}; {i}++)", self.condition(0)),
                String::new(),
            ),
            _ => (format!("{ty} {i} = {start}; do"), format!("while (++{i} < {end});\n")),
        };
        let outer = self.scope.clone();
        self.scope.counters.push(i.clone());
        self.scope.variables.push(Variable { text: i, ty, assignable: false });
        self.repeats *= LENGTH / 2;
        let body = self.block(depth, true);
        self.repeats /= LENGTH / 2;
        self.scope = outer;
        format!("{{ {head} {body}{tail}}}\n")
    }

    fn bound(&mut self, usual: usize) -> String {
        match self.random.below(4) {
            0 => format!("(int)({} & {})", self.integer(0), LENGTH - 1),
            1 if !self.scope.counters.is_empty() => {
                format!("(int){}", self.random.pick(&self.scope.counters))
            }
            _ => usual.to_string(),
        }
    }

    fn switch(&mut self, depth: usize, in_loop: bool) -> String {
        let (spacing, first) =
            (*self.random.pick(&[1, 1, 1, 1000]), *self.random.pick(&[0, 0, -3, 2]));
        let mut text = format!("switch ({} % 9 * {spacing}) {{\n", self.integer(1));
        let default = self.random.below(10);
        for case in 0..8 {
            if case == default {
                text += "default:;\n";
            }
            if self.chance(75) {
                text += &format!("case {}:;\n", (first + case as i32) * spacing);
            }
            if self.chance(40) {
                text += &(self.block(depth.min(1), in_loop)
                    + *self.random.pick(&["break;\n", "break;\n", ""]));
            }
        }
        text + "}\n"
    }

    /// A jump over a block, or into the middle of a loop, which then has two entries.
    fn jumps(&mut self, depth: usize, in_loop: bool) -> String {
        let (label, count) = (self.name("l"), self.name("n"));
        let (condition, skipped) = (self.condition(1), self.block(depth, in_loop));
        if self.chance(50) {
            return format!("if ({condition}) goto {label};\n{skipped}{label}:;\n");
        }
        let rest = self.block(1, in_loop);
        format!(
            "{{ int {count} = 0; if ({condition}) goto {label};\nagain_{label}: {skipped}{label}: {rest}if (++{count} < 2) goto again_{label}; }}\n"
        )
    }
}
