/* Variables, tokens and literals that are spelled like start conditions, and like flex's names. */
%{
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Token { Number(usize), STRING }
use Token::*;

struct Place { depth: usize, yyleng: usize }
%}
%option nowarn
%token-type {Token}
%local {saved: Option<usize> = Some(STRING)}
%x depth STRING b r later
%%
    let later = 40;
a   { if let Some(depth) = Some(7) { return Number(depth); } }
b   Number([7].iter().map(|depth| depth + 1).sum())
c   { let (depth, _) = (9, 0); let place = Place { depth, yyleng }; Number(place.depth + place.yyleng) }
d   { let inner = { let depth = 5; depth * 10 }; Number(inner + depth) }
e   Number(usize::from(b'a') + r"xy".len() + b"z".len() + b + r)
f   { let yy = 3; let yytext = yy + 1; BEGIN(INITIAL); yyless(1); Number(yytext) }
g   { let depth = INITIAL; BEGIN(depth); Number(YY_START) }
h   { let depth = "text"; BEGIN(depth); Number(YY_START + depth.len()) }
i   Number(later)
j   { let token = if yyleng == 1 { STRING } else { Number(0) }; token }
k   { let next = if yyleng == 1 { depth } else { INITIAL }; BEGIN(next); Number(next) }
l   { let Place { depth, .. } = Place { depth, yyleng }; Number(depth + yy.saved.unwrap_or(0)) }
m   match Ok::<usize, usize>(6) { Ok(depth) | Err(depth) => Number(depth) }
<*>n    Number(match YY_START { depth => 10, STRING | b => 20, _ => 30 } + usize::from(matches!(YY_START, depth)))
<*>0    BEGIN(INITIAL);
