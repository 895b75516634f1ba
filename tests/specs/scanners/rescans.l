/* The actions that move in the input. */
%option yylineno
%token-type {String}
%x MORE
%%
foobar          { let before = yytext.to_owned(); yyless(3); format!("{before}>{yytext}:{yyleng}") }
bar             yytext.to_owned()
mega-           yymore();
kludge          yytext.to_owned()
"<"             { yymore(); BEGIN(MORE); }
<MORE>[^>]      yymore();
<MORE>">"       { BEGIN(INITIAL); yytext.to_owned() }
"#"             {
                    let mut rest = String::new();
                    while let Some(next) = yyinput().filter(|&next| next != '\n') {
                        rest.push(next);
                    }
                    format!("{yytext}[{rest}]@{}", yylineno)
                }
x\n\n           { yyless(1); format!("x@{}", yylineno) }
"@"             format!("@{yylineno}")
"="[0-9]+       yylineno = yytext[1..].parse()?;
é+              { yyless(1); }
long            { yyless(5); }
stop            yyterminate();
^"%"            "first".to_owned()
"%"             format!("later:{}", YY_AT_BOL())
"$"             yy_set_bol(true);
[ \n]           ;
