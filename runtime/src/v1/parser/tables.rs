//! The table format, for the generator that writes it and the parser that reads it.
//!
//! Symbols are numbered with terminals first. States are numbered with those that read a token first.

/// The terminal for the end of input.
pub const END: usize = 0;
/// The terminal `error`.
pub const ERROR: usize = 1;
/// The terminal for a token that the grammar does not have.
pub const UNDEFINED: usize = 2;

/// An array of little-endian numbers, each `width` bytes: 1, 2 or 4.
#[derive(Clone, Copy, Debug)]
pub struct Numbers<'t> {
    /// The size of one number.
    pub width: usize,
    /// All of them.
    pub bytes: &'t [u8],
}

impl Numbers<'_> {
    /// The number at `index`.
    #[inline(always)]
    pub fn get(&self, index: usize) -> usize {
        match self.width {
            1 => usize::from(self.bytes[index]),
            2 => usize::from(u16::from_le_bytes(self.bytes.as_chunks().0[index])),
            _ => u32::from_le_bytes(self.bytes.as_chunks().0[index]) as usize,
        }
    }
}

/// An array of strings.
#[derive(Clone, Copy, Debug)]
pub struct Names<'t> {
    /// All of them, joined.
    pub text: &'t str,
    /// Where each starts, and where the last ends.
    pub starts: Numbers<'t>,
}

impl<'t> Names<'t> {
    /// The string at `index`.
    pub fn get(&self, index: usize) -> &'t str {
        &self.text[self.starts.get(index)..self.starts.get(index + 1)]
    }
}

/// What a state does on a terminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// Takes the token and enters this state.
    Shift(usize),
    /// Reduces by this rule.
    Reduce(usize),
    /// Reduces the top symbol to this nonterminal by a rule that leaves the values as they are.
    Pass(usize),
    /// The parse is complete.
    Accept,
    /// A syntax error.
    Reject,
}

/// The length of a rule's right side, and the nonterminal on its left.
pub type Shape = (usize, usize);

/// Full matrices, for a grammar whose tables stay small.
#[derive(Clone, Copy, Debug)]
pub struct Dense<'t> {
    /// Action codes, by state and terminal.
    pub actions: Numbers<'t>,
    /// States, by state and nonterminal.
    pub gotos: Numbers<'t>,
    /// Rows of `chain_ends`, by state and nonterminal.
    pub chains: Numbers<'t>,
    /// By row and terminal: the nonterminal at which a run of `Pass` actions ends.
    pub chain_ends: Numbers<'t>,
}

/// Sparse rows laid over one another (Tarjan and Yao): a row starts at its base, and a cell is the
/// row's own if its check is the column. Rows that differ have different bases.
#[derive(Clone, Copy, Debug)]
pub struct Packed<'t> {
    /// By state: its row of action codes, over terminals.
    pub action_bases: Numbers<'t>,
    /// By state: the row that holds what its own row does not. After that comes its default action.
    pub shared_bases: Numbers<'t>,
    /// By state: its row of states, over nonterminals.
    pub goto_bases: Numbers<'t>,
    /// By nonterminal: the state to enter when the row has none.
    pub default_gotos: Numbers<'t>,
    /// The cells of all rows.
    pub cells: Numbers<'t>,
    /// The column of each cell.
    pub checks: Numbers<'t>,
}

impl Packed<'_> {
    #[inline(always)]
    fn cell(&self, base: usize, column: usize) -> Option<usize> {
        (self.checks.get(base + column) == column).then(|| self.cells.get(base + column))
    }
}

/// How actions and gotos are stored.
#[derive(Clone, Copy, Debug)]
pub enum Layout<'t> {
    /// For speed.
    Dense(Dense<'t>),
    /// For size.
    Packed(Packed<'t>),
}

/// What a trace of the parser's steps needs.
#[derive(Clone, Copy, Debug)]
pub struct Trace<'t> {
    /// Whether to print when `YYDEBUG` is not set.
    pub by_default: bool,
    /// Each rule as text.
    pub rules: Names<'t>,
    /// Each state's number in the reports.
    pub state_numbers: Numbers<'t>,
}

/// A grammar's automaton and settings.
#[derive(Clone, Copy, Debug)]
pub struct Tables<'t> {
    /// The number of states.
    pub states: usize,
    /// The states from this one on reduce by their default action without reading a token.
    pub first_eager_state: usize,
    /// The number of terminals.
    pub terminals: usize,
    /// The number of nonterminals.
    pub nonterminals: usize,
    /// The number of rules.
    pub rules: usize,
    /// Actions and gotos.
    pub layout: Layout<'t>,
    /// By state: the code of the action for terminals that have no other.
    pub default_actions: Numbers<'t>,
    /// By state: the symbol that leads to it.
    pub state_symbols: Numbers<'t>,
    /// By rule: the length of its right side.
    pub rule_lengths: Numbers<'t>,
    /// By rule: the nonterminal on its left.
    pub rule_heads: Numbers<'t>,
    /// By symbol: its name in messages. Empty for a mid-rule action.
    pub names: Names<'t>,
    /// By terminal: 0 if repair cannot insert it, 1 if it has no value, 2 if it has a stand-in.
    pub insertable: Numbers<'t>,
    /// The most symbols that the stack may hold.
    pub max_depth: usize,
    /// Whether errors are repaired, rather than left to `error` rules.
    pub repairs: bool,
    /// Whether to make sure that a token will be shifted before reducing on it (bison's LAC).
    pub checks_ahead: bool,
    /// Whether reductions might go round for ever, so that they must be tried out first.
    pub may_loop: bool,
    /// Whether a rule mentions the end of input, which could then be shifted for ever.
    pub shifts_end: bool,
    /// Present if steps are traced.
    pub trace: Option<Trace<'t>>,
}

impl Action {
    /// The number that stands for this action, in tables with these counts.
    pub fn code(self, states: usize, rules: usize, nonterminals: usize) -> usize {
        match self {
            Action::Reject => 0,
            // Nothing leads back to state 0, so its number is free to mean `Reject`.
            Action::Shift(state) => state,
            Action::Reduce(rule) => states + rule,
            Action::Pass(nonterminal) => states + rules + nonterminal,
            Action::Accept => states + rules + nonterminals,
        }
    }
}

impl Tables<'_> {
    /// What `state` does on `terminal`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn action(&self, state: usize, terminal: usize) -> Action {
        let code = match &self.layout {
            Layout::Dense(dense) => dense.actions.get(state * self.terminals + terminal),
            Layout::Packed(packed) => packed
                .cell(packed.action_bases.get(state), terminal)
                .or_else(|| packed.cell(packed.shared_bases.get(state), terminal))
                .unwrap_or_else(|| self.default_actions.get(state)),
        };
        self.decode(code)
    }

    #[inline(always)]
    pub(super) fn decode(&self, code: usize) -> Action {
        if code.wrapping_sub(1) < self.states - 1 {
            Action::Shift(code)
        } else if code.wrapping_sub(self.states) < self.rules {
            Action::Reduce(code - self.states)
        } else if code.wrapping_sub(self.states + self.rules) < self.nonterminals {
            Action::Pass(code - self.states - self.rules)
        } else if code == 0 {
            Action::Reject
        } else {
            Action::Accept
        }
    }

    /// The rule by which `state` reduces without reading a token, if it does.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn eager_rule(&self, state: usize) -> Option<usize> {
        (state >= self.first_eager_state).then(|| self.default_actions.get(state) - self.states)
    }

    /// The shape of `rule`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn shape(&self, rule: usize) -> Shape {
        (self.rule_lengths.get(rule), self.rule_heads.get(rule))
    }

    /// The state after `nonterminal` in `state`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn goto(&self, state: usize, nonterminal: usize) -> usize {
        match &self.layout {
            Layout::Dense(dense) => dense.gotos.get(state * self.nonterminals + nonterminal),
            Layout::Packed(packed) => packed
                .cell(packed.goto_bases.get(state), nonterminal)
                .unwrap_or_else(|| packed.default_gotos.get(nonterminal)),
        }
    }

    /// The state after `Pass(nonterminal)` above `state`, and all passes that follow it on `terminal`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pass(&self, state: usize, nonterminal: usize, terminal: usize) -> usize {
        let last = match &self.layout {
            Layout::Dense(dense) => {
                let row = dense.chains.get(state * self.nonterminals + nonterminal);
                dense.chain_ends.get(row * self.terminals + terminal)
            }
            Layout::Packed(_) => nonterminal,
        };
        self.goto(state, last)
    }
}
