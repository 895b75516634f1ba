//! `parse_tree` on random grammars and random text.

use ryacc_runtime::{Error, Node, Span, Status, Tree};
use ryacc_support::random::Random;

use super::{Kind, analyse, grammars, inputs};
use crate::grammar::SymbolId;
use crate::interpret::{self, Token};
use crate::options::Construction;
use crate::tables::{Needs, OwnedOutline, OwnedTables};

const SETTINGS: [&str; 8] = [
    "",
    "%define parse.repair false",
    "%define parse.repair always",
    "%define api.tree.chains false",
    "%flat s t",
    "%inline t",
    "%glr-parser",
    "%define parse.max-depth 3",
];

/// Each piece of a text: what the scanner gives for it, if anything, and its span.
type Pieces = Vec<(Option<Result<SymbolId, ()>>, Span)>;

/// `x` is a token, `#` trivia, `?` unmatched, and `é` skipped.
fn spell(input: &[SymbolId], trivia: SymbolId, random: &mut Random) -> (String, Pieces) {
    let (mut text, mut pieces) = (String::new(), Vec::new());
    let has_strays = random.below(4) == 0;
    for token in input.iter().map(Some).chain([None]) {
        let mut add = |piece: &str, item| {
            pieces.push((item, Span::new(text.len(), text.len() + piece.len())));
            text += piece;
        };
        for _ in 0..random.below(3) {
            match random.below(6) {
                0 => add("#", Some(Ok(trivia))),
                1 if has_strays => add("?", Some(Err(()))),
                _ => add("é", None),
            }
        }
        token.into_iter().for_each(|&token| add("x", Some(Ok(token))));
    }
    (text, pieces)
}

fn tokens(pieces: &Pieces) -> impl Iterator<Item = Result<(Token, Span), Error>> {
    pieces.iter().filter_map(|&(item, span)| {
        Some(item?.map(|id| (Token(id, None), span)).map_err(|()| Error::at(span, "unmatched")))
    })
}

/// Checks what holds for every tree.
fn check(tree: &Tree, text: &str) {
    assert_eq!(tree.root().leaves().map(Node::text).collect::<String>(), text);
    assert_eq!((tree.root().name(), tree.root().parent()), ("s", None));
    for (depth, node) in tree.walk() {
        assert_eq!((node.text(), node.ancestors().count()), (&text[node.span().range()], depth));
        let (mut offset, mut previous) = (node.span().start, None);
        for child in node.children() {
            assert_eq!((child.span().start, child.parent()), (offset, Some(node)));
            assert_eq!(child.previous_sibling(), previous);
            (offset, previous) = (child.span().end, Some(child));
        }
        assert!(node.is_token() || offset == node.span().end);
        assert!(node.status() != Status::Inserted || node.text().is_empty());
        for offset in node.span().range().filter(|_| node.is_token()) {
            assert_eq!(tree.root().node_at(offset), Some(node));
        }
    }
}

#[test]
fn leaves_spell_any_input_and_say_what_they_are() {
    let (mut random, mut clean, mut broken) = (Random::new(19), 0, 0);
    let texts = grammars(191, 160, Kind::Plain).chain(grammars(192, 240, Kind::ErrorRules));
    for (rules, setting) in texts.zip(SETTINGS.iter().cycle()) {
        let spec = format!("%define api.tree\n{setting}\n{rules}%trivia NOTE\n");
        let Some(analysis) = analyse(&spec, Construction::Lalr) else { continue };
        let grammar = &analysis.grammar;
        let trivia = grammar.terminals().next_back().unwrap();
        let outline = OwnedOutline::new(&analysis, Needs::default());
        let tables = OwnedTables::new(&analysis, &Needs::default());
        for mut input in inputs(grammar, &mut random, 8) {
            input.retain(|&token| token != trivia);
            let (text, mut pieces) = spell(&input, trivia, &mut random);
            let (tree, errors) = interpret::parse_tree(grammar, &outline, &text, tokens(&pieces));
            let context = format!("{spec}{input:?} {text}\n{tree:#}");
            check(&tree, &text);
            for &(item, span) in &pieces {
                let leaf = tree.root().node_at(span.start).unwrap();
                let is_right = match (item, leaf.status()) {
                    (None, status) => status == Status::Skipped && leaf.name() == "skipped text",
                    (Some(Err(())), status) => status == Status::Unmatched && leaf.span() == span,
                    (Some(Ok(token)), status) => {
                        (leaf.kind().0, leaf.span()) == (token.0, span)
                            && (status == Status::Skipped) == (token == trivia)
                            && (status != Status::Deleted || !errors.is_empty())
                    }
                };
                assert!(is_right, "{span} in {context}");
            }

            let is_needed = |item: &Result<(Token, Span), Error>| !matches!(item, Ok((Token(token, _), _)) if *token == trivia);
            let plain = interpret::parse(&tables, 0, tokens(&pieces).filter(is_needed), &mut drop);
            assert_eq!(plain.is_ok(), errors.is_empty(), "{context}");
            *if plain.is_ok() { &mut clean } else { &mut broken } += 1;
            if let (Ok(plain), false) =
                (plain, setting.contains("chains") || setting.contains("flat"))
            {
                assert_eq!(tree.to_string(), plain.to_string(), "{context}");
            }

            // As after includes and pushback: overlapping, out of order, or in another text.
            for (_, span) in &mut pieces {
                if random.below(3) == 0 {
                    *span = Span::new(random.below(text.len() + 4), random.below(text.len() + 4));
                }
            }
            check(&interpret::parse_tree(grammar, &outline, &text, tokens(&pieces)).0, &text);
        }
    }
    assert!(clean > 400 && broken > 1000, "{clean} {broken}");
}
