//! Sparse rows laid over one another, first fit, longest first (Tarjan and Yao, 1979).
//!
//! Large grammars have many long rows that are nearly the same, such as "any keyword may be a name
//! here". Such a row keeps only where it differs from a shared one.

use std::collections::HashMap;

use ryacc_support::{Listed, Order};

use super::{Array, Encoder};
use crate::automaton::StateId;

/// Columns and their cells, in rising order.
type Row = Vec<(u32, u32)>;

/// The fields of `Packed`, in order.
pub(super) fn arrays(encoder: &Encoder<'_>) -> [Array; 6] {
    let default_gotos = default_gotos(encoder);
    let (mut rows, mut shared) = (Rows::default(), SharedRows::default());
    let empty = rows.intern(Row::new());
    let (mut own_rows, mut shared_rows, mut goto_rows) = (vec![empty], vec![empty], vec![empty]);
    for &state in encoder.order.iter().flatten() {
        let (own, common) = shared.split(
            action_row(encoder, state),
            encoder.default_code(Some(state)) as u32,
            encoder.grammar.terminal_count,
            &mut rows,
        );
        own_rows.push(rows.intern(own));
        shared_rows.push(common.unwrap_or(empty));
        let gotos = encoder
            .resolved
            .row(state)
            .state
            .gotos
            .iter()
            .map(|(symbol, target)| (encoder.column(*symbol), encoder.numbers[target.index()]));
        goto_rows.push(
            rows.intern(
                gotos
                    .filter(|(column, target)| default_gotos[*column] != *target)
                    .map(|(column, target)| (column as u32, target as u32))
                    .listed(),
            ),
        );
    }
    let (bases, cells, checks) =
        overlay(&rows.list, encoder.grammar.terminal_count.max(encoder.nonterminals()));
    let [own_rows, shared_rows, goto_rows] = [own_rows, shared_rows, goto_rows]
        .map(|rows| rows.into_iter().map(|row| bases[row]).listed());
    [own_rows, shared_rows, goto_rows, default_gotos, cells, checks].map(Array::new)
}

fn action_row(encoder: &Encoder<'_>, state: StateId) -> Row {
    let shifts = &encoder.resolved.row(state).state.shifts;
    let mut row = Row::with_capacity(shifts.len());
    for &(terminal, target) in shifts {
        row.push((terminal.0, encoder.shift(terminal, target) as u32));
    }
    let exceptions = encoder.exceptions(state);
    if !exceptions.is_empty() {
        row.extend(
            exceptions
                .into_iter()
                .map(|(terminal, rule)| (terminal as u32, encoder.reduce(rule) as u32)),
        );
        row.sort_unstable();
    }
    row
}

/// By nonterminal: the state that it leads to most often.
fn default_gotos(encoder: &Encoder<'_>) -> Vec<usize> {
    let mut counts = vec![0; encoder.order.len()];
    let mut defaults = vec![0; encoder.nonterminals()];
    for (symbol, target) in encoder.resolved.rows.iter().flat_map(|row| &row.state.gotos) {
        let (default, number) =
            (&mut defaults[encoder.column(*symbol)], encoder.numbers[target.index()]);
        counts[number] += 1;
        if counts[number] > counts[*default] {
            *default = number;
        }
    }
    defaults
}

/// The distinct rows.
#[derive(Default)]
struct Rows {
    list: Vec<Row>,
    numbers: HashMap<Row, usize>,
}

impl Rows {
    fn intern(&mut self, row: Row) -> usize {
        *self.numbers.entry(row).or_insert_with_key(|row| {
            self.list.push(row.clone());
            self.list.len() - 1
        })
    }
}

/// The rows that others may fall back on, the most recently useful last.
#[derive(Default)]
struct SharedRows {
    /// Each one's number, and its cells by column.
    recent: Vec<(usize, Vec<u32>)>,
}

impl SharedRows {
    const SHORTEST: usize = 16;
    const MOST_TRIED: usize = 48;
    const ABSENT: u32 = u32::MAX;

    /// What is left of `row`, and the shared row that has the rest.
    fn split(
        &mut self,
        row: Row,
        default: u32,
        columns: usize,
        rows: &mut Rows,
    ) -> (Row, Option<usize>) {
        if row.len() < Self::SHORTEST {
            return (row, None);
        }
        let (mut best, mut fewest) = (None, row.len() / 5);
        for (index, (number, cells)) in self.recent.iter().enumerate().rev().take(Self::MOST_TRIED)
        {
            if let Some(count) = Self::differences(&row, cells, rows.list[*number].len(), fewest) {
                (best, fewest) = (Some(index), count);
                if fewest <= 2 {
                    break;
                }
            }
        }
        let Some(index) = best else {
            let mut cells = vec![Self::ABSENT; columns];
            row.iter().for_each(|&(column, cell)| cells[column as usize] = cell);
            let number = rows.intern(row);
            self.recent.push((number, cells));
            return (Row::new(), Some(number));
        };
        let (number, cells) = self.recent.remove(index);
        let (mut own, mut rest) = (Row::new(), &rows.list[number][..]);
        for &(column, cell) in row.iter().chain(&[(Self::ABSENT, Self::ABSENT)]) {
            // Where only the shared row has a cell, this row must say that it takes its default.
            while let [(next, _), after @ ..] = rest
                && *next <= column
            {
                own.extend((*next < column).then_some((*next, default)));
                rest = after;
            }
            if column != Self::ABSENT && cells[column as usize] != cell {
                own.push((column, cell));
            }
        }
        self.recent.push((number, cells));
        (own, Some(number))
    }

    /// How many cells `row` needs beside a shared row of `length` cells, if fewer than `bound`.
    fn differences(
        row: &[(u32, u32)],
        cells: &[u32],
        length: usize,
        bound: usize,
    ) -> Option<usize> {
        let (mut differing, mut common, mut at) = (0, 0, 0);
        while at < row.len() && differing < bound && length.abs_diff(row.len()) < bound {
            let cell = cells[row[at].0 as usize];
            differing += (cell != row[at].1) as usize;
            common += (cell != Self::ABSENT) as usize;
            at += 1;
        }
        Some(differing + length - common).filter(|count| at == row.len() && *count < bound)
    }
}

/// A growing set of positions that can be read 64 at a time.
#[derive(Default)]
struct Taken(Vec<u64>);

impl Taken {
    fn window(&self, start: usize) -> u64 {
        let (index, words) = (start / 64, &self.0);
        let low = if index < words.len() { words[index] } else { 0 };
        let high = if index + 1 < words.len() { words[index + 1] } else { 0 };
        (((high as u128) << 64 | low as u128) >> (start % 64)) as u64
    }

    fn insert(&mut self, position: usize) {
        self.0.resize(self.0.len().max(position / 64 + 1), 0);
        self.0[position / 64] |= 1 << (position % 64);
    }
}

/// Each row's base, the cells, and their checks. Base 0 belongs to the empty row.
fn overlay(rows: &[Row], columns: usize) -> (Vec<usize>, Vec<usize>, Vec<usize>) {
    // Holes further back than this are given up, so that the time stays linear.
    const REACH: usize = 1 << 15;
    let mut order: Vec<usize> = (0..rows.len()).filter(|&index| !rows[index].is_empty()).listed();
    order.order_by(|&index| std::cmp::Reverse(rows[index].len()));
    let (mut taken_cells, mut taken_bases) = (Taken::default(), Taken::default());
    taken_bases.insert(0);
    let (mut bases, mut cells, mut checks) =
        (vec![0; rows.len()], vec![0; columns], vec![columns; columns]);
    for index in order {
        let row = &rows[index];
        let mut start = cells.len().saturating_sub(REACH + columns);
        let base = loop {
            let (mut blocked, mut at) = (taken_bases.window(start), 0);
            while at < row.len() && blocked != u64::MAX {
                blocked |= taken_cells.window(start + row[at].0 as usize);
                at += 1;
            }
            if blocked != u64::MAX {
                break start + blocked.trailing_ones() as usize;
            }
            start += 64;
        };
        bases[index] = base;
        taken_bases.insert(base);
        cells.resize(cells.len().max(base + columns), 0);
        checks.resize(cells.len(), columns);
        for &(column, cell) in row {
            let position = base + column as usize;
            taken_cells.insert(position);
            (cells[position], checks[position]) = (cell as usize, column as usize);
        }
    }
    (bases, cells, checks)
}
