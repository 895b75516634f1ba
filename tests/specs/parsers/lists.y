%define api.token.derive {Debug, Clone, PartialEq}
%token <u32> N
%token <&'input str> WORD
%token PUB
%type <(bool, Vec<&'input str>, Vec<Vec<u32>>, (u32, Option<&'input str>), usize)> item
%type <Vec<item>> list(item, separator)
%type <(left, right)> pair
%type <inside> parenthesised(inside)
%%
item: PUB? WORD+ parenthesised(list(N, ','))* '=' pair(N, WORD?) '[' separated(';', '|') ']'
      { ($1.is_some(), $WORD, $3, $5, $7.len()) };
list(item, separator): %empty { Vec::new() } | separated(item, separator) separator?;
pair(left, right): left right { ($left, $right) };
parenthesised(inside): '(' inside ')' { $2 };
