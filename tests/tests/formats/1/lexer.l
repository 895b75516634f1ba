/* As many of the runtime's entry points as one scanner can call. */
%{
use super::parser::Token;
%}
%option yylineno stack default
%token-type {Token}
%param {notes: &mut Vec<String>}
%local {depth: usize = 0}
%x COMMENT
%%
[ \n]+                  ;
let                     Token::LET
stop                    Token::STOP
[a-z]+                  Token::NAME
"=>"                    Token::ARROW
[0-9]+                  Token::NUM(yytext.parse()?)
[0-9]+/" "*"%"          Token::NUM(yytext.parse::<i64>()? * 100)
"$"/[a-z]+              yy.notes.push("head".into());
[A-Z]+/"!"              yy.notes.push(yytext.into());
"%"|"!"                 ;
^"#".*                  yy.notes.push(format!("line {yylineno}, {yyleng} bytes"));
"0_"                    yymore();
"_"+                    yy.notes.push(yytext.into());
"+-"                    { yyless(1); '+' }
"'"                     yyinput().map(|quoted| Token::NUM(quoted as i64))
"~"                     ECHO;
"^"                     yyterminate();
[-+*=;()]               yy.char()
<*>"{"                  { yy.depth += 1; yy_push_state(COMMENT); }
<COMMENT>"}"            yy_pop_state();
<COMMENT>"}}}"          BEGIN(INITIAL);
<COMMENT>[^{}]+         ;
<COMMENT><<EOF>>        Err("a comment is open")?
