%corpus hyrise-sql.l
%%
--  skip begin COMMENT
<COMMENT>[^\n]*  skip
<COMMENT>\n  skip begin INITIAL
[ \t\n]+  skip
<INITIAL>\'  skip begin singlequotedstring
<singlequotedstring>\'  begin INITIAL
