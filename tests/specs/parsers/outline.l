%{
use crate::trees::outline::Token::{self, *};
%}
%token-type {Token<'input>}
%param {sources: &'input ryacc_runtime::Sources}
%%
fn              FN
pub             PUB
[a-z]+          NAME(yytext)
[0-9]+          NUM(yytext.parse()?)
[-=;,:+*(){}]   yy.char()
#.*             COMMENT
@[^@]*@         yypush_buffer_state(yy.sources.add("included", yytext.trim_matches('@')));
"++"            { unput('1'); unput('+'); }
!               yyerror("no shouting");
[ \n]+          ;
