%x TAG
%%
[ \t\r\n]+  skip
[^<&]+
&#?[A-Za-z0-9]+;
"<!--"([^-]|-[^-])*"-->"  skip
"<"  begin TAG
"</"  begin TAG
"<?"  begin TAG
"<!"  begin TAG
<TAG>[ \t\r\n]+  skip
<TAG>[A-Za-z_:][-A-Za-z0-9_:.]*
<TAG>"="
<TAG>\"[^"<]*\"
<TAG>'[^'<]*'
<TAG>">"  begin INITIAL
<TAG>"/>"  begin INITIAL
<TAG>"?>"  begin INITIAL
