//! The grammars and the report that the docs show.

use crate::Folder;

fn blocks<'a>(page: &'a str, language: &str) -> Vec<&'a str> {
    page.split("```")
        .skip(1)
        .step_by(2)
        .filter_map(|block| block.strip_prefix(language)?.strip_prefix('\n'))
        .collect()
}

fn page(path: &str) -> String {
    std::fs::read_to_string(format!("{}/../{path}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

#[test]
fn the_references_grammars_are_valid() {
    let page = page("docs/ryacc.md");
    let messages: Vec<String> = blocks(&page, "yacc")
        .into_iter()
        .map(|grammar| Folder::new(grammar).run("a.y --check").err)
        .collect();
    assert_eq!(messages, ["", ""]);
}

#[test]
fn the_readmes_report_is_real() {
    let readme = page("README.md");
    let run = Folder::new("").with("calc.y", blocks(&readme, "yacc")[0]).run("calc.y --check");
    assert!(run.err.starts_with(blocks(&readme, "text")[0]), "{}", run.err);
}
