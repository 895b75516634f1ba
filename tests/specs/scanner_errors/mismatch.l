%token-type {u32}
%%
[0-9]+  {
    let length: String = yyleng;
    length.parse()?
}
%%
fn main() {}
