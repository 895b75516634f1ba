/* Text in any script, cut into identifiers as Unicode defines them. */
%{
#[derive(Clone, Copy)]
pub enum Token {
    Name, Number, Other,
}
use Token::*;
%}
%token-type {Token}
%%
[ \t\n\r]+  ;
[\p{XID_Start}_]\p{XID_Continue}*  Name
[0-9]+  Number
[^\p{XID_Start}_0-9 \t\n\r]  Other
