//! Lossless syntax trees, beside tree-sitter's: speed, memory, edits, and what an error leaves whole.

use std::hint::black_box;
use std::ops::Range;
use std::process::Command;

use harness::cpu_seconds;
use ryacc_runtime::{Status, Tree};
use tree_sitter::{InputEdit, Parser, Point};

use crate::race::{Contestant, Sample};
use crate::{Bench, Result, repair};

/// Makes this program parse one file, given a language, a parser and the path, and end.
pub const PARSE_ONCE_FLAG: &str = "--parse-once";
const LINES: usize = 10_000;
/// An edit is timed at this many places.
const PLACES: usize = 20;

#[derive(Clone, Copy)]
struct Language {
    name: &'static str,
    ours: fn(&str) -> (Tree, bool),
    theirs: fn() -> tree_sitter::Language,
}

const JSON: Language = Language {
    name: "JSON",
    ours: tree_parsers::json::tree,
    theirs: || tree_sitter_json::LANGUAGE.into(),
};
const C: Language =
    Language { name: "C", ours: tree_parsers::c::tree, theirs: || tree_sitter_c::LANGUAGE.into() };

impl Language {
    fn their_tree(self, text: &str, old: Option<&tree_sitter::Tree>) -> Result<tree_sitter::Tree> {
        let mut parser = Parser::new();
        parser.set_language(&(self.theirs)())?;
        Ok(parser.parse(text, old).ok_or("tree-sitter gave no tree")?)
    }
}

/// Freeing the result is not timed.
fn timed<T>(work: impl FnOnce() -> T) -> Result<Sample> {
    let start = cpu_seconds();
    let _result = black_box(work());
    Ok(Sample { seconds: cpu_seconds() - start, checksum: None })
}

pub fn against_tree_sitter(bench: &Bench) -> Result<()> {
    let (json, c) = (bench.json()?, bench.c_program()?);
    for (language, input) in
        [(JSON, &json), (C, &c)].into_iter().filter(|one| bench.wants(one.0.name))
    {
        let text = &input.text;
        if !(language.ours)(text).1 {
            return Err(format!("our parser refuses the {}", language.name).into());
        }
        let contestants = vec![
            Contestant::new("parse_tree", || timed(|| (language.ours)(text))),
            Contestant::new("tree-sitter", || timed(|| language.their_tree(text, None))),
        ];
        bench.race(language.name, Some(text.len()), contestants)?;
        let peak = |parser: &str| -> Result<f64> {
            let mut command = Command::new(std::env::current_exe()?);
            command.args([PARSE_ONCE_FLAG, language.name, parser]).arg(&input.path);
            Ok(bench.measure(&command)?.0.peak_megabytes)
        };
        for parser in ["parse_tree", "tree-sitter"] {
            println!(
                "  {:40}{:9.0} MB",
                format!("{parser}, peak memory"),
                peak(parser)? - peak("none")?
            );
        }
    }
    if bench.wants("edits") {
        edits(bench, JSON, &json_lines(&json.text), ",\n")?;
        edits(bench, C, c_lines(&c.text), ";\n")?;
    }
    if bench.wants("damage") {
        damage(&c.text)?;
    }
    Ok(())
}

pub fn parse_once(language: &str, parser: &str, path: &str) -> Result<()> {
    let (language, text) =
        (if language == C.name { C } else { JSON }, std::fs::read_to_string(path)?);
    match parser {
        "parse_tree" => drop(black_box((language.ours)(&text))),
        "tree-sitter" => drop(black_box(language.their_tree(&text, None)?)),
        _ => drop(black_box(text)),
    }
    Ok(())
}

/// The first members of `text`, one on each line.
fn json_lines(text: &str) -> String {
    let (mut lines, mut closers, mut count) = (String::new(), Vec::new(), 0);
    for (_, span) in tree_parsers::json::lexer::Lexer::new(text).flatten() {
        let word = &text[span.range()];
        match word {
            "{" => closers.push('}'),
            "[" => closers.push(']'),
            "}" | "]" => drop(closers.pop()),
            "," if count == LINES => break,
            "," => count += 1,
            _ => {}
        }
        lines.extend([word, if word == "," { "\n" } else { "" }]);
    }
    lines.extend(closers.iter().rev());
    lines
}

/// The first definitions of `text`.
fn c_lines(text: &str) -> &str {
    let offset = text.match_indices('\n').nth(LINES).map_or(text.len(), |(offset, _)| offset);
    let tree = (C.ours)(text).0;
    let last = tree.root().children().find(|node| node.span().end >= offset);
    &text[..last.map_or(text.len(), |node| node.span().end)]
}

/// Times a parse after a blank is typed before `mark`, and after one is typed over it.
fn edits(bench: &Bench, language: Language, text: &str, mark: &str) -> Result<()> {
    let old = language.their_tree(text, None)?;
    let places: Vec<usize> = text.match_indices(mark).map(|(offset, _)| offset).collect();
    for (name, removed) in [("harmless", 0), ("breaking", 1)] {
        let edit = |&at: &usize| {
            let row = text[..at].matches('\n').count();
            let column = at - text[..at].rfind('\n').map_or(0, |end| end + 1);
            let mut tree = old.clone();
            tree.edit(&InputEdit {
                start_byte: at,
                old_end_byte: at + removed,
                new_end_byte: at + 1,
                start_position: Point::new(row, column),
                old_end_position: Point::new(row, column + removed),
                new_end_position: Point::new(row, column + 1),
            });
            ([&text[..at], " ", &text[at + removed..]].concat(), tree)
        };
        let edited: Vec<(String, tree_sitter::Tree)> = places
            .chunks(places.len().div_ceil(PLACES))
            .map(|some| edit(&some[some.len() / 2]))
            .collect();
        let mean = |parse: &dyn Fn(&str, &tree_sitter::Tree) -> Result<Sample>| {
            let mut seconds = 0.0;
            for (text, old) in &edited {
                seconds += parse(text, old)?.seconds / edited.len() as f64;
            }
            Ok(Sample { seconds, checksum: None })
        };
        let contestants = vec![
            Contestant::new("ours", || mean(&|text, _| timed(|| (language.ours)(text)))),
            Contestant::new("theirs", || {
                mean(&|text, old| timed(|| language.their_tree(text, Some(old))))
            }),
        ];
        let standings = bench.time(bench.rounds, name, contestants)?;
        println!(
            "\n{}, {} lines, {} kB, a {name} edit: afresh {:.2} ms, tree-sitter's reparse {:.2} ms; ratio {}",
            language.name,
            text.lines().count(),
            text.len() / 1000,
            1e3 * standings.best("ours"),
            1e3 * standings.best("theirs"),
            standings.ratio("theirs", "ours").ok_or("nothing was timed")?,
        );
    }
    Ok(())
}

/// The kind and the range of each node below the root, parents first.
type Nodes = Vec<(u32, Range<usize>)>;

fn our_nodes(text: &str) -> Result<Nodes> {
    let tree = (C.ours)(text).0;
    let nodes = tree.walk().skip(1).filter(|(_, node)| node.status() != Status::Skipped);
    let kind = |node: ryacc_runtime::Node<'_>| node.kind().0 + ((node.status() as u32) << 16);
    Ok(nodes.map(|(_, node)| (kind(node), node.span().range())).collect())
}

fn their_nodes(text: &str) -> Result<Nodes> {
    let (tree, mut nodes) = (C.their_tree(text, None)?, Nodes::new());
    let mut cursor = tree.walk();
    loop {
        if !cursor.goto_first_child() {
            while !cursor.goto_next_sibling() {
                if !cursor.goto_parent() {
                    return Ok(nodes);
                }
            }
        }
        nodes.push((cursor.node().kind_id().into(), cursor.node().byte_range()));
    }
}

/// The nodes that lie within `range`, placed from its start.
fn within(nodes: &Nodes, range: Range<usize>) -> impl Iterator<Item = (u32, Range<usize>)> {
    let Range { start, end } = range;
    let rest = nodes[nodes.partition_point(|(_, node)| node.start < start)..].iter();
    let starting = rest.take_while(move |(_, node)| node.start < end);
    let inside = starting.filter(move |(_, node)| start < node.end && node.end <= end);
    inside.map(move |(kind, node)| (*kind, node.start - start..node.end - start))
}

/// How many of the declarations that a damage does not touch keep their subtree.
fn damage(text: &str) -> Result<()> {
    let (mut untouched, mut kept, mut spotless, mut programs) = (0, [0; 2], [0; 2], 0);
    repair::each_damage(text, |damage| {
        let (before, place) = (damage.program, damage.place.clone());
        let added = format!(" {} ", damage.added);
        let after = [&before[..place.start], &added, &before[place.end..]].concat();
        let tree = (C.ours)(before).0;
        let declarations = tree.root().children().filter(|node| !node.is_token());
        let ranges = declarations.map(|node| node.span().range());
        let ranges: Vec<Range<usize>> = ranges.filter(|one| !one.contains(&place.start)).collect();
        let moved = |Range { start, end }: Range<usize>| match start < place.start {
            true => start..end,
            false => start + after.len() - before.len()..end + after.len() - before.len(),
        };
        for (index, nodes) in [our_nodes, their_nodes].into_iter().enumerate() {
            let (old, new) = (nodes(before)?, nodes(&after)?);
            let is_kept = |one: &&Range<usize>| {
                within(&old, (*one).clone()).eq(within(&new, moved((*one).clone())))
            };
            let count = ranges.iter().filter(is_kept).count();
            kept[index] += count;
            spotless[index] += usize::from(count == ranges.len());
        }
        (untouched, programs) = (untouched + ranges.len(), programs + 1);
        Ok(())
    })?;
    println!("\n{programs} damaged programs, with {untouched} untouched declarations");
    for (index, name) in ["parse_tree", "tree-sitter"].into_iter().enumerate() {
        println!(
            "  {name:14}{:8.2}% keep their subtree; all do in {:.2}% of the programs",
            100.0 * kept[index] as f64 / untouched as f64,
            100.0 * spotless[index] as f64 / programs as f64
        );
    }
    Ok(())
}
