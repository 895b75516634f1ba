%define api.tree
%token-type {char}
%%
file: function* ;
function: 'x' 'x' block ;
block: '{' ('x'+ ',' | block)* '}' ;
