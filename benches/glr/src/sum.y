// Counts the ways to bracket a sum, modulo 2^64.
%glr-parser
%expect 1
%type <u64> sum
%%
sum: 'x' { 1 } | sum '+' sum %merge <u64::wrapping_add> { $1.wrapping_mul($3) } ;
