%{
#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
typedef double (*unary)(double);
typedef struct item { char *name; int kind; union { double number; unary call; }; struct item *next; } item;
item *items = NULL;
static double twice(double x) { return 2 * x; }
int yylex(void);
void yyerror(double *last, char const *);
%}
%define api.value.type union
%parse-param {double *last}
%token <double> NUM
%token <item*> VAR FUN
%nterm <double> e
%right '='
%left '-' '+'
%left '*' '/'
%%
input: %empty | input e '\n' { printf("%.10g\n", *last = $2); } | input error '\n' { yyerrok; } ;
e: NUM | VAR { $$ = $1->number; } | VAR '=' e { $$ = $3; $1->number = $3; }
 | FUN '(' e ')' { $$ = (*$1->call)($3); }
 | e '+' e { $$ = $1 + $3; } | e '-' e { $$ = $1 - $3; } | e '*' e { $$ = $1 * $3; } | e '/' e { $$ = $1 / $3; } ;
%%
struct { char const *name; double (*call)(double); } const known[] = { {"cos", cos}, {"ln", log}, {"twice", twice}, {0, 0} };
item *add(char const *name, int kind) {
    item *it = (item *) malloc(sizeof (item));
    it->name = strdup(name); it->kind = kind; it->number = 0; it->next = items;
    return items = it;
}
int yylex(void) {
    int c;
    do c = getchar(); while (c == ' ' || c == '\t');
    if (c == EOF) return YYEOF;
    if (c == '.' || isdigit(c)) { ungetc(c, stdin); if (scanf("%lf", &yylval.NUM) != 1) abort(); return NUM; }
    if (isalpha(c)) {
        static char *word = 0; static size_t room = 0;
        size_t i = 0;
        do {
            if (room <= i + 1) { room = 2 * room + 2; word = realloc(word, room); }
            word[i++] = (char) c;
        } while (isalnum(c = getchar()));
        ungetc(c, stdin);
        word[i] = 0;
        item *it = items;
        while (it && strcmp(it->name, word)) it = it->next;
        yylval.VAR = it ? it : (it = add(word, VAR));
        return it->kind;
    }
    return c;
}
void yyerror(double *last, char const *s) { fprintf(stderr, "%s after %g\n", s, *last); }
int main(int argc, char const *argv[]) {
    double last = 0;
    for (int i = 0; known[i].name; i++) add(known[i].name, FUN)->call = known[i].call;
    return yyparse(&last) + (last > 1);
}
