use std::path::{Path, PathBuf};

use ryacc_runtime::{Node, Tree};
use yacc_layout::{Kind, lay_out, read};

fn laid_out(text: &str) -> String {
    String::from_utf8(lay_out(&read(text.as_bytes()).unwrap())).unwrap()
}

#[test]
fn each_alternative_gets_a_line_and_comments_stay() {
    let untidy = "%token<i64>  NUM %left '+' // loose\n%%\n// Sums.\nsum[out] :sum '+'NUM [n]{ f(r#\"\"}\"#, '}') }|\n\
                  /* alone */ pair( NUM ,NUM ) * pair(a,b):( a|b ) ; %%\n  rest ";
    let tidy = "\
%token <i64> NUM
%left '+' // loose

%%

// Sums.
sum[out]
    : sum '+' NUM[n] { f(r#\"\"}\"#, '}') }
    |
      /* alone */ pair(NUM, NUM)*

pair(a, b)
    : (a | b)
    ;

%%
  rest \n";
    assert_eq!(laid_out(untidy), tidy);
    let foreign = |text: &str| format!("\u{feff}{}", text.replace('\n', "\r\n"));
    assert_eq!(laid_out(&foreign(untidy)), foreign(tidy));
}

#[test]
fn a_broken_grammar_is_refused() {
    let message = |text: &str| read(text.as_bytes()).unwrap_err()[0].to_string();
    assert_eq!(message("%%\ns: a { b"), "this code is never closed");
    assert_eq!(message("%%\ns: (a ;"), "syntax error: missing ')'");
}

fn find_grammars(folder: &Path, found: &mut Vec<PathBuf>) {
    for entry in std::fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir()
            && !["target", "node_modules", ".git"].iter().any(|name| path.ends_with(name))
        {
            find_grammars(&path, found);
        } else if path.extension().is_some_and(|extension| extension == "y") {
            found.push(path);
        }
    }
}

/// ryacc's parser, which under a trace has the text of each rule beside the tables.
fn parser(text: &[u8]) -> String {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{}.y", std::process::id()));
    std::fs::write(&path, text).unwrap();
    let builder = ryacc::Builder::new(&path).ignore_actions(true).allow_conflicts(true).trace(true);
    let code = builder.generate().unwrap().code().to_owned();
    std::fs::remove_file(path).unwrap();
    code
}

/// The grammar as the tree has it: a whole rule for each alternative, with no code.
fn skeleton(tree: &Tree) -> Vec<u8> {
    let mut lines = Vec::new();
    for node in tree.root().children() {
        match node.kind().into() {
            Kind::declaration | Kind::SEPARATOR | Kind::ATTRIBUTE | Kind::COMMENT => {
                lines.push(node.bytes().to_vec())
            }
            Kind::rule => {
                let parameters = node.child("parameters").map_or("", Node::text);
                for alternative in node.children().filter(|one| one.kind() == Kind::alternative) {
                    let parts = alternative.children().map(|part| match part.kind().into() {
                        Kind::term | Kind::setting | Kind::LABEL => part.text(),
                        Kind::action if part.bytes().starts_with(b"%?") => "%?{}",
                        Kind::action => "{}",
                        _ => "",
                    });
                    let (name, body) =
                        (node.child("name").unwrap().text(), parts.collect::<Vec<_>>());
                    lines.push(format!("{name}{parameters}: {} ;", body.join(" ")).into_bytes());
                }
            }
            _ => {}
        }
    }
    lines.join(&b'\n')
}

/// It takes the grammars of the project, or those in the folder that `GRAMMARS` names.
#[test]
fn real_grammars_keep_their_meaning() {
    let mut paths = Vec::new();
    find_grammars(Path::new(&std::env::var("GRAMMARS").unwrap_or("../..".into())), &mut paths);
    assert!(!paths.is_empty());
    for path in paths {
        println!("{}", path.display());
        let text = std::fs::read(&path).unwrap();
        let tree = read(&text).unwrap();
        let once = lay_out(&tree);
        assert!(lay_out(&read(&once).unwrap()) == once, "a second run changes it");
        let solid =
            |text: &[u8]| text.iter().copied().filter(|byte| *byte > b' ').collect::<Vec<u8>>();
        assert!(solid(&once) == solid(&text), "more than blanks have changed");
        let expected = parser(&text);
        assert!(parser(&once) == expected, "the tables have changed");
        assert!(parser(&skeleton(&tree)) == expected, "ryacc reads other rules");
    }
}
