%option main
%local {lines: usize = 0}
%local {words: usize = 0}
%local {characters: usize = 0}
%%
[^ \t\n]+   { yy.words += 1; yy.characters += yytext.chars().count(); }
\n          { yy.lines += 1; yy.characters += 1; }
.           yy.characters += 1;
<<EOF>>     writeln!(yyout, "{} {} {}", yy.lines, yy.words, yy.characters)?;
