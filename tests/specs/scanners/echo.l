%%
[0-9]+      write!(yyout, "<{yytext}>")?;
twice       { ECHO; ECHO; }
hidden      ;
