%{
unsigned long chars, words, lines, totals[3];
char **names;
unsigned current = 0, count;
%}
%%
[a-zA-Z]+   { words++; chars += strlen(yytext); fprintf(yyout, "%c", yytext[yyleng - 1]); }
\n          { chars++; lines++; }
.           { chars++; REJECT; }
%%
int yywrap()
{
    FILE *file = NULL;
    if (current > 0) {
        printf("%8lu %8lu %8lu %s\n", lines, words, chars, names[current - 1]);
        totals[0] += lines; totals[1] += words; totals[2] += chars;
        lines = words = chars = 0;
        fclose(yyin);
    }
    while (current < count && !(file = fopen(names[current++], "r")))
        perror(names[current - 1]);
    if (file != NULL) yyin = file;
    return file ? 0 : 1;
}
int main(int argc, char **argv)
{
    char line[20];
    names = argv + 1; count = argc - 1;
    if (!(yyout = fopen("out.txt", "w"))) return 1;
    yywrap();
    yylex();
    fclose(yyout);
    printf("%lu %lu %lu\n", totals[0], totals[1], totals[2]);
    yyin = fopen("out.txt", "r");
    while (fgets(line, sizeof line, yyin)) printf("(%s)", line);
    yyout = stdout; current = count = 0;
    yyrestart(fopen("input.txt", "r"));
    yylex();
    return words;
}
