%token-type {()}
%x COMMENT
%%
\"[^"\n]*\"         Some(())
[0-9]+              { yytext.parse::<u8>()?; }
"/*"                BEGIN(COMMENT);
<COMMENT>"*/"       BEGIN(INITIAL);
<COMMENT>.|\n       ;
<COMMENT><<EOF>>    return Err("the comment is not closed".into());
