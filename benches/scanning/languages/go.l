digits  [0-9][0-9_]*
%%
[ \t\r]+  skip
\n
"//".*  skip
"/*"([^*]|\*+[^*/])*\*+"/"  skip
%each break case chan const continue default defer else fallthrough for func go goto if import
%each interface map package range return select struct switch type var
[A-Za-z_][A-Za-z0-9_]*
0[xXoObB][0-9a-fA-F_]+
({digits}(\.[0-9_]*)?|\.{digits})([eE][-+]?{digits})?i?
\"([^"\\\n]|\\.)*\"
`[^`]*`
'([^'\\\n]|\\.)+'
%each + - * / % & | ^ << >> &^ += -= *= /= %= &= |= ^= <<= >>= &^= && || <- ++ -- == < > = ! ~ !=
%each <= >= := ... ( ) [ ] { } , ; . :
