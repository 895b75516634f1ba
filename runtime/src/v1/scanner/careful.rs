//! The careful search: the textbook's longest match, with all that the quicker ways leave out.

use alloc::vec::Vec;

use super::input::{Input, Text};
use super::memo::{is_checkpoint, Memo};
use super::numbers::{Code, Offset, Rule, STOP, UNMATCHED};
use super::split::Splitter;
use super::state::{Pending, State};
use super::tables::{Automaton, Cut, Match, Tables, DEAD};

/// What the careful search has moved over.
enum Found {
    Match(Rule),
    /// One unit that no rule matches.
    Unmatched,
    /// Nothing: the input has ended, or there is a fault.
    Nothing,
}

/// What only the careful search needs to keep.
#[derive(Clone, Debug, Default)]
pub(super) struct Search {
    /// Whether the next match adds to the current token.
    pub(super) more: bool,
    /// Whether the current match was rejected.
    pub(super) rejected: bool,
    /// Whether the scanner has ended for good.
    pub(super) finished: bool,
    /// Whether the last search was cut short by the end of the input.
    pub(super) ran_out: bool,
    /// The last search: its first state, the bytes of the token before it, and the length it found.
    /// None at the end of the input.
    last: Option<(usize, usize, usize)>,
    /// The matches left for `REJECT` to try, the best last. None before the first `REJECT`.
    runners_up: Option<Vec<Match>>,
    stalls: Stalls,
    memo: Memo,
    splitter: Splitter,
}

/// The conditions in which a rule has run at one offset and consumed nothing. Only another
/// condition or a lower stack counts as progress, so such rules cannot go round for ever.
#[derive(Clone, Debug, Default)]
struct Stalls {
    offset: Offset,
    /// Each condition, with the depth of the stack.
    places: Vec<(usize, usize)>,
    /// How often a rule was let run again.
    pardons: usize,
}

/// Rules may run again this often, and once more for each byte of input.
const FREE_PARDONS: usize = 1 << 16;

impl Stalls {
    fn repeats(&self, offset: Offset, condition: usize, depth: usize) -> bool {
        let same =
            |&(known, known_depth): &(usize, usize)| known == condition && known_depth <= depth;
        self.offset == offset && self.places.iter().any(same)
    }

    fn record(&mut self, offset: Offset, condition: usize, depth: usize) {
        let moved = core::mem::replace(&mut self.offset, offset) != offset;
        self.places.retain(|&(known, _)| !moved && known != condition);
        self.places.push((condition, depth));
    }
}

impl Search {
    /// The text ahead has changed, so nothing that was learned about it holds.
    pub(super) fn restart(&mut self) {
        *self = Search { more: self.more, finished: self.finished, ..Search::default() };
    }

    /// Nothing can be added to the current token any more, nor can it be rejected.
    pub(super) fn end_token(&mut self) {
        (self.more, self.last) = (false, None);
    }

    pub(super) fn forget_stall(&mut self) {
        self.stalls.places.pop();
    }

    /// The same before the end of the input, where it must not go on for ever.
    pub(super) fn pardon_stall(&mut self, at: Offset, condition: usize) {
        let is_stuck = self.stalls.offset == at
            && matches!(self.stalls.places.last(), Some(&(known, _)) if known == condition);
        if is_stuck && self.stalls.pardons < FREE_PARDONS.saturating_add(at.0) {
            self.stalls.pardons += 1;
            self.forget_stall();
        }
    }
}

impl State {
    #[cold]
    #[inline(never)]
    pub(super) fn careful_code<A: Automaton, I: Input>(
        &mut self,
        automaton: &A,
        input: &mut I,
    ) -> Code {
        match self.careful_match(automaton, input) {
            Found::Match(rule) => automaton.tables().code(rule),
            Found::Unmatched => Code(UNMATCHED),
            Found::Nothing => Code(STOP),
        }
    }

    #[inline(always)]
    fn careful_match<A: Automaton, I: Input>(&mut self, automaton: &A, input: &mut I) -> Found {
        let tables = automaton.tables();
        if self.search.finished {
            return Found::Nothing;
        }
        if tables.runners_up.is_some() && core::mem::take(&mut self.search.rejected) {
            let Some(last) = self.search.last else {
                self.misuse("REJECT has no match to reject: the input has ended or changed");
                return Found::Nothing;
            };
            let found = self.runner_up(tables, input, last);
            return self.take(tables, input, found);
        }
        if !core::mem::take(&mut self.search.more) {
            self.start = self.end;
        }
        if self.end == input.bytes().len() && !self.refill(tables, input) {
            return self.end_of_text(tables, input);
        }
        let origin = Offset::of(input, self.end);
        let stalled = self.search.stalls.repeats(origin, self.condition, self.stack.len());
        let at_line_start = tables.anchors && self.line_starts_at(input, self.end);
        let state = tables.start(self.condition, at_line_start, stalled);
        let Ok(found) = self.longest(tables, input, state) else {
            self.end = input.bytes().len();
            return self.end_of_text(tables, input);
        };
        if tables.runners_up.is_some() {
            let len = found.map_or(0, |found| found.len);
            self.search.last = Some((state, self.end - self.start, len));
            self.search.runners_up = None;
        }
        let taken = self.take(tables, input, found);
        if tables.overshoots {
            self.search.memo.conclude(origin, found, Offset::of(input, self.end));
        }
        self.detour = self.search.memo.is_active();
        taken
    }

    /// The longest match, or `Err` if reading failed before that was certain.
    #[inline(always)]
    fn longest<I: Input>(
        &mut self,
        tables: &Tables<'_>,
        input: &mut I,
        mut state: usize,
    ) -> Result<Option<Match>, ()> {
        let origin = Offset::of(input, self.end);
        let (mut best, mut len) = (None, 0);
        self.search.ran_out = false;
        while state >= tables.first_open_state {
            let Some(&byte) = input.bytes().get(self.end + len) else {
                if self.refill(tables, input) {
                    continue;
                }
                self.search.ran_out = true;
                return if input.has_failed() { Err(()) } else { Ok(best) };
            };
            state = tables.next(state, byte);
            len += 1;
            if let Some(rule) = tables.accept(state) {
                best = Some(Match { rule, len });
            }
            if tables.overshoots && is_checkpoint(origin.0 + len, len) && state != DEAD {
                if let Some(ahead) = self.search.memo.visit(origin, origin + len, state) {
                    return Ok(ahead.or(best));
                }
            }
        }
        Ok(best)
    }

    /// Moves over a match without its trailing context, or over one unit if there is no match.
    #[inline(always)]
    fn take<I: Input>(&mut self, tables: &Tables<'_>, input: &I, found: Option<Match>) -> Found {
        let Some(Match { rule, len }) = found else {
            self.end += input.text().unit_at(self.end).map_or(0, |(_, len)| len);
            return Found::Unmatched;
        };
        let origin = Offset::of(input, self.end);
        let len = match tables.cut(rule) {
            Cut::Whole => len,
            Cut::Head(head) => head,
            Cut::Trail(trail) => len - trail,
            Cut::Search(start) => {
                let text = &input.bytes()[self.end..self.end + len];
                self.search.splitter.head_len(tables, start, text, origin)
            }
        };
        if len == 0 {
            self.search.stalls.record(origin, self.condition, self.stack.len());
        }
        self.end += len;
        Found::Match(rule)
    }

    /// Goes back to the start of the rejected match, and returns the next best one.
    fn runner_up<I: Input>(
        &mut self,
        tables: &Tables<'_>,
        input: &I,
        (mut state, before, longest): (usize, usize, usize),
    ) -> Option<Match> {
        let (bounds, rules) = tables.runners_up.as_ref()?;
        self.taken = (0, 0);
        let origin = self.start + before;
        self.set_line_start.take_if(|(place, _)| *place > origin);
        self.end = origin;
        let text = &input.bytes()[self.end..self.end + longest];
        let all_but_the_best = || {
            let mut matches = Vec::new();
            for (len, &byte) in (1..).zip(text) {
                state = tables.next(state, byte);
                let list = bounds.get(state)..bounds.get(state + 1);
                let rules = list.rev().filter_map(|index| Rule::new(rules.get(index)));
                matches.extend(rules.map(|rule| Match { rule, len }));
            }
            matches.pop();
            matches
        };
        self.search.runners_up.get_or_insert_with(all_but_the_best).pop()
    }

    /// All the text is consumed and no more will come: a fault, an `<<EOF>>` rule, or the end.
    fn end_of_text<I: Input>(&mut self, tables: &Tables<'_>, input: &mut I) -> Found {
        if tables.counts_lines {
            self.lines.at(input.bytes(), self.end);
        }
        (self.search.finished, self.search.last) = (input.has_failed(), None);
        if let Some(fault) = input.take_fault() {
            self.fault = Some(Pending { span: Some(fault.span()), kind: fault.into_kind() });
            (self.start, self.end, self.lines.counted) = (0, 0, 0);
            (self.begins_line, self.set_line_start, self.taken) = (false, None, (0, 0));
            return Found::Nothing;
        }
        let (offset, depth) = (Offset::of(input, self.end), self.stack.len());
        match tables.end_rule(self.condition).filter(|_| input.has_end_rules()) {
            Some(rule) if !self.search.stalls.repeats(offset, self.condition, depth) => {
                self.search.stalls.record(offset, self.condition, depth);
                self.search.ran_out = true;
                Found::Match(rule)
            }
            _ => Found::Nothing,
        }
    }

    #[inline]
    pub(super) fn extend_unmatched<I: Input>(&mut self, tables: &Tables<'_>, input: &I) {
        while let Some((_, len)) = input.text().unit_at(self.end) {
            let at_line_start = tables.anchors && self.line_starts_at(input, self.end);
            let state = tables.start(self.condition, at_line_start, false);
            if tables.next(state, input.bytes()[self.end]) != DEAD {
                break;
            }
            self.end += len;
        }
    }
}
