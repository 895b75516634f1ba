%token <i64> NUM
%type <i64> sum
%%
sum: NUM
   | sum '+' NUM {
         let total: i64 = $1 + $3;
         total.to_string()
     }
   ;
