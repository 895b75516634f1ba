%option main yylineno
%%
x   write!(yyout, "{yylineno}")?;
