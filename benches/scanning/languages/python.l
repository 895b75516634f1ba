prefix  [rRbBuUfF]{0,2}
digits  [0-9][0-9_]*
%%
[ \t\f]+  skip
\\\n  skip
#.*  skip
\r?\n[ \t]*
%each False None True and as assert async await break class continue def del elif else except
%each finally for from global if import in is lambda nonlocal not or pass raise return try while
%each with yield
[A-Za-z_][A-Za-z0-9_]*
0[xXoObB][0-9a-fA-F_]+
({digits}(\.[0-9_]*)?|\.{digits})([eE][-+]?{digits})?[jJ]?
{prefix}\"\"\"(\"{0,2}([^"\\]|\\(.|\n)))*\"\"\"
{prefix}'''('{0,2}([^'\\]|\\(.|\n)))*'''
{prefix}\"([^"\\\n]|\\(.|\n))*\"
{prefix}'([^'\\\n]|\\(.|\n))*'
%each ( ) [ ] { } , : ; . ... -> = := + - * ** / // % @ << >> & | ^ ~ < > <= >= == != += -= *= /=
%each //= %= &= |= ^= >>= <<= **=
