//! Lays out a yacc grammar. Only blanks change, so comments and code stay as they are.

use ryacc_runtime::{Error, Node, Tree};

pub use crate::parser::Kind;

mod lexer {
    ryacc_runtime::generated!("src/yacc.l");
}
mod parser {
    ryacc_runtime::generated!("src/yacc.y");
}

const BYTE_ORDER_MARK: &[u8] = b"\xef\xbb\xbf";

/// The tree of a grammar whose code is Rust or C.
pub fn read(text: &[u8]) -> Result<Tree, Vec<Error>> {
    let start = if text.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK.len() } else { 0 };
    // Blanks in place of the mark keep the offsets right.
    let blanked = [&b"   "[..start], &text[start..]].concat();
    let attempt = |comments_nest: bool| match parser::parse_tree(
        text,
        lexer::Lexer::new(&blanked, comments_nest),
    ) {
        (tree, errors) if errors.is_empty() => Ok(tree),
        (_, errors) => Err(errors),
    };
    attempt(true).or_else(|errors| attempt(false).or(Err(errors)))
}

/// Where a token goes.
#[derive(Clone, Copy, PartialEq)]
enum Position {
    /// Right after the token before.
    Joined,
    /// After a blank, or on a new line if it was on one.
    Apart,
    /// On a new line.
    Line,
    /// After an empty line.
    Paragraph,
}

/// The position of `token`, and its indent if it starts a line.
fn place(token: Node<'_>, previous: Option<Node<'_>>) -> (Position, usize) {
    let (Some(parent), Some(previous)) = (token.parent(), previous) else {
        return (Position::Line, 0);
    };
    let (kind, before) = (Kind::from(token.kind()), Kind::from(previous.kind()));
    let touches = previous.span().end == token.span().start;
    match (Kind::from(parent.kind()), kind) {
        (Kind::rule, Kind::HEAD) if previous.text() == "%inline" => (Position::Apart, 0),
        (_, Kind::SEPARATOR | Kind::EPILOGUE | Kind::HEAD) => (Position::Paragraph, 0),
        (Kind::declaration, _) if token.previous_sibling().is_none() => {
            let follows_rule = previous.ancestors().any(|node| node.kind() == Kind::rule);
            let is_apart = follows_rule || before == Kind::SEPARATOR;
            (if is_apart { Position::Paragraph } else { Position::Line }, 0)
        }
        (Kind::declaration, Kind::Equals) if touches => (Position::Joined, 4),
        (Kind::declaration, _) if touches && before != Kind::DIRECTIVE => (Position::Joined, 4),
        (Kind::declaration, _) => (Position::Apart, 4),
        (Kind::rule, Kind::Colon | Kind::Or | Kind::Semicolon) => (Position::Line, 4),
        (_, Kind::LABEL | Kind::Comma | Kind::CloseParen) => (Position::Joined, 6),
        (_, Kind::Question | Kind::Star | Kind::Plus) => (Position::Joined, 6),
        (Kind::action, _) if matches!(before, Kind::TAG | Kind::PREDICATE) && touches => {
            (Position::Joined, 6)
        }
        _ if matches!(before, Kind::OpenParen | Kind::CALLEE | Kind::HEAD) => (Position::Joined, 6),
        _ => (Position::Apart, 6),
    }
}

/// The grammar with each declaration and each alternative on a line of its own.
pub fn lay_out(tree: &Tree) -> Vec<u8> {
    let text = tree.root().bytes();
    let first_line = text.split(|&byte| byte == b'\n').next().unwrap_or_default();
    let line_end: &[u8] = if first_line.ends_with(b"\r") { b"\r\n" } else { b"\n" };
    let mark = if text.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK } else { &[] };
    let mut out = mark.to_vec();
    let mut write = |leaf: Node<'_>, line_ends: usize, indent: usize| {
        if out.len() > mark.len() {
            out.extend(line_end.repeat(line_ends.min(2)));
            out.extend(b" ".repeat(indent));
        }
        out.extend(leaf.bytes());
    };
    // The comments since the last token, each with the number of line ends before it.
    let (mut comments, mut line_ends, mut previous) = (Vec::new(), 0, None);
    for leaf in tree.root().leaves() {
        match Kind::from(leaf.kind()) {
            Kind::YYSKIPPED => {
                line_ends = leaf.bytes().iter().filter(|&&byte| byte == b'\n').count();
                continue;
            }
            Kind::COMMENT | Kind::ATTRIBUTE => comments.push((leaf, line_ends)),
            _ => {
                let (position, indent) = place(leaf, previous);
                let is_joined = position == Position::Joined && comments.is_empty();
                // The empty line goes above the comments that have lines of their own.
                let mut wanted = if position == Position::Paragraph { 2 } else { 1 };
                if matches!(position, Position::Line | Position::Paragraph) {
                    line_ends = line_ends.max(1);
                }
                for (piece, line_ends) in comments.drain(..).chain([(leaf, line_ends)]) {
                    match line_ends {
                        _ if is_joined => write(piece, 0, 0),
                        0 => write(piece, 0, 1),
                        _ => write(piece, line_ends.max(std::mem::replace(&mut wanted, 1)), indent),
                    }
                }
                previous = Some(leaf);
            }
        }
        line_ends = 0;
    }
    for (comment, line_ends) in comments {
        write(comment, line_ends, usize::from(line_ends == 0));
    }
    if !out.ends_with(b"\n") {
        out.extend(line_end);
    }
    out
}
