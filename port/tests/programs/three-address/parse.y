%{
#include <stdio.h>
#include <string.h>
int labels, top = -1, stack[10];
struct quad { char op, a[10], b[10], to[10]; } quads[50];
int count = 0;
char *temporary(void) { static int next; static char name[10]; sprintf(name, "t%d", ++next); return name; }
void emit(char op, char *a, char *b, char *to) {
    struct quad q;
    q.op = op; strcpy(q.a, a); strcpy(q.b, b); strcpy(q.to, to);
    quads[count++] = q;
}
%}
%union { char text[10]; int label; }
%token <text> ID
%token IF
%type <text> e
%left '+' '-'
%left '*'
%error-verbose
%%
all: | all s ;
s: ID '=' e ';'     { emit('=', $3, "", $1); }
 | IF '(' e ')' { $<label>$ = ++labels; stack[++top] = count; emit('?', $3, "", ""); } s { sprintf(quads[stack[top--]].to, "L%d", $<label>5); }
 ;
e: e '+' e  { strcpy($$, temporary()); emit('+', $1, $3, $$); }
 | e[a] '*' e[b]  { strcpy($$, temporary()); emit('*', $a, $b, $$); }
 | '(' e ')' { strcpy($$, $2); }
 | ID
 ;
%%
yyerror(s) char *s; { printf("%s\n", s); }
main()
{
    int i;
    if (yyparse()) printf("failed\n");
    for (i = 0; i < count; i++)
        printf("%02d|%-3c|%5s|%-5s|%.3s\n", i, quads[i].op, quads[i].a, quads[i].b, quads[i].to);
    return 0;
}
