%token-type {u32}
%local {ends: usize}
%%
.       yy.char()
<<EOF>> { yy.ends += 1; '\n' }
