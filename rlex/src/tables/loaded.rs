//! Tables that run without being compiled. It takes the steps that `emit::shortcuts` writes as code.

use ryacc_runtime::__v1::scanner::{self as runtime, Automaton, Site, UNMATCHED};

use super::{Fork, Shortcut, Tree};
use crate::ids::StateId;

pub struct Loaded<'a> {
    pub tables: runtime::Tables<'a>,
    pub trees: &'a [Tree],
}

/// How a shortcut ends.
enum Exit {
    Code(u32),
    NextToken,
    Again(StateId),
}

impl Automaton for Loaded<'_> {
    fn tables(&self) -> &runtime::Tables<'_> {
        &self.tables
    }

    fn shortcuts(&self, row: usize, mut site: Site<'_>) -> u32 {
        let Some(tree) = self.trees.iter().find(|tree| tree.rows.contains(&row)) else {
            return UNMATCHED;
        };
        loop {
            let first = if tree.skips_space() { site.skip_space() } else { site.peek() };
            let Some((_, shortcut)) = first.and_then(|byte| tree.after(byte)) else {
                return UNMATCHED;
            };
            site.step();
            match follow(shortcut, &mut site) {
                Exit::Code(code) => return code,
                _ => site.skip(),
            }
        }
    }
}

fn follow(shortcut: &Shortcut, site: &mut Site<'_>) -> Exit {
    match shortcut {
        Shortcut::Token(code) => Exit::Code(site.accept(*code)),
        Shortcut::Skip(run) => {
            run.iter().for_each(|run| site.pass(run.view()));
            Exit::NextToken
        }
        Shortcut::Word(word) => {
            site.pass(word.run.view());
            let ends = site.peek().is_some_and(|byte| !word.extenders.contains(byte));
            Exit::Code(match &word.keywords {
                _ if !ends => UNMATCHED,
                Some(keywords) => site.word(&keywords.view(), word.code),
                None => site.accept(word.code),
            })
        }
        Shortcut::Letters(letters) => Exit::Code(if !site.first_letter(&letters.view()) {
            UNMATCHED
        } else if site.pass_letters(&letters.view())
            || site.peek().is_some_and(|byte| letters.end.contains(byte))
        {
            site.accept(letters.code)
        } else {
            site.leave(letters.state.index())
        }),
        Shortcut::Fork(fork) => loop {
            match branch(fork, site) {
                Exit::Again(state) if state == fork.state && fork.is_loop => {}
                exit => return exit,
            }
        },
        Shortcut::Again(state) => Exit::Again(*state),
    }
}

fn branch(fork: &Fork, site: &mut Site<'_>) -> Exit {
    fork.run.iter().for_each(|run| site.pass(run.view()));
    if let Some(byte) = site.peek() {
        if let Some((_, shortcut)) = fork.edges.iter().find(|(bytes, _)| bytes.contains(byte)) {
            site.step();
            return follow(shortcut, site);
        }
        if let Some((_, code)) = fork.end.filter(|(bytes, _)| bytes.contains(byte)) {
            return Exit::Code(site.accept(code));
        }
    }
    Exit::Code(site.leave(fork.state.index()))
}
