// Every way to bracket a sum. Own tokens that are not `Clone`, a generic parameter, and two starts.
%{
pub enum Piece { Letter(String), Plus, Times }

pub struct Whole(pub Vec<String>);

fn both(mut first: Vec<String>, second: Vec<String>) -> Vec<String> {
    first.extend(second);
    first
}
%}
%glr-parser
%define parse.max-forest 2000
%expect 2
%token-type {Piece}
%param {on_letter: &mut impl FnMut(&str)}
%token <String> Letter
%token Plus "+" Times "*"
%type <Vec<String>> sum
%type <Whole> whole
%start whole product
%%
whole: sum { Whole($1) } ;
sum: Letter { on_letter(&$1); vec![$1] }
   | sum "+" sum %merge <both> {
         $1.iter().flat_map(|left| $3.iter().map(move |right| format!("({left}{right})"))).collect()
     }
   ;
product: Letter {} | product "*" product ;
