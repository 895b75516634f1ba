/* Nothing in these actions ends one early, and no comment here is a rule or an action. */
%token-type {String}
%%
a   { '}'.to_string() }
b   { "}".to_owned() }
/* unindented, between two rules */
c   { r#"}"#.to_owned() }      /* after an action */
// a line comment
d   { char::from(b'{').to_string() }
    /* indented,
       over two lines */
e   { /* } /* nested */ } */ "e".to_owned() }
f   { // it's }
        "f".to_owned()
    }
g   { fn same<'a>(text: &'a str, _: &str) -> &'a str { text } same("g", "").to_owned() }
h   { 'outer: loop { for n in 0.. { if n == yyleng { break 'outer format!("{yytext}{n}") } } } }
i   | /* after a bar */
j   { match yyleng { n @ 1..=9 => n.to_string(), _ => String::new() } }
k   "two
lines".to_owned()
