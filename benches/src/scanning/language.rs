//! A language, described once in `scanning/languages` for all generators.
//!
//! A description is a flex spec whose actions are the words `skip` and `begin CONDITION`; a rule
//! without `skip` gives a token. `%each` makes a rule of each word on its line. After `%corpus FILE`
//! the rules are those of a real spec, and each line here gives the action of the rules that have
//! its pattern, or of all for `*`. Any character that no rule matches is a token too.

use std::fs;

use regex_syntax::hir::{Hir, HirKind};

use super::pattern::{self, Definitions};
use crate::{Bench, Result};

pub struct Language {
    /// The number of start conditions.
    pub conditions: usize,
    pub rules: Vec<Rule>,
}

pub struct Rule {
    pub conditions: Vec<usize>,
    /// In the syntax of the crate `regex`.
    pub regex: String,
    pub pattern: Hir,
    pub skips: bool,
    pub begins: Option<usize>,
}

impl Rule {
    /// Whether its token has a text worth carrying.
    pub fn has_text(&self) -> bool {
        !self.skips && self.pattern.properties().maximum_len().is_none()
    }

    pub fn is_one_of(&self, literals: &[&str]) -> bool {
        let HirKind::Literal(text) = self.pattern.kind() else { return false };
        literals.iter().any(|literal| literal.as_bytes() == &*text.0)
    }
}

/// A rule as it is written.
struct Line<'a> {
    conditions: Vec<&'a str>,
    text: &'a str,
    regex: Option<String>,
    action: &'a str,
}

impl<'a> Line<'a> {
    fn begins(&self) -> Option<&'a str> {
        self.action.split_once("begin ").map(|(_, condition)| condition)
    }
}

impl Language {
    /// None if it needs a real spec that is not there.
    pub fn read(bench: &Bench, file: &str) -> Result<Option<Language>> {
        let own = fs::read_to_string(bench.root.join(format!("scanning/languages/{file}.l")))?;
        let Some(name) = own.lines().find_map(|line| line.strip_prefix("%corpus ")) else {
            return Language::new(&lines(&own)?, false).map(Some);
        };
        let Some(path) = bench.corpus_file(name) else { return Ok(None) };
        let real = fs::read_to_string(path)?;
        let (mut rules, roles) = (lines(&real)?, lines(&own)?);
        for rule in &mut rules {
            let fits = |role: &&Line<'_>| {
                let first = role.conditions[0];
                (role.text == rule.text || role.text == "*")
                    && (rule.conditions.contains(&first) || role.conditions == UNNAMED)
            };
            rule.action = roles.iter().find(fits).map_or("", |role| role.action);
        }
        Language::new(&rules, real.contains("%option case-insensitive")).map(Some)
    }

    /// Leaves out the conditions that no action begins.
    fn new(lines: &[Line<'_>], caseless: bool) -> Result<Language> {
        let mut names = vec!["INITIAL"];
        for name in lines.iter().filter_map(Line::begins) {
            names.extend((!names.contains(&name)).then_some(name));
        }
        let any =
            Line { conditions: vec!["*"], text: "", regex: Some("(?s:.)".to_owned()), action: "" };
        let mut rules = Vec::new();
        for line in lines.iter().chain([&any]) {
            let is_active = |&number: &usize| {
                line.conditions.contains(&names[number]) || line.conditions == ["*"]
            };
            let conditions: Vec<usize> = (0..names.len()).filter(is_active).collect();
            let Some(regex) = line.regex.as_ref().filter(|_| !conditions.is_empty()) else {
                continue;
            };
            let mut regex = if caseless { format!("(?i){regex}") } else { regex.clone() };
            // logos refuses a pattern that matches nothing at all.
            if regex.ends_with('*')
                && regex_syntax::parse(&regex)?.properties().minimum_len() == Some(0)
            {
                regex.replace_range(regex.len() - 1.., "+");
            }
            rules.push(Rule {
                conditions,
                pattern: regex_syntax::parse(&regex)?,
                regex,
                skips: line.action.starts_with("skip"),
                begins: line
                    .begins()
                    .and_then(|name| names.iter().position(|known| *known == name)),
            });
        }
        Ok(Language { conditions: names.len(), rules })
    }
}

/// The conditions of a rule that names none. All others are taken to be exclusive.
const UNNAMED: [&str; 2] = ["INITIAL", ""];

fn lines(spec: &str) -> Result<Vec<Line<'_>>> {
    let (head, body) = spec.split_once("%%\n").ok_or("a spec needs its %%")?;
    let definitions: Definitions<'_> = (head.lines().filter(|line| !line.starts_with('%')))
        .filter_map(|line| line.split_once(char::is_whitespace))
        .map(|(name, pattern)| (name, pattern.trim_start()))
        .collect();
    let (mut lines, mut scope) = (Vec::new(), UNNAMED.to_vec());
    for line in
        body.lines().map(str::trim).filter(|line| !line.is_empty() && !line.contains("<<EOF>>"))
    {
        let (conditions, rest) = match line.strip_prefix('<').and_then(|rest| rest.split_once('>'))
        {
            Some((names, rest)) => (names.split(',').collect(), rest),
            None => (scope.clone(), line),
        };
        if rest == "{" || rest == "}" {
            scope = if rest == "{" { conditions } else { UNNAMED.to_vec() };
        } else if let Some(words) = rest.strip_prefix("%each ") {
            lines.extend(words.split(' ').map(|text| Line {
                conditions: conditions.clone(),
                text,
                regex: Some(regex_syntax::escape(text)),
                action: "",
            }));
        } else {
            let (regex, after) = pattern::read(rest, &definitions);
            let text = &rest[..rest.len() - after.len()];
            lines.push(Line { conditions, text, regex, action: after.trim() });
        }
    }
    Ok(lines)
}
