//! Bison's warning categories, and the `-W` settings that switch them.

use ryacc_support::{Diagnostic, Diagnostics, Listed, Severity, text};

/// Each category, whether it is on by default, and whether `-Wall` covers it.
const CATEGORIES: [(&str, bool, bool); 10] = [
    ("conflicts-sr", true, true),
    ("conflicts-rr", true, true),
    ("counterexamples", false, false),
    ("dangling-alias", false, false),
    ("deprecated", true, true),
    ("empty-rule", false, true),
    ("midrule-values", false, true),
    ("precedence", false, true),
    ("other", true, true),
    ("yacc", false, false),
];

/// Which categories are shown, and which of those fail the run.
#[derive(Clone, Debug)]
pub struct Warnings {
    shown: [bool; CATEGORIES.len()],
    fatal: [bool; CATEGORIES.len()],
}

impl Default for Warnings {
    fn default() -> Self {
        Warnings { shown: CATEGORIES.map(|(_, shown, _)| shown), fatal: [false; CATEGORIES.len()] }
    }
}

fn position(category: &str) -> Option<usize> {
    let category = if category == "cex" { "counterexamples" } else { category };
    CATEGORIES.iter().position(|(name, ..)| *name == category)
}

impl Warnings {
    /// Applies what follows `-W`: `all`, `none`, `CATEGORY`, `error` or `error=CATEGORY`, each
    /// perhaps after `no-`, with commas between several.
    pub fn apply(&mut self, settings: &str) -> Result<(), String> {
        for setting in settings.split(',') {
            let (on, setting) =
                setting.strip_prefix("no-").map_or((true, setting), |rest| (false, rest));
            let (is_fatal, name) =
                setting.strip_prefix("error=").map_or((false, setting), |name| (true, name));
            let chosen: Vec<usize> = match name {
                "all" | "" => (0..CATEGORIES.len()).filter(|&index| CATEGORIES[index].2).listed(),
                "none" | "error" | "everything" => (0..CATEGORIES.len()).listed(),
                _ => vec![position(name).ok_or_else(|| {
                    format!(
                        "unknown warning category `{name}`; there are {}",
                        text::list(&CATEGORIES.map(|(name, ..)| name), "and")
                    )
                })?],
            };
            for index in chosen {
                if is_fatal || name == "error" {
                    self.fatal[index] = on;
                    self.shown[index] |= on && is_fatal;
                } else {
                    self.shown[index] = on != (name == "none");
                }
            }
        }
        Ok(())
    }

    pub fn shows(&self, category: &str) -> bool {
        position(category).is_none_or(|index| self.shown[index])
    }

    /// Leaves out the warnings that are off, and makes errors of those that are fatal.
    pub fn filter(&self, diagnostics: Diagnostics) -> Diagnostics {
        let mut kept = Diagnostics::default();
        for diagnostic in diagnostics.list {
            match diagnostic
                .category
                .and_then(position)
                .filter(|_| diagnostic.severity == Severity::Warning)
            {
                Some(index) if !self.shown[index] => {}
                Some(index) if self.fatal[index] => {
                    kept.push(Diagnostic { severity: Severity::Error, ..diagnostic })
                }
                _ => kept.push(diagnostic),
            }
        }
        kept
    }
}
