//! The specs that are open, the files beside them, and which scanner goes with which grammar.

use std::collections::{BTreeMap, HashSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::SystemTime;

use ryacc_support::Source;
use ryacc_support::editor::{Kind, Mention};
use serde_json::Value;

use crate::dialect::Tool;
use crate::document::Document;
use crate::uri;

/// Of a folder with more specs than this, the rest are not looked at.
const MOST_NEIGHBOURS: usize = 64;
const LARGEST_FILE: u64 = 16 << 20;

#[derive(Default)]
pub struct Workspace {
    /// By URI.
    pub open: BTreeMap<String, Arc<Document>>,
    /// The files of the folder that was last looked into, each with the time of its last change.
    on_disk: BTreeMap<PathBuf, (SystemTime, Arc<Document>)>,
}

/// A spec that is not open.
pub fn read(path: &Path) -> Option<Document> {
    let tool = Tool::of(path.file_name()?.to_str()?)?;
    path.metadata().ok().filter(|found| found.is_file() && found.len() <= LARGEST_FILE)?;
    let bytes = std::fs::read(path).ok()?;
    // An editor does not count a byte-order mark that it has read from a file.
    let text = String::from_utf8(bytes)
        .unwrap_or_else(|other| Source::new("", other.as_bytes()).text().to_owned());
    Some(Document::new(
        &uri::from_path(path),
        Value::Null,
        tool,
        text.trim_start_matches('\u{feff}'),
    ))
}

/// A grammar, if there is one, and the scanners that yield its tokens.
pub struct Family {
    pub members: Vec<Arc<Document>>,
    /// The names of the grammar's tokens, and what code puts before them.
    pub tokens: HashSet<String>,
    pub prefix: String,
}

impl Workspace {
    pub fn by_path(&self, path: &Path) -> Option<&Arc<Document>> {
        self.open
            .values()
            .find(|open| uri::to_path(&open.uri).is_some_and(|own| is_same(&own, path)))
    }

    /// The specs in the folder of `document`, with those that are open.
    fn neighbours(&mut self, document: &Document) -> Vec<Arc<Document>> {
        let folder = uri::to_path(&document.uri).and_then(|path| path.parent()?.read_dir().ok());
        let mut paths: Vec<PathBuf> =
            folder.into_iter().flatten().flatten().map(|entry| entry.path()).collect();
        paths.retain(|path| {
            Tool::of(&path.to_string_lossy()).is_some() && self.by_path(path).is_none()
        });
        paths.sort();
        let mut known = std::mem::take(&mut self.on_disk);
        let load = |path: PathBuf| {
            let time = path.metadata().ok()?.modified().ok()?;
            let kept = known.remove(&path).filter(|(then, _)| *then == time);
            let entry = kept.or_else(|| Some((time, Arc::new(read(&path)?))))?;
            Some((path, entry))
        };
        self.on_disk = paths.into_iter().take(MOST_NEIGHBOURS).filter_map(load).collect();
        self.open.values().chain(self.on_disk.values().map(|(_, file)| file)).cloned().collect()
    }

    /// A scanner goes with the grammar of whose tokens it names the most; of equals, with the one
    /// whose URI is most like its own. In another folder, it must name at least half of them.
    pub fn family(&mut self, document: &Arc<Document>) -> Family {
        let (grammars, scanners): (Vec<_>, Vec<_>) =
            self.neighbours(document).into_iter().partition(|one| one.tool == Tool::Yacc);
        let families: Vec<Family> = grammars.iter().map(Family::of).collect();
        let partner = |scanner: &Document| {
            let fit = |(index, family): (usize, &Family)| {
                let named =
                    scanner.index().mentions.iter().filter_map(|mention| family.token_in(mention));
                let (named, other) = (named.collect::<HashSet<_>>().len(), &family.members[0].uri);
                let is_near = folder(&scanner.uri) == folder(other);
                let likeness =
                    scanner.uri.bytes().zip(other.bytes()).take_while(|(a, b)| a == b).count();
                (is_near || 2 * named >= family.tokens.len().max(1)).then_some((
                    is_near && named > 0,
                    named,
                    likeness,
                    index,
                ))
            };
            families.iter().enumerate().filter_map(fit).max().map(|(.., index)| index)
        };
        let own = match document.tool {
            Tool::Yacc => grammars.iter().position(|grammar| grammar.uri == document.uri),
            Tool::Lex => partner(document),
        };
        let Some(own) = own else { return Family::of(document) };
        let mut family = Family::of(&grammars[own]);
        family.members.extend(scanners.into_iter().filter(|scanner| partner(scanner) == Some(own)));
        family
    }
}

fn folder(uri: &str) -> &str {
    uri.rsplit_once('/').map_or("", |(folder, _)| folder)
}

fn is_same(one: &Path, other: &Path) -> bool {
    one == other
        || one.canonicalize().is_ok_and(|one| other.canonicalize().is_ok_and(|other| one == other))
}

impl Family {
    fn of(document: &Arc<Document>) -> Family {
        let index = document.index();
        let tokens = index.mentions.iter().filter(|one| one.defines && one.kind == Kind::Token);
        let tokens = tokens.map(|one| one.name.clone()).collect();
        Family { members: vec![document.clone()], tokens, prefix: index.token_prefix.clone() }
    }

    /// The token that a word in a scanner's code names, perhaps as C++'s `make_NAME`.
    fn token_in<'a>(&self, word: &'a Mention) -> Option<&'a str> {
        let name = word.name.strip_prefix("make_").or(word.name.strip_prefix(&self.prefix))?;
        (word.kind == Kind::Word && self.tokens.contains(name)).then_some(name)
    }

    /// The mentions in a member, where each word has become a token or a condition, or is left out.
    pub fn mentions<'a>(&'a self, member: &'a Document) -> impl Iterator<Item = Mention> {
        let all = &member.index().mentions;
        let conditions: HashSet<&str> = all
            .iter()
            .filter(|one| one.defines && one.kind == Kind::Condition)
            .map(|one| &*one.name)
            .collect();
        all.iter().filter_map(move |one| match self.token_in(one) {
            Some(name) => Some(Mention::new(
                member.text(),
                one.place.end - name.len()..one.place.end,
                Kind::Token,
            )),
            None if one.kind != Kind::Word => Some(one.clone()),
            None => conditions
                .contains(&*one.name)
                .then(|| Mention { kind: Kind::Condition, ..one.clone() }),
        })
    }
}
