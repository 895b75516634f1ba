//! Takes the examples out of a page of Markdown.

/// A file of the repository.
pub fn read(path: &str) -> String {
    std::fs::read_to_string(format!("{}/../{path}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

/// Each fenced block, after its language.
pub fn all_blocks(page: &str) -> impl Iterator<Item = (&str, &str)> {
    page.split("```").skip(1).step_by(2).filter_map(|block| block.split_once('\n'))
}

/// The fenced blocks in `language`. There must be `N`, so that a new one does not go untested.
#[track_caller]
pub fn blocks<'a, const N: usize>(page: &'a str, language: &str) -> [&'a str; N] {
    let found: Vec<&str> =
        all_blocks(page).filter(|block| block.0 == language).map(|block| block.1).collect();
    found.try_into().expect("the test knows each block of the page")
}

/// The cells of each row in the first table below `heading`.
pub fn table(page: &str, heading: &str) -> Vec<Vec<String>> {
    let lines = page.split_once(&format!("# {heading}\n")).unwrap().1.lines();
    let rows =
        lines.skip_while(|line| !line.starts_with('|')).take_while(|line| line.starts_with('|'));
    let cells = |row: &str| {
        row[2..row.len() - 2].split(" | ").map(|cell| cell.replace("\\|", "|")).collect()
    };
    rows.skip(2).map(cells).collect()
}

/// What `text` has in backquotes.
pub fn code(text: &str) -> impl Iterator<Item = &str> {
    text.split('`').skip(1).step_by(2)
}
