name  -{0,2}[A-Za-z_][-A-Za-z0-9_]*
number  [-+]?([0-9]+|[0-9]*\.[0-9]+)
%%
[ \t\r\n\f]+  skip
"/*"([^*]|\*+[^*/])*\*+"/"  skip
{name}
{name}"("
@{name}
#[-A-Za-z0-9_]+
{number}
{number}%
{number}[A-Za-z]+
\"([^"\\\n]|\\.)*\"
'([^'\\\n]|\\.)*'
%each !important { } ( ) [ ] : :: ; , . > + ~ * / = ~= |= ^= $= *=
