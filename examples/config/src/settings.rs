//! What a configuration sets, by names such as `server.port`.

use std::collections::BTreeMap;
use std::fmt;

#[derive(Clone)]
pub enum Value {
    Number(i64),
    Text(String),
    /// What an error has left. It causes no further errors.
    Unknown,
}

impl Value {
    pub fn add(self, other: Value) -> Result<Value, &'static str> {
        match (self, other) {
            (Value::Number(left), Value::Number(right)) => {
                left.checked_add(right).map(Value::Number).ok_or("this sum is too large")
            }
            (Value::Text(left), Value::Text(right)) => Ok(Value::Text(left + &right)),
            (Value::Unknown, _) | (_, Value::Unknown) => Ok(Value::Unknown),
            _ => Err("a number and a string cannot be added"),
        }
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Value::Number(number) => number.fmt(f),
            Value::Text(text) => text.fmt(f),
            Value::Unknown => "?".fmt(f),
        }
    }
}

#[derive(Default)]
pub struct Settings {
    pub values: BTreeMap<String, Value>,
    /// The sections that are open, the outermost first.
    sections: Vec<String>,
}

impl Settings {
    pub fn open(&mut self, section: &str) {
        self.sections.push(format!("{section}."));
    }

    pub fn close(&mut self) {
        self.sections.pop();
    }

    pub fn set(&mut self, name: &str, value: Value) {
        self.values.insert(self.sections.concat() + name, value);
    }

    /// Looks in the innermost section first.
    pub fn get(&self, name: &str) -> Option<Value> {
        let within = |depth: usize| self.values.get(&(self.sections[..depth].concat() + name));
        (0..=self.sections.len()).rev().find_map(within).cloned()
    }
}
