%token-type {u32}
%%
[0-9]+  yytext.parse()?
[a-z]+  return "word";
%%
fn main() {}
