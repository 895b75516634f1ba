%corpus yosys-verilog.l
%%
<INITIAL>[ \t\r\n]  skip
\\[\r\n]  skip
"//"[^\r\n]*  skip
"/*"  skip begin COMMENT
<COMMENT>"*/"  skip begin INITIAL
<COMMENT>*  skip
\'[sS]?[bodhBODH]  begin BASED_CONST
<BASED_CONST>[0-9a-fA-FzxZX?][0-9a-fA-FzxZX?_]*  begin INITIAL
<BASED_CONST>.  begin INITIAL
