//! Random expressions. Each operator is guarded so that no operand can make it undefined.

use super::generator::{FLOATING, Function, Generator, INTEGERS, LENGTH, Variable};

const CONSTANTS: &[&str] = &[
    "0",
    "0",
    "1",
    "1",
    "2",
    "3",
    "4",
    "7",
    "8",
    "16",
    "31",
    "100",
    "127",
    "128",
    "255",
    "256",
    "(-1)",
    "(-2)",
    "(-128)",
    "32767",
    "32768",
    "(-32768)",
    "65535",
    "65536",
    "2147483647",
    "(-2147483647 - 1)",
    "0x80000000",
    "4294967295u",
    "123456789",
    "0x100000000LL",
    "0x7fffffffffffffffLL",
    "(-5000000000LL)",
    "0xfedcba9876543210ULL",
];
const RELATIONS: &[&str] = &["==", "!=", "<", "<=", ">", ">="];
/// A call is left out if it could make its caller run more statements than this.
const MOST_COST: usize = 600;

impl Generator {
    pub fn constant(&mut self) -> String {
        (*self.random.pick(CONSTANTS)).to_owned()
    }

    /// An expression that converts safely to `ty`.
    pub fn value(&mut self, ty: &str, depth: usize) -> String {
        match ty {
            "struct S" => self.record(depth),
            "int *" => self.pointer(),
            _ if FLOATING.contains(&ty) => format!("bounded({})", self.floating(depth)),
            _ => format!("({ty}){}", self.integer(depth)),
        }
    }

    fn record(&mut self, depth: usize) -> String {
        match self.random.below(if depth == 0 { 1 } else { 5 }) {
            1 => format!(
                "({} ? {} : {})",
                self.integer(1),
                self.record(depth - 1),
                self.record(depth - 1)
            ),
            2 => format!("(struct S){}", self.record_initializer(false)),
            _ => self.random.pick(&self.scope.records).clone(),
        }
    }

    /// A pointer into a static array, with `LENGTH` elements after it.
    fn pointer(&mut self) -> String {
        match self.random.below(4) {
            0 => format!("&pool[{}]", self.index()),
            1 => format!("other + {}", self.index()),
            _ => self.random.pick(&self.scope.pointers).clone(),
        }
    }

    fn index(&mut self) -> String {
        let counter = (!self.scope.counters.is_empty())
            .then(|| self.random.pick(&self.scope.counters).clone());
        match (self.random.below(8), counter) {
            (0..=3, Some(counter)) => counter,
            (4, Some(counter)) => format!("({} - {counter})", LENGTH - 1),
            (5, _) => format!("({} & {})", self.integer(0), LENGTH - 1),
            _ => self.random.below(LENGTH).to_string(),
        }
    }

    /// A variable with its indices filled in. Later declarations are more likely.
    pub fn variable(&mut self, wanted: impl Fn(&Variable) -> bool) -> Option<Variable> {
        let fitting: Vec<&Variable> =
            self.scope.variables.iter().filter(|variable| wanted(variable)).collect();
        let position =
            self.random.below(fitting.len().max(1)).max(self.random.below(fitting.len().max(1)));
        let mut variable = (*fitting.get(position)?).clone();
        while variable.text.contains('#') {
            variable.text = variable.text.replacen('#', &self.index(), 1);
        }
        Some(variable)
    }

    pub fn integer(&mut self, depth: usize) -> String {
        if depth == 0 || self.chance(15) {
            let variable = if self.chance(75) {
                self.variable(|variable| INTEGERS.contains(&variable.ty))
            } else {
                None
            };
            return variable.map_or_else(|| self.constant(), |variable| variable.text);
        }
        let (a, b) = (self.integer(depth - 1), self.integer(depth - 1));
        let (unsigned, signed, mask) = *self.random.pick(&[
            ("unsigned", "int", 31),
            ("unsigned", "int", 31),
            ("unsigned long long", "long long", 63),
        ]);
        let (sum, division) =
            (*self.random.pick(&["+", "+", "-", "*"]), *self.random.pick(&["/", "%"]));
        match self.random.below(21) {
            0 | 1 => format!("(({unsigned}){a} {sum} ({unsigned}){b})"),
            2 | 3 => format!("({signed})(({unsigned}){a} {sum} ({unsigned}){b})"),
            4 => format!("((short){a} {sum} (unsigned char){b})"),
            5 => format!("((long long)(int){a} {sum} (int){b})"),
            6 | 7 => format!("({a} {} {b})", self.random.pick(&["&", "|", "^"])),
            8 => format!(
                "({a} {division} ({signed})(({unsigned}){b} >> {} | 1))",
                1 + self.random.below(mask)
            ),
            9 => format!(
                "({a} {division} {})",
                self.random.pick(&[
                    "1",
                    "2",
                    "4",
                    "7",
                    "8u",
                    "10",
                    "256",
                    "-3",
                    "-4",
                    "1000000007",
                    "0x80000000"
                ])
            ),
            10 => format!("(({unsigned}){a} << ({b} & {mask}))"),
            11 => format!("(({}){a} >> ({b} & {mask}))", self.random.pick(&[signed, unsigned])),
            12 => format!(
                "(({unsigned}){a} {} {})",
                self.random.pick(&["<<", ">>"]),
                self.random.below(mask + 1)
            ),
            13 | 14 => format!("({a} {} {b})", self.random.pick(RELATIONS)),
            15 => format!("({a} {} {b})", self.random.pick(&["&&", "||"])),
            16 => format!("({} ? {a} : {b})", self.condition(depth - 1)),
            17 => format!(
                "({}{a})",
                self.random.pick(&["~", "!", "-(unsigned)", "-(unsigned long long)", "-(short)"])
            ),
            18 => format!("({}){a}", self.random.pick(INTEGERS)),
            19 => format!("({signed})bounded({})", self.floating(depth - 1)),
            _ => self.pure_call(INTEGERS).unwrap_or(a),
        }
    }

    fn floating(&mut self, depth: usize) -> String {
        if depth == 0 || self.chance(15) {
            return match self.variable(|variable| FLOATING.contains(&variable.ty)) {
                Some(variable) if self.chance(70) => variable.text,
                _ => (*self
                    .random
                    .pick(&["0.0", "0.1", "1.0", "0.3f", "2.5f", "1e8", "(-7.25)", "1e-3"]))
                .to_owned(),
            };
        }
        let (a, b) = (self.floating(depth - 1), self.floating(depth - 1));
        match self.random.below(8) {
            0..=2 => format!("({a} {} {b})", self.random.pick(&["+", "-", "*"])),
            3 => format!("({a} / ({b} * {b} + 1))"),
            4 => format!("(({}){} / 8)", self.random.pick(FLOATING), self.integer(depth - 1)),
            5 => format!("({} ? -{a} : {b})", self.condition(depth - 1)),
            6 => format!("(float)bounded({a})"),
            _ => self.pure_call(FLOATING).unwrap_or(a),
        }
    }

    pub fn condition(&mut self, depth: usize) -> String {
        match self.random.below(8) {
            0 => format!(
                "({} {} {})",
                self.floating(depth),
                self.random.pick(RELATIONS),
                self.floating(0)
            ),
            1 if depth > 0 => format!(
                "({} {} !{})",
                self.condition(depth - 1),
                self.random.pick(&["&&", "||"]),
                self.condition(depth - 1)
            ),
            2 => format!("({} % 4 == 0)", self.integer(depth)),
            3 => self.integer(depth),
            _ => format!(
                "({} {} {})",
                self.integer(depth),
                self.random.pick(RELATIONS),
                self.integer(0)
            ),
        }
    }

    /// An earlier function that the present one can afford to call here.
    pub fn callee(&mut self, wanted: impl Fn(&Function) -> bool) -> Option<Function> {
        let room = MOST_COST.saturating_sub(self.current.cost) / self.repeats;
        let fitting: Vec<&Function> = self
            .functions
            .iter()
            .filter(|function| wanted(function) && function.cost <= room)
            .collect();
        let function = (*fitting.get(self.random.below(fitting.len().max(1)))?).clone();
        self.current.cost += function.cost * self.repeats;
        Some(function)
    }

    fn pure_call(&mut self, results: &[&str]) -> Option<String> {
        let function =
            self.callee(|function| function.pure && results.contains(&function.result))?;
        Some(self.call(&function, "2"))
    }

    pub fn call(&mut self, function: &Function, depth: &str) -> String {
        let arguments: Vec<String> =
            function.parameters.iter().map(|ty| self.value(ty, 0)).collect();
        let name = &function.name;
        let callee = if self.chance(10) {
            format!("({} ? {name} : *{name})", self.integer(0))
        } else {
            name.clone()
        };
        format!("{callee}({})", [vec![depth.to_owned()], arguments].concat().join(", "))
    }
}
