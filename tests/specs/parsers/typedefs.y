/* C's problem: `a * b;` declares b if a names a type, and multiplies otherwise. */
%{
use std::cell::RefCell;
%}
%param {scopes: &RefCell<Vec<Vec<(&'input str, bool)>>>} {seen: &mut Vec<String>}
%token <&'input str> NAME TYPE_NAME
%token TYPEDEF INT
%type <&'input str> name
%%
items: %empty | items item;
item: TYPEDEF INT name ';'  { scopes.borrow_mut().last_mut().ok_or("no scope")?.push(($3, true)); }
    | INT name ';'          { scopes.borrow_mut().last_mut().ok_or("no scope")?.push(($2, false)); }
    | TYPE_NAME '*' name ';' { seen.push(format!("declare {}", $3)); }
    | NAME '*' NAME ';'     { seen.push(format!("multiply {}", $3)); }
    | '{' { scopes.borrow_mut().push(Vec::new()); } items '}' { scopes.borrow_mut().pop(); }
    ;
name: NAME | TYPE_NAME;
