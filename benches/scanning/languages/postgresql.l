%corpus postgresql.l
%%
{whitespace}  skip
<INITIAL>{xcstart}  skip begin xc
<xc>{xcstop}  skip begin INITIAL
<xc>*  skip
{xqstart}  skip begin xq
{xestart}  skip begin xe
<xq>{quote}  begin INITIAL
<INITIAL>{dolqdelim}  skip begin xdolq
<xdolq>{dolqdelim}  begin INITIAL
{xdstart}  skip begin xd
{xdstop}  begin INITIAL
