//! The parser's steps in words.

use alloc::format;
use alloc::string::String;

use super::Tables;

/// One step of the parser.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub enum Step {
    Shift { terminal: usize, state: usize },
    Reduce { rule: usize, state: usize },
    Accept,
    Split { terminal: usize },
    Reject { terminal: usize },
    Pop { symbol: usize },
    Discard { terminal: usize },
}

impl Step {
    /// One line, with states numbered as in the reports. Empty if `tables` has no trace.
    pub fn describe(self, tables: &Tables<'_>) -> String {
        let Some(trace) = &tables.trace else { return String::new() };
        let name = |symbol: usize| {
            Some(tables.names.get(symbol))
                .filter(|name| !name.is_empty())
                .unwrap_or("a mid-rule action")
        };
        match self {
            Step::Shift { terminal, state } => {
                format!("shift {}, go to state {}", name(terminal), trace.state_numbers.get(state))
            }
            Step::Reduce { rule, state } => format!(
                "reduce {}, go to state {}",
                trace.rules.get(rule),
                trace.state_numbers.get(state)
            ),
            Step::Accept => "accept".into(),
            Step::Split { terminal } => format!("split at {}", name(terminal)),
            Step::Reject { terminal } => format!("syntax error at {}", name(terminal)),
            Step::Pop { symbol } => format!("pop {}", name(symbol)),
            Step::Discard { terminal } => format!("discard {}", name(terminal)),
        }
    }

    /// Writes the step to standard error, if there is one and `YYDEBUG` allows it.
    pub(super) fn print(self, _tables: &Tables<'_>) {
        #[cfg(feature = "std")]
        {
            use std::io::Write;
            let by_default = _tables.trace.is_some_and(|trace| trace.by_default);
            if std::env::var_os("YYDEBUG").map_or(by_default, |value| value != "0") {
                // A trace that cannot be written must not stop the parse.
                let _ = writeln!(std::io::stderr(), "{}", self.describe(_tables));
            }
        }
    }
}
