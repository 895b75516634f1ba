%{
use std::cell::RefCell;
use std::collections::HashSet;
use std::num::ParseIntError;

#[derive(Debug, PartialEq)]
pub enum Problem {
    Number(ParseIntError),
}

impl From<ParseIntError> for Problem {
    fn from(error: ParseIntError) -> Self {
        Problem::Number(error)
    }
}
%}
%token-type {Token}
%error-type {Problem}
%param {types: &RefCell<HashSet<String>>} {log: &mut Vec<ryacc_runtime::Span>}
%param {scale: u8}
%local {limit: u8 = scale * 2}
%local {calls: usize}
%%
    yy.calls += 1;
    let mut skipped = 0;
[a-z]+  { yy.log.push(yy.span()); if yy.types.borrow().contains(yytext) { Token::Type } else { Token::Name } }
[0-9]+  Token::Number(yytext.parse::<u8>()?.min(yy.limit), skipped)
" "     skipped += 1;
%%
#[derive(Debug, PartialEq)]
pub(super) enum Token {
    Type,
    Name,
    Number(u8, u8),
}
