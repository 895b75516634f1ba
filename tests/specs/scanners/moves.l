/* Tokens that shortcuts find, amid actions that move the scanner. */
%option yylineno stack
%token-type {usize}
%x QUOTED
%s NESTED
%%
[ \n]               ;
if                  1
iffy                return 2;
[a-z]+              3
"+"                 |
"-"                 4
<NESTED>[0-9]+      300
[0-9]+(\.[0-9]+)?   10 + yyleng
^"#"                5
"#"                 6
"<"[a-z]+           { yyless(2); 7 }
"&"                 yymore();
"%"                 { yyinput(); 8 }
"="/[0-9]+          9
"@"                 1000 + yylineno
\"                  BEGIN(QUOTED);
<QUOTED>[a-z ]+     200
<QUOTED>\"          BEGIN(INITIAL);
"("                 yy_push_state(NESTED);
<NESTED>")"         yy_pop_state();
"/*"[^*]*"*/"       ;
