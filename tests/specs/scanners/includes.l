/* Include files: an action scans the named file with a second Lexer. */
%{
use std::collections::VecDeque;
use std::fs::File;
use std::path::Path;
%}
%token-type {String}
%param {folder: &Path}
%local {included: VecDeque<String>}
%%
    if let Some(word) = yy.included.pop_front() {
        return word;
    }
^"#include "[a-z.]+     {
    let file = File::open(yy.folder.join(&yytext["#include ".len()..]))?;
    for item in Lexer::from_reader(file, yy.folder) {
        yy.included.push_back(item?.0);
    }
    yy.included.pop_front()
}
[a-z]+                  yytext.to_owned()
[ \n]                   ;
