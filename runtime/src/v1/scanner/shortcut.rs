//! Shortcuts: the DFA's likeliest paths as code, which `rlex` writes in the steps that are here.
//!
//! A shortcut either gives the match that the DFA would give, or leaves the rest to the walk. As
//! code, each state has branches of its own for the processor to foresee, and each match has a
//! constant code, so that the optimiser jumps from it straight to the action.

use super::keywords::Keywords;
use super::letters::{look_up, Letters};
use super::numbers::UNMATCHED;
use super::quick::Extent;
use super::run::{block_at, last_block, Run, BLOCK};

/// How far a shortcut has come.
#[derive(Debug)]
pub(super) struct Progress {
    pub(super) token: Extent,
    /// The state at the token's end, in which the walk goes on. With none, it starts over.
    pub(super) state: Option<usize>,
}

/// The input, and the token that a shortcut is finding in it.
#[derive(Debug)]
pub struct Site<'a> {
    pub(super) bytes: &'a [u8],
    pub(super) progress: &'a mut Progress,
    /// The cursor's token, which a match replaces.
    pub(super) found: &'a mut Extent,
}

impl Site<'_> {
    /// The byte after the token, if it is at hand.
    #[inline(always)]
    pub fn peek(&self) -> Option<u8> {
        // Unoptimised, `get` is two calls.
        match self.progress.token.end {
            at if at < self.bytes.len() => Some(self.bytes[at]),
            _ => None,
        }
    }

    /// Adds that byte to the token.
    #[inline(always)]
    pub fn step(&mut self) {
        self.progress.token.end += 1;
    }

    /// Adds the bytes of a run.
    #[inline(always)]
    pub fn pass(&mut self, run: &Run) {
        self.progress.token.end = run.end(self.bytes, self.progress.token.end);
    }

    /// Makes the token its whole first character, if that is one of the first letters.
    #[inline(always)]
    pub fn first_letter(&mut self, letters: &Letters<'_>) -> bool {
        let token = &mut self.progress.token;
        let Some((len, true)) = look_up(letters.first, self.bytes, token.start) else {
            return false;
        };
        token.end = token.start + len;
        true
    }

    /// Adds later letters, and tells whether a character follows that is known to end the token.
    #[inline(always)]
    pub fn pass_letters(&mut self, letters: &Letters<'_>) -> bool {
        loop {
            match look_up(letters.later, self.bytes, self.progress.token.end) {
                Some((len, true)) => self.progress.token.end += len,
                Some((_, false)) => return true,
                None => return false,
            }
        }
    }

    /// Drops the token, and begins the next.
    #[inline(always)]
    pub fn skip(&mut self) {
        self.progress.token.start = self.progress.token.end;
    }

    /// Begins the token after one space, if there is one, and gives its first byte. Whether a space
    /// comes is hard to foresee, so this does not branch on it.
    #[inline(always)]
    pub fn skip_space(&mut self) -> Option<u8> {
        let at = self.progress.token.end;
        if at >= self.bytes.len().saturating_sub(1) {
            return None;
        }
        let (first, second) = (self.bytes[at], self.bytes[at + 1]);
        self.progress.token.end += (first == b' ') as usize;
        self.skip();
        Some(core::hint::select_unpredictable(first == b' ', second, first))
    }

    /// Ends the token. The shortcut returns this. Were the token stored in one place for all codes,
    /// that would stand between them and their actions.
    #[inline(always)]
    pub fn accept(&mut self, code: u32) -> u32 {
        *self.found = self.progress.token;
        code
    }

    /// The same for a word: its code is that of a keyword, or else `name`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn word(&mut self, keywords: &Keywords<'_>, name: u32) -> u32 {
        let Extent { start, end } = self.progress.token;
        *self.found = self.progress.token;
        if end - start >= BLOCK {
            return if keywords.some_are_longer { UNMATCHED } else { name };
        }
        match block_at(self.bytes, start) {
            Some(block) => keywords.code(block, end - start, name),
            None => last_word(keywords, self.bytes, start, end, name),
        }
    }

    /// Leaves the rest of the token to the walk, from `state`. The shortcut returns this.
    #[inline(always)]
    pub fn leave(&mut self, state: usize) -> u32 {
        self.progress.state = Some(state);
        UNMATCHED
    }
}

/// The code of a word within the last block of the text. A short input has many such.
#[cold]
#[inline(never)]
fn last_word(keywords: &Keywords<'_>, bytes: &[u8], start: usize, end: usize, name: u32) -> u32 {
    last_block(bytes, start).map_or(UNMATCHED, |block| keywords.code(&block, end - start, name))
}
