%define api.value.type {f64}
%param {total: f64} {print: &mut dyn FnMut(f64)}
%token NUM PRINT
%left '+'
%%
input: %empty | input line;
line: PRINT sum '\n' { total += $2; print(total); };
sum: term | sum '+' sum { $$ = $1 + $3; };
term: NUM;
