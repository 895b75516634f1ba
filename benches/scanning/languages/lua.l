%%
[ \t\r\n]+  skip
"--[["(\]?[^\]])*"]]"  skip
"--".*  skip
%each and break do else elseif end false for function goto if in local nil not or repeat return
%each then true until while
[A-Za-z_][A-Za-z0-9_]*
0[xX][0-9a-fA-F]+|[0-9]+(\.[0-9]*)?([eE][-+]?[0-9]+)?
\"([^"\\\n]|\\(.|\n))*\"
'([^'\\\n]|\\(.|\n))*'
"[["(\]?[^\]])*"]]"
%each + - * / // % ^ # & ~ | << >> == ~= <= >= < > = ( ) { } [ ] :: ; : , . .. ...
