//! Generates every spec below `specs/` and those of each format, for the tests to include.

use std::path::PathBuf;

fn main() {
    specs("specs/scanners", "l").iter().for_each(rlex::build);
    specs("specs/parsers", "l").iter().for_each(rlex::build);
    rlex::build("tests/formats/1/lexer.l");
    ryacc::build("tests/formats/1/parser.y");
    for path in specs("specs/parsers", "y") {
        // One grammar has cycles on purpose.
        let warnings = if path.ends_with("endless.y") { "none" } else { "error" };
        let builder = ryacc::Builder::new(&path).warnings(warnings);
        builder.ignore_actions(path.ends_with("tree.y")).build().expect("the grammar is valid");
    }
}

/// The files in a folder that have an extension, in order.
fn specs(folder: &str, extension: &str) -> Vec<PathBuf> {
    println!("cargo:rerun-if-changed={folder}");
    let entries = std::fs::read_dir(folder).expect("the folder of specs can be listed");
    let mut paths: Vec<PathBuf> =
        entries.map(|entry| entry.expect("an entry can be read").path()).collect();
    paths.retain(|path| path.extension().is_some_and(|found| found == extension));
    paths.sort();
    paths
}
