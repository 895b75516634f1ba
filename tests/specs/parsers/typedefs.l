%{
use super::typedefs::Token::{self, *};
use std::cell::RefCell;
%}
%token-type {Token<'input>}
%param {scopes: &RefCell<Vec<Vec<(&'input str, bool)>>>}
%%
typedef     TYPEDEF
int         INT
[a-z]+      {
    let is_type = yy.scopes.borrow().iter().flatten().rfind(|(name, _)| *name == yytext).is_some_and(|(_, is_type)| *is_type);
    if is_type { TYPE_NAME(yytext) } else { NAME(yytext) }
}
[*;{}]      yy.char()
" "+        ;
