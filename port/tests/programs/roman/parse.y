%{
#  include <stdio.h>
#  include <stdlib.h>
typedef struct list { long value; struct list *next; } *List;
List all = NULL, *last = &all;
int yylex();
int yyerror(char *);
extern FILE *yyin;
typedef struct { double x, y; } Point;
Point add(Point a, Point b) { a.x += b.x; a.y += b.y; return a; }
%}
%union { char letter; long number; Point point; struct { int low, high; } range; }
%token <letter> DIGIT SIGN
%token <number> ROMAN
%type <number> number
%type <point> point
%type <range> range
%start lines
%%
lines : lines line '\n' | /* nothing */
line  : number { List cell = (List) malloc(sizeof(struct list)); cell->value = $1; cell->next = 0; *last = cell; last = &cell->next; }
      | point  { printf("(%.1f, %.1lf)\n", $1.x, $1.y); }
      | range  { while ($1.low <= $1.high) printf("%c", 'a' + $1.low++); putchar('\n'); }
      | error  { yyclearin; fputs("skipped\n", stdout); }
number: DIGIT { $$ = $1 - '0'; } | number DIGIT { $$ = 2 * $1 + ($2 == '1'); } | ROMAN
      | '(' number SIGN number ')' {
            switch ($3) {
            case '+': $$ = $2 + $4; break;
            case '-': { long difference = $2 - $4; $$ = difference; } break;
            default: $$ = 1; while ($4-- > 0) $$ *= $2;
            }
        }
point : '<' number ',' number '>' { $$.x = $2; $$.y = $4 / 2.; } | point '&' '<' number '>' { Point p = { $4, -1 }; $$ = add($1, p); }
range : '[' number ',' number ']' { $$.low = $2, $$.high = $4; }
%%
#include "lex.yy.c"
int yyerror(char *s) { fprintf(stdout, "%s near line %d\n", s, line); return 0; }
int main(int argc, char *argv[]) {
    if (argc > 1 && (yyin = fopen(argv[1], "r")) == NULL) return 1;
    do { yyparse(); } while (!feof(yyin));
    for (; all; all = all->next) printf("%ld%s", all->value, all->next ? ", " : "\n");
}
