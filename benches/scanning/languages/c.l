escape  \\(.|\n)
prefix  u8|[uUL]
%%
[ \t\n\v\f\r]+  skip
\\\r?\n  skip
"/*"([^*]|\*+[^*/])*\*+"/"  skip
"//".*  skip
%each auto break case char const continue default do double else enum extern float for goto if
%each inline int long register restrict return short signed sizeof static struct switch typedef
%each union unsigned void volatile while _Alignas _Alignof _Atomic _Bool _Complex _Generic
%each _Imaginary _Noreturn _Static_assert _Thread_local
[A-Za-z_][A-Za-z0-9_]*
\.?[0-9]([0-9A-Za-z_.]|[eEpP][-+])*
{prefix}?'([^'\\\n]|{escape})+'
{prefix}?\"([^"\\\n]|{escape})*\"
%each [ ] ( ) { } . -> ++ -- & * + - ~ ! / % << >> < > <= >= == != ^ | && || ? : ; ... = *= /= %=
%each += -= <<= >>= &= ^= |= , # ##
