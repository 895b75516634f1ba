%%
[ \t\n\r]+  skip
[\p{XID_Start}_]\p{XID_Continue}*
[0-9]+
