//! Draws a derivation as text: its symbols on one line, and a bracket under each rule.
//!
//! ```text
//! expr '+' expr • '*' expr
//!          └──── expr ───┘
//! └──────── expr ────────┘
//! ```

use unicode_width::UnicodeWidthStr;

use ryacc_support::{Listed, Order};

use super::Derivation;
use crate::grammar::Grammar;
use crate::grammar::MARK;

/// A wider drawing would wrap, so it becomes an outline.
const WIDEST: usize = 110;
const MOST_OUTLINE_LINES: usize = 40;

struct Bracket {
    label: String,
    /// The first and the last leaf above it.
    leaves: (usize, usize),
    row: usize,
}

#[derive(Default)]
struct Layout<'a> {
    leaves: Vec<&'a str>,
    brackets: Vec<Bracket>,
}

/// The lines of both drawings. When the symbols are the same, so are the columns.
pub fn pair(grammar: &Grammar, trees: &[Derivation; 2]) -> [Vec<String>; 2] {
    let layouts = trees.each_ref().map(|tree| {
        let mut layout = Layout::default();
        layout.add(grammar, tree);
        layout
    });
    let are_alike = layouts[0].leaves == layouts[1].leaves;
    let widths = [0, 1].map(|side| {
        column_widths(
            &layouts[side].leaves,
            layouts
                .iter()
                .enumerate()
                .filter(|(other, _)| are_alike || *other == side)
                .flat_map(|(_, layout)| &layout.brackets),
        )
    });
    let fits = |side: usize| {
        widths[side].iter().map(|width| width + 1).sum::<usize>() <= WIDEST
            && layouts[side].brackets.len() <= MOST_OUTLINE_LINES
    };
    [0, 1].map(|side| {
        if fits(0) && fits(1) {
            return layouts[side].lines(&widths[side]);
        }
        let mut lines = Vec::new();
        outline(grammar, &trees[side], 0, &mut lines);
        lines
    })
}

impl<'a> Layout<'a> {
    /// Returns how many rows the tree's brackets take.
    fn add(&mut self, grammar: &'a Grammar, tree: &'a Derivation) -> usize {
        let Derivation::Node(rule, children) = tree else {
            if !matches!(tree, Derivation::Leaf(symbol) if grammar.is_mid_rule(*symbol)) {
                self.leaves.push(tree.label(grammar));
            }
            return 0;
        };
        let first = self.leaves.len();
        let rows = children.iter().map(|child| self.add(grammar, child)).max().unwrap_or(0);
        if self.leaves.len() == first {
            return 0;
        }
        let leaves = (first, self.leaves.len() - 1);
        let label = if grammar.is_mid_rule(grammar.rule(*rule).head) {
            "{…}"
        } else {
            tree.label(grammar)
        }
        .to_owned();
        // Of a long chain of rules over the same symbols, the innermost two and the outermost show.
        if let [.., third, _, last] = &mut self.brackets[..]
            && third.leaves == leaves
            && last.leaves == leaves
        {
            *last = Bracket { label: format!("… {label}"), leaves, row: last.row };
            return rows;
        }
        self.brackets.push(Bracket { label, leaves, row: rows });
        rows + 1
    }

    fn lines(&self, widths: &[usize]) -> Vec<String> {
        let start = |leaf: usize| widths[..leaf].iter().map(|width| width + 1).sum::<usize>();
        let centred = |text: &str, width: usize, fill: &str| {
            let spare = width - text.width();
            format!("{}{text}{}", fill.repeat(spare / 2), fill.repeat(spare - spare / 2))
        };
        let mut lines = vec![
            self.leaves
                .iter()
                .zip(widths)
                .map(|(leaf, width)| centred(leaf, *width, " "))
                .listed()
                .join(" ")
                .trim_end()
                .to_owned(),
        ];
        for bracket in &self.brackets {
            lines.resize(lines.len().max(bracket.row + 2), String::new());
            let (line, left) = (&mut lines[bracket.row + 1], start(bracket.leaves.0));
            let inside = start(bracket.leaves.1 + 1) - left - 3;
            let label = if inside >= bracket.label.width() + 4 {
                format!(" {} ", bracket.label)
            } else {
                bracket.label.clone()
            };
            line.push_str(&format!(
                "{}└{}┘",
                " ".repeat(left - line.width()),
                centred(&label, inside, "─")
            ));
        }
        lines
    }
}

/// Each leaf's width, with room for the labels under it.
fn column_widths<'a>(leaves: &[&str], brackets: impl Iterator<Item = &'a Bracket>) -> Vec<usize> {
    let mut widths: Vec<usize> = leaves.iter().map(|leaf| leaf.width()).listed();
    let mut brackets: Vec<&Bracket> = brackets.listed();
    brackets.order_by(|bracket| bracket.leaves.1 - bracket.leaves.0);
    for Bracket { label, leaves: (first, last), .. } in brackets {
        let width = widths[*first..=*last].iter().sum::<usize>() + last - first;
        let widened = if leaves[*last] == MARK { *first } else { *last };
        widths[widened] += (label.width() + 2).saturating_sub(width);
    }
    widths
}

/// A rule per line, each indented under the one that uses it.
fn outline(grammar: &Grammar, tree: &Derivation, depth: usize, lines: &mut Vec<String>) {
    let Derivation::Node(_, children) = tree else { return };
    if lines.len() >= MOST_OUTLINE_LINES {
        return lines.extend((lines.len() == MOST_OUTLINE_LINES).then(|| "…".to_owned()));
    }
    let mut labels: Vec<&str> = children.iter().map(|child| child.label(grammar)).listed();
    labels.extend(children.is_empty().then_some("%empty"));
    lines.push(format!("{}{}: {}", "  ".repeat(depth), tree.label(grammar), labels.join(" ")));
    children.iter().for_each(|child| outline(grammar, child, depth + 1, lines));
}
