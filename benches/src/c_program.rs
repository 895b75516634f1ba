//! A large real program in the language of `c.grammar`: SQLite, preprocessed, with a `$` before
//! each use of a typedef name.

use std::collections::HashSet;
use std::fs;
use std::process::Command;

use parsing_ours::CLexer;

use crate::inputs::Input;
use crate::{Bench, Result, tools};

/// With these and no headers, the result is standard C and the same on every machine.
const FLAGS: [&str; 7] = [
    "-E",
    "-P",
    "-undef",
    "-nostdinc",
    "-DSQLITE_OS_OTHER=1",
    "-D__attribute__(list)=",
    "-Dva_arg(list,type)=(*(type*)list)",
];
/// What the headers would have declared.
const LIBRARY_TYPES: [&str; 3] = ["size_t", "time_t", "va_list"];

impl Bench {
    pub fn c_program(&self) -> Result<Input> {
        self.input("program.c", |folder| {
            let source = self.sqlite()?.text;
            let is_include = |line: &str| {
                line.trim_start()
                    .strip_prefix('#')
                    .is_some_and(|rest| rest.trim_start().starts_with("include"))
            };
            let lines: Vec<&str> = source.lines().filter(|line| !is_include(line)).collect();
            fs::write(folder.join("whole.c"), lines.join("\n"))?;
            mark_types(&tools::run(Command::new("cc").args(FLAGS).arg(folder.join("whole.c")))?)
        })
    }
}

fn mark_types(text: &str) -> Result<String> {
    let spans =
        CLexer::new(text).map(|item| Ok(item.map_err(|error| error.to_string())?.1.range()));
    let spans = spans.collect::<Result<Vec<_>>>()?;
    let words: Vec<&str> = spans.iter().map(|span| &text[span.clone()]).collect();
    let mut types: HashSet<&str> = LIBRARY_TYPES.into();
    let (mut marked, mut copied, mut declared) = (String::new(), 0, None);
    for (index, word) in words.iter().enumerate() {
        if *word == "typedef" {
            declared = declared_name(&words[index..]).map(|offset| index + offset);
        } else if declared == Some(index) {
            types.insert(word);
        } else if types.contains(word)
            && !["struct", "union", "enum", ".", "->", "*"].contains(&words[index - 1])
        {
            marked.extend([&text[copied..spans[index].start], "$"]);
            copied = spans[index].start;
        }
    }
    Ok(marked + &text[copied..])
}

/// Where the name is in the `typedef` with which `words` begin.
fn declared_name(words: &[&str]) -> Option<usize> {
    let mut depth: usize = 0;
    words.windows(2).position(|pair| {
        depth = depth + usize::from(pair[0] == "{") - usize::from(pair[0] == "}");
        depth == 0 && [";", ")", "["].contains(&pair[1])
    })
}
