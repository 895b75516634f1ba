%{
int line = 1;
static int worth(c) int c; { const char *at = strchr("IVXLC", c); return at ? c == 'I' ? 1 : c == 'V' ? 5 : c == 'X' ? 10 : 50 : 0; }
%}
%%
[01]        { yylval.letter = *yytext; return DIGIT; }
[-+^]       { yylval.letter = yytext[0]; return SIGN; }
[IVXL]+     { char *p; yylval.number = 0;
              for (p = yytext; *p != '\0'; p++) yylval.number += worth(*p) < worth(p[1]) ? -worth(*p) : worth(*p);
              return ROMAN; }
\n          { line++; return '\n'; }
" "         ;
.           return yytext[0];
%%
int yywrap() { return 1; }
