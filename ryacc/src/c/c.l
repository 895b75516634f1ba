/* C's tokens, with bison's references to values. `tests/command/reader.rs` generates lexer.rs from this. */
%{
use super::Kind;
%}
%token-type {Kind}
name    [A-Za-z_][A-Za-z0-9_]*
target  "$"|-?[0-9]+|{name}|"["[^\]\n]+"]"
%%
[ \t\r\f\v]+|\\\n                           ;
\n                                          Kind::Newline
"//"([^\n\\]|\\+[^\\])*                     |
"/*"([^*]|"*"+[^*/])*"*"+"/"                Kind::Comment
"::"?{name}(" "*"::"" "*{name})*            Kind::Name
"."?[0-9]([0-9A-Za-z_.]|[eEpP][+-])*        |
'([^'\\\n]|\\.)+'                           |
\"([^"\\\n]|\\(.|\n))*\"                    |
"$"("<"[^>\n]*">")?{target}                 |
"@"{target}                                 Kind::Literal
[-+*/%&|^<>=!]"="?|"<<""="?|">>""="?        |
"++"|"--"|"&&"|"||"|"->"|"..."              |
[(){}\[\],;:?.~]                            Kind::Sign
"#"|"##"|.                                  Kind::Other
