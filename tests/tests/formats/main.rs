//! Files that a release generated must compile and run against every later runtime.
//!
//! Each folder is a format. Its `.rs` files were generated once from the specs beside them, and are
//! never generated again or edited. The specs are also generated afresh, and must behave the same.

macro_rules! format_1 {
    ($name:ident, $lexer:item, $parser:item) => {
        mod $name {
            $lexer
            $parser

            use lexer::Lexer;

            fn parse(source: &str) -> Result<Vec<(String, i64)>, ryacc_runtime::Error> {
                parser::parse(Lexer::new(source, &mut Vec::new()), source)
            }

            fn pairs(pairs: &[(&str, i64)]) -> Vec<(String, i64)> {
                pairs.iter().map(|&(name, value)| (name.to_owned(), value)).collect()
            }

            #[test]
            fn values_and_spans() {
                let source = "let lets = 1 + 2 * (3 - 1);\nlet b = 'A +- 2 % - 1 {x{y}z};10 + 2 => 3;";
                assert!(parse(source).is_err(), "`+-` gives back its `-`");
                let expected = pairs(&[("lets", 5), ("b", 264), ("10 + 2", 30)]);
                assert_eq!(parse(&source.replace("+-", "+")).unwrap(), expected);
                assert_eq!(parse("stop let").unwrap(), []);
            }

            #[test]
            fn long_input_from_memory_from_a_reader_and_pushed() {
                let source = "let name = 7 * 6; {{}}}\n".repeat(1000);
                let expected = pairs(&[("name", 42); 1000]);
                assert_eq!(parse(&source).unwrap(), expected);
                let (mut parser, mut notes) = (parser::Parser::new(&source), Vec::new());
                for item in Lexer::from_reader(source.as_bytes(), &mut notes) {
                    let (token, span) = item.unwrap();
                    parser.push(token, span).unwrap();
                }
                assert_eq!(parser.finish().unwrap(), expected);
            }

            #[test]
            fn actions_of_the_scanner() {
                let (mut notes, mut echoed) = (Vec::new(), Vec::new());
                let mut lexer = Lexer::new("$ab AB!\n# c\n0___ ~é#{}^ 1", &mut notes).echo_to(&mut echoed);
                assert_eq!(lexer.by_ref().count(), 1);
                assert_eq!((lexer.depth, lexer.yylineno()), (1, 3));
                assert_eq!(notes, ["head", "AB", "line 2, 3 bytes", "0___"]);
                assert_eq!(echoed, "~é#".as_bytes());
            }

            #[test]
            fn errors_and_repair() {
                let failure = |source: &str| {
                    let error = parse(source).unwrap_err();
                    (source[error.span().range()].to_owned(), error)
                };
                let (place, error) = failure("let = 1;");
                assert_eq!((&*place, error.expected()), ("=", &["name".to_owned()][..]));
                let (place, error) = failure("let a = 4000000000 * 4000000000;");
                assert_eq!((&*place, &*error.to_string()), ("4000000000 * 4000000000", "too large"));
                assert_eq!(failure("{").1.to_string(), "a comment is open");
                assert_eq!(failure("let a = ();").0, "()");

                let (source, mut errors) = ("let a = ; let b = 2;", 0);
                let result = parser::parse_recovering(Lexer::new(source, &mut Vec::new()), source, |_| errors += 1);
                assert_eq!((result, errors), (Some(pairs(&[("a", 0), ("b", 2)])), 1));
            }
        }
    };
}

format_1!(
    committed,
    mod lexer {
        include!("1/lexer.rs");
    },
    mod parser {
        include!("1/parser.rs");
    }
);

format_1!(
    afresh,
    mod lexer {
        ryacc_runtime::generated!("tests/formats/1/lexer.l");
    },
    mod parser {
        ryacc_runtime::generated!("tests/formats/1/parser.y");
    }
);
