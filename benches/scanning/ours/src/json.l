/* JSON, as RFC 8259 has it. */
%{
#[derive(Clone, Copy)]
pub enum Token {
    Number, String, LeftBrace, RightBrace, LeftBracket, RightBracket, Colon, Comma, True, False,
    Null,
}
use Token::*;
%}
%token-type {Token}
%%
[ \t\n\r]+          ;
-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)?  Number
\"([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*\"  String
"{"                 LeftBrace
"}"                 RightBrace
"["                 LeftBracket
"]"                 RightBracket
":"                 Colon
","                 Comma
"true"              True
"false"             False
"null"              Null
