// A grammar with actions and a tree. No action may run for the tree, and no token has a stand-in.
%define api.tree true
%define api.tree.chains false
%define api.push-pull both
%start file sum
%param {count: &mut usize}
%token <&'input str> NAME
%token <i64> NUM
%token FN "fn" PUB
%trivia COMMENT
%flat body
%inline sign
%%
file: item* ;
item: let | function { *count += 1; } ;
let: NAME[name] {} '=' sum[value] ';' { *count += 1; } ;
function: visibility FN NAME[name] '(' separated(pair(NAME, type.name), ',')?[parameters] ')' body[body] {} ;
visibility: %empty | PUB ;
type.name: NAME {} ;
pair(a, b): a[key] ':' b {} ;
body: '{' item*[items] '}' ;
sum: term | sum[left] sign term[right] ;
sign: '+'[operator] | '-'[operator] ;
term: (NAME | NUM) {} | '(' sum ')' ;
