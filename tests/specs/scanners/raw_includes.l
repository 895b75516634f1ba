%option bytes
%token-type {&'input [u8]}
%param {sources: &'input ryacc_runtime::Sources}
%%
@   { unput(0xfe); yypush_buffer_state(yy.sources.add_bytes("b", [0xff])); }
.   yytext
