/* What looks like the end of an action, or like a reference, and is neither. */
%token <u8> N
%type <Vec<String>> all
%type <u8> leaves
%%
all: N leaves {
        fn first<'a>(text: &'a str) -> &'a str { &text[..1] } /* } /* nested */ } */
        // it's }
        let size = 'outer: loop { break 'outer match $1 { n @ 1..=9 => n, m@10..=19 => m - 10, _ => 0 }; };
        let double = |x: u8| { return x * 2; };
        macro_rules! twice { ($e:expr) => { $e + $e }; }
        let list = vec![$1, b'{', size, double($2), twice!(1)];
        vec!['}'.into(), "}".into(), "$1 @1".into(), r#"}"#.into(), first("{a").into(), format!("{list:?}"), "two
  lines".into()]
    };
leaves: 'r' N   { return $2; }
      | 'k' N   { if $2 > 1 { return Ok($2); } return Err("too small".into()) }
      | 'a' N   { $$ = $2; if $$ > 1 { return; } $$ = 0; }
      | 'p'     { panic!("never") }
      | 'x'     { std::process::exit(3); }
      ;
