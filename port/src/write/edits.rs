//! Replaces pieces of a file, and keeps all between them as it is.

use crate::project::Place;
use crate::translate::Lines;

struct Edit {
    place: Place,
    lines: Lines,
    /// Where the action starts that this is the translation of.
    action: Option<usize>,
}

pub struct Edits<'a> {
    pub file: usize,
    pub text: &'a str,
    list: Vec<Edit>,
}

pub struct Written {
    pub text: String,
    /// Where each action is now, and where it started.
    pub actions: Vec<(Place, usize)>,
}

/// Whether a line of ours may end in a comment.
fn is_open(line: &str) -> bool {
    line.contains("//")
}

impl<'a> Edits<'a> {
    pub fn new(file: usize, text: &'a str) -> Self {
        Edits { file, text, list: Vec::new() }
    }

    /// Later lines are indented as the line is on which the piece starts. Of two edits at one place,
    /// both are written.
    pub fn replace(&mut self, place: Place, lines: Lines) {
        self.list.push(Edit { place, lines, action: None });
    }

    /// Puts whole lines before the line that starts at `offset`.
    pub fn insert(&mut self, offset: usize, mut lines: Lines) {
        if !lines.is_empty() {
            lines.push(String::new());
            self.replace(offset..offset, lines);
        }
    }

    /// Puts the import and `items` into the first `%{ %}`. If there is none, it gives a new one.
    pub fn open(&mut self, prologues: &[Place], items: Lines) -> Lines {
        let lines = [vec!["use crate::*;".to_owned()], items].concat();
        match prologues.iter().find(|place| {
            self.text[..place.start].ends_with("%{") && self.text[place.start..].starts_with('\n')
        }) {
            Some(first) => {
                self.insert(first.start + 1, lines);
                Lines::new()
            }
            None => [vec!["%{".to_owned()], lines, vec!["%}".to_owned()]].concat(),
        }
    }

    /// Replaces an action, on one line if it was so before and still fits.
    pub fn action(&mut self, place: Place, lines: Lines, may_be_bare: bool) {
        let original = &self.text[place.clone()];
        let joined = lines.iter().map(|line| line.trim()).collect::<Vec<_>>().join(" ");
        let is_short = !is_open(&joined)
            && (lines.len() < 2 || !original.contains('\n') && joined.len() < 100);
        let lines = match &lines[..] {
            [] => {
                vec![if may_be_bare && !original.starts_with('{') { ";" } else { "{}" }.to_owned()]
            }
            [only]
                if is_short
                    && may_be_bare
                    && !original.starts_with('{')
                    && !only.starts_with('/') =>
            {
                lines
            }
            _ if is_short => vec![format!("{{ {joined} }}")],
            _ => crate::rust::braced("", lines),
        };
        self.list.push(Edit { action: Some(place.start), place, lines });
    }

    /// Whether a place is inside one that is replaced.
    pub fn covers(&self, place: &Place) -> bool {
        self.list.iter().any(|edit| edit.place.start <= place.start && place.end <= edit.place.end)
    }

    pub fn apply(mut self) -> Written {
        self.list.sort_by_key(|edit| (edit.place.start, !edit.place.is_empty()));
        let (mut written, mut done) = (Written { text: String::new(), actions: Vec::new() }, 0);
        for Edit { place, lines, action } in self.list {
            let text = &mut written.text;
            let follows_edit = place.start < done;
            *text += self.text.get(done..place.start).unwrap_or_default();
            done = done.max(place.end);
            let line = &self.text[self.text[..place.start].rfind('\n').map_or(0, |at| at + 1)..];
            let indentation = &line[..line.len() - line.trim_start_matches([' ', '\t']).len()];
            let newline = format!(
                "\n{}",
                if place.is_empty() && action.is_none() { "" } else { indentation }
            );
            let rest = self.text[done..].split_inclusive('\n').next().unwrap_or_default();
            let kept = text.trim_end_matches([' ', '\t']);
            if lines.is_empty()
                && !follows_edit
                && rest.trim().is_empty()
                && (kept.is_empty() || kept.ends_with('\n'))
            {
                text.truncate(kept.len());
                done += rest.len();
                continue;
            }
            *text += if follows_edit && !lines.is_empty() { &newline } else { "" };
            let start = text.len();
            *text += &lines.join(&newline);
            written.actions.extend(action.map(|action| (start..text.len(), action)));
            *text += if lines.last().is_some_and(|last| is_open(last)) && !rest.trim().is_empty() {
                &newline
            } else {
                ""
            };
        }
        written.text += &self.text[done..];
        written
    }
}
