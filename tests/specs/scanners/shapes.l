/* A rule for each kind of shortcut. Each gives its own line, to compare with the plain tables. */
%token-type {usize}
%%
(?i:select)                 4
(?i:set)                    5
(?i:current_timestamp)      6
[a-zA-Z_][a-zA-Z0-9_]*      7
L?\"([^"\\\n]|\\.)*\"       8
'([^']|'')*'                9
[0-9]+("."[0-9]+)?          10
"/*"([^*]|\*+[^*/])*\*+"/"  11
"#if"|"#else"               12
"@end"                      13
[-+/;]|"->"|"++"            14
[ \n]+                      15
\p{Greek}+                  16
