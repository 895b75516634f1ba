/* Python's layout: INDENT and DEDENT tokens. */
%{
#[derive(Debug, PartialEq)]
pub enum Token {
    Indent,
    Dedent,
    Word(String),
}
%}
%token-type {Token}
%local {indents: Vec<usize>}
%x LINE
%%
" "*\n      ;
" "*[^ \n]  {
    let (width, open) = (yytext.len() - yytext.trim_start().len(), yy.indents.last().copied().unwrap_or(0));
    if width < open {
        yy.indents.pop();
        yyless(0);
        return Token::Dedent;
    }
    yyless(width);
    BEGIN(LINE);
    if width > open {
        yy.indents.push(width);
        return Token::Indent;
    }
}
<LINE>{
    [^ \n]+ Token::Word(yytext.to_owned())
    " "     ;
    \n      BEGIN(INITIAL);
}
<<EOF>>     yy.indents.pop().map(|_| Token::Dedent)
