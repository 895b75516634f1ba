//! `%define api.tree`.

use ryacc_runtime::{ErrorKind, Event, Node, Sources, Span, Status, Tree};
use ryacc_support::random::Random;

use self::outline::{Kind, Token};
use crate::include_spec;

pub mod outline {
    ryacc_runtime::generated!("specs/parsers/outline.y");
}
include_spec!(blocks, "specs/parsers/outline_blocks.y");
include_spec!(lexer, "specs/parsers/outline.l");
include_spec!(rules, "specs/parsers/outline_rules.y");

fn parse(text: &str) -> (Tree, Vec<String>) {
    let sources = Sources::new();
    // So that the text does not start at offset 0.
    sources.add("first", if text.contains('@') { "other" } else { "" });
    let source = sources.add("main", text);
    let (tree, errors) = outline::parse_tree(source, lexer::Lexer::from_source(source, &sources));
    assert_eq!(tree.root().leaves().map(Node::text).collect::<String>(), text);
    (tree, errors.iter().map(ToString::to_string).collect())
}

fn texts(tree: &Tree, kind: Kind) -> Vec<&str> {
    tree.walk().filter(|(_, node)| node.kind() == kind).map(|(_, node)| node.text()).collect()
}

#[test]
fn lists_are_flat_and_chains_are_left_out() {
    let (tree, errors) = parse("fn f(a: t, b: u) { x = 1 + y; }");
    assert_eq!(
        tree.to_string(),
        "(file (function (visibility) fn name:NAME '(' (parameters:pair key:NAME ':' (type.name NAME)) ',' \
         (parameters:pair key:NAME ':' (type.name NAME)) ')' body:'{' (items:let name:NAME '=' \
         (value:sum (left:term NUM) operator:'+' (right:term NAME)) ';') body:'}'))"
    );
    assert!(errors.is_empty());
    let function = tree.root().children().next().unwrap();
    assert_eq!(function.child("name").unwrap().text(), "f");
    assert_eq!(
        function.labelled("parameters").map(Node::text).collect::<Vec<_>>(),
        ["a: t", "b: u"]
    );
    assert_eq!(function.child("nothing"), None);
    assert_eq!(texts(&tree, Kind::type_name), ["t", "u"]);
    assert_eq!(texts(&tree, Kind::Plus), ["+"]);
}

#[test]
fn a_node_starts_and_ends_with_its_own_tokens() {
    let (tree, _) = parse(" a = 1; # one\n fn f() {} # two\n");
    assert_eq!(texts(&tree, Kind::r#let), ["a = 1;"]);
    assert_eq!(texts(&tree, Kind::function), ["fn f() {}"]);
    let kinds: Vec<Kind> = tree.root().children().map(|node| node.kind().into()).collect();
    let (blank, comment) = (Kind::YYSKIPPED, Kind::COMMENT);
    assert_eq!(
        kinds,
        [blank, Kind::r#let, blank, comment, blank, Kind::function, blank, comment, blank]
    );
}

#[test]
fn damage_stays_near_its_error() {
    let (tree, errors) = parse("a = ; b = ? 2; c = 3 ) ; d = 4;");
    assert_eq!(
        tree.to_string(),
        "(file (let name:NAME '=' (value:term <inserted NAME>) ';') \
         (let name:NAME '=' <unmatched> (value:term NUM) ';') \
         (let name:NAME '=' (value:term NUM) <deleted ')'> ';') (let name:NAME '=' (value:term NUM) ';'))"
    );
    assert_eq!(errors.len(), 3);
    let (tree, _) = parse(&format!("a = 1; b = {} c = 3;", ") * ".repeat(20)));
    assert_eq!(texts(&tree, Kind::r#let)[0], "a = 1;");
    assert_eq!(texts(&tree, Kind::r#let).last(), Some(&"c = 3;"));
    let (tree, errors) = parse("a = !1;");
    assert_eq!((texts(&tree, Kind::YYUNDEF).len(), errors), (0, vec!["no shouting".to_owned()]));
}

#[test]
fn a_token_is_put_in_before_its_error_if_that_explains_the_next() {
    // A function cannot stand in a block, but that shows only at its `{`.
    let long = format!("xx{{{}}}", "{x,}".repeat(40));
    let text = &format!("xx{{x, {long} {long}");
    let tokens = text.char_indices().filter(|(_, one)| *one != ' ');
    let (tree, errors) = blocks::parse_tree(text, tokens.map(|(at, one)| (one, at..at + 1)));
    let parts = tree.root().children().filter(|node| !node.is_token());
    assert_eq!(parts.map(Node::text).collect::<Vec<_>>(), ["xx{x,", &long, &long]);
    let errors: Vec<String> = errors.iter().map(|one| format!("{} {one}", one.span())).collect();
    assert_eq!(errors, ["5..5 syntax error: missing '}'"]);
}

#[test]
fn an_error_rule_gets_what_it_stands_for() {
    let parse = |text: &str| {
        let tokens = text.char_indices().filter(|(_, one)| *one != ' ');
        rules::parse_tree(text, tokens.map(|(at, one)| (one, at..at + 1)))
    };
    let (tree, errors) = parse("x; x + + x ; x;");
    assert_eq!(
        tree.to_string(),
        "(lines (line (sum 'x') ';') (line (error (sum 'x') '+' <deleted '+'> <deleted 'x'>) ';') (line (sum 'x') ';'))"
    );
    let error = tree.root().node_at(5).unwrap().parent().unwrap();
    assert_eq!(
        (error.kind().into(), error.text(), errors.len()),
        (rules::Kind::error, "x + + x", 1)
    );

    let (tree, errors) = parse("x+x+x; x;");
    assert!(matches!(errors[0].kind(), ErrorKind::Ambiguous { .. }));
    assert!(tree.walk().all(|(_, node)| matches!(node.status(), Status::Parsed | Status::Skipped)));
    assert_eq!(tree.root().children().filter(|node| node.kind() == rules::Kind::line).count(), 2);
    assert_eq!(rules::parse_tree(b"\xff", [('x', 0..1)]).0.root().bytes(), b"\xff");
}

#[test]
fn tokens_from_elsewhere_are_empty() {
    let (tree, errors) = parse("a = 1; @b = 2;@ c = 3++;");
    assert_eq!((texts(&tree, Kind::r#let), errors), (vec!["a = 1;", "", "c = 3++;"], vec![]));
}

#[test]
fn the_other_parsers_pass_over_trivia_and_run_actions() {
    let tokens = || {
        [Token::COMMENT, Token::NAME("a"), '='.into(), Token::COMMENT, Token::NUM(1), ';'.into()]
    };
    let mut count = 0;
    outline::parse(tokens(), &mut count).unwrap();
    outline::parse_recovering(tokens(), &mut count, |error| panic!("{error}")).unwrap();
    let mut parser = outline::Parser::new(&mut count);
    tokens().into_iter().for_each(|token| parser.push(token, Span::default()).unwrap());
    parser.finish().unwrap();
    let mut parser = outline::RecoveringParser::new(&mut count);
    tokens()
        .into_iter()
        .for_each(|token| parser.push(token, Span::default(), |error| panic!("{error}")));
    parser.finish(|error| panic!("{error}")).unwrap();
    assert_eq!(count, 4);
    assert_eq!(outline::expected_after(tokens().into_iter().take(2)).unwrap(), ["'='"]);
    assert_eq!(
        outline::parse_sum_tree("1", [(Token::NUM(1), 0..1)]).0.to_string(),
        "(sum (term NUM))"
    );
}

#[test]
fn leaves_spell_random_text() {
    let pieces = [
        "fn",
        "pub",
        "a",
        "1",
        " ",
        "\n",
        "#",
        "@",
        "++",
        "!",
        "é",
        "=",
        ";",
        "(",
        ")",
        "{",
        "}",
        ",",
        ":",
        "99999999999999999999",
    ];
    let mut random = Random::new(7);
    for _ in 0..150 {
        parse(&(0..random.below(14)).map(|_| *random.pick(&pieces)).collect::<String>());
    }
}

#[test]
fn a_deep_tree_needs_no_stack_and_goes_to_another_thread() {
    let depth = 50_000;
    let (tree, errors) = parse(&format!("a = {}1{};", "(".repeat(depth), ")".repeat(depth)));
    assert!(errors.is_empty());
    let look = || {
        let number = tree.root().leaves().find(|leaf| leaf.kind() == Kind::NUM).unwrap();
        assert_eq!(tree.root().node_at(number.span().start), Some(number));
        assert_eq!(number.ancestors().count(), depth + 3);
        assert_eq!(tree.clone().to_string().matches("term").count(), depth + 1);
    };
    std::thread::scope(|scope| {
        std::thread::Builder::new().stack_size(1 << 16).spawn_scoped(scope, look).unwrap();
    });
}

#[test]
fn rowan_takes_the_events() {
    let text = "a = 1 # no end\nfn f() { b = ?; }";
    let (tree, _) = parse(text);
    let mut builder = rowan::GreenNodeBuilder::new();
    for event in tree.root().events() {
        let kind = |node: Node| rowan::SyntaxKind(node.kind().0 as u16);
        match event {
            Event::Enter(node) if node.is_token() => builder.token(kind(node), node.text()),
            Event::Enter(node) => builder.start_node(kind(node)),
            Event::Leave(node) if !node.is_token() => builder.finish_node(),
            Event::Leave(_) => {}
        }
    }
    let green = builder.finish();
    assert_eq!(green.to_string(), text);
    let nodes = green.children().filter_map(|child| child.into_node());
    let nodes: Vec<(u16, String)> = nodes.map(|node| (node.kind().0, node.to_string())).collect();
    let expected = [(Kind::r#let, "a = 1"), (Kind::function, "fn f() { b = ?; }")];
    assert_eq!(nodes, expected.map(|(kind, text)| (kind as u16, text.to_owned())));
}
