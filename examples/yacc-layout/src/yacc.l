/* The tokens of a grammar file. It reads bytes, since old grammars have Latin-1 in their comments. */
%{
use crate::parser::Token::{self, *};
%}
%option bytes
%token-type {Token}
/* Rust's comments nest, and C's do not. */
%param {comments_nest: bool}
%local {sections: usize}
/* In code: what closes each open bracket, and how many comments are open. */
%local {closers: Vec<u8>}
%local {comments: usize}
%x IN_CODE IN_PROLOGUE IN_COMMENT

blank       [ \t\n\r\v\f\x1a]
word        [A-Za-z_.\x80-\xff][-A-Za-z0-9_.\x80-\xff]*
comment     "//"[^\r\n]*|"/*"([^*]|"*"+[^*/])*"*"+"/"
gap         ({blank}|"//"[^\n]*\n|"/*"([^*]|"*"+[^*/])*"*"+"/")*
label       "["{blank}*[-A-Za-z0-9_.\x80-\xff]+{blank}*"]"
parameters  "("{gap}{word}{gap}(","{gap}{word}{gap})*")"
string      \"([^"\\]|\\(.|\n))*\"
character   '([^'\\\n]|[\x80-\xff]+|\\.[^'\n]*)'
%%
{blank}+                        ;
{comment}|"#line "[^\r\n]*      COMMENT
"%%"                            {
    yy.sections += 1;
    if yy.sections == 1 {
        return SEPARATOR;
    }
    while yyinput().is_some() {}
    EPILOGUE
}
"%prec"                         PREC
"%empty"                        EMPTY
"%dprec"                        DPREC
"%merge"                        MERGE
"%?"                            PREDICATE
"%expect"([-_]"rr")?            EXPECT
"%"{word}                       DIRECTIVE
    /* The `;` after a rule is optional, so only the `:` tells the next rule's name from a symbol. */
{word}/{gap}({parameters}{gap})?({label}{gap})?":"    HEAD
{word}/"("                      CALLEE
{word}                          WORD
[0-9][0-9A-Za-z_]*              NUMBER
{string}                        STRING
{character}                     CHARACTER
{label}                         LABEL
[:;|=,()?*+]                    yy.char()

"{"                             { yy.closers = vec![b'}']; yymore(); BEGIN(IN_CODE); }
"<"                             { yy.closers = vec![b'>']; yymore(); BEGIN(IN_CODE); }
"#["                            { yy.closers = vec![b']']; yymore(); BEGIN(IN_CODE); }
"%{"                            { yymore(); BEGIN(IN_PROLOGUE); }

<IN_PROLOGUE>"%}"               { BEGIN(INITIAL); PROLOGUE }
<IN_CODE>{
    [{(\[<]                     {
        yymore();
        // An action counts only its braces. In a type, `<` is an operator inside other brackets.
        match (yytext[yyleng - 1], &yy.closers[..]) {
            (b'{', _) => yy.closers.push(b'}'),
            (_, [b'}', ..]) => {}
            (b'(', _) => yy.closers.push(b')'),
            (b'[', _) => yy.closers.push(b']'),
            (_, [.., b'>']) => yy.closers.push(b'>'),
            _ => {}
        }
    }
    [})\]>]                     {
        yy.closers.pop_if(|closer| *closer == yytext[yyleng - 1]);
        if yy.closers.is_empty() {
            BEGIN(INITIAL);
            return match yytext[0] {
                b'{' => CODE,
                b'<' => TAG,
                _ => ATTRIBUTE,
            };
        }
        yymore();
    }
}
<IN_CODE,IN_PROLOGUE>{
    [bc]?r"#"*\"                {
        let hashes = yytext.iter().rev().skip(1).take_while(|&&byte| byte == b'#').count();
        let mut seen = None;
        while seen != Some(hashes) {
            seen = match yyinput().ok_or("this raw string is never closed")? {
                b'"' => Some(0),
                b'#' => seen.map(|count| count + 1),
                _ => None,
            };
        }
        yymore();
    }
    "/*"                        { yy.comments = 1; yymore(); yy_push_state(IN_COMMENT); }
    {string}|{character}        |
    "//".*|"->"                 |
    [A-Za-z0-9_]+|.|\n          yymore();
}
<IN_COMMENT>{
    "/*"                        { yy.comments += usize::from(yy.comments_nest); yymore(); }
    "*/"                        {
        yy.comments -= 1;
        if yy.comments == 0 {
            yy_pop_state();
        }
        yymore();
    }
    .|\n                        yymore();
}
<IN_CODE,IN_PROLOGUE,IN_COMMENT><<EOF>>     Err("this code is never closed")?
