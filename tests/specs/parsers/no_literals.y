%token Int Char
%token <[u8; 1 << 2]> WORD
%type <usize> size
%%
size: Int { 4 } | Char { 1 } | WORD { $<[u8; 1 << 2]>1.len() } ;
