%{
#include <stdio.h>
#include "tree.h"
%}
%union { int number; char *text; Node *node; }
%token <number> NUM
%token <text> ID
%token WHILE IF ELSE PRINT LE
%type <node> stmt stmts expr
%nonassoc THEN
%nonassoc ELSE
%left '<' LE
%left '+' '-'
%left '*'
%%
program: stmts { show($1, 0); run($1); release($1); } ;
stmts: stmt | stmts stmt { $$ = node(';', $1, $2); } ;
stmt: ID '=' expr ';' { $$ = node('=', name($1), $3); }
    | PRINT expr ';' { $$ = node(PRINT, $2, NULL); }
    | WHILE '(' expr ')' stmt { $$ = node(WHILE, $3, $5); }
    | IF '(' expr ')' stmt %prec THEN { $$ = node(IF, $3, $5); }
    | IF '(' expr ')' stmt ELSE stmt { $$ = node(IF, $3, $5); $$->u.op.kids[2] = $7; }
    | '{' stmts '}' { $$ = $2; }
    ;
expr: NUM { $$ = (Node *) malloc(sizeof(Node)); $$->type = Number; $$->u.value = $1; }
    | ID { $$ = name($1); }
    | expr '+' expr { $$ = node('+', $1, $3); }
    | expr '-' expr { $$ = node('-', $1, $3); }
    | expr '*' expr { $$ = node('*', $1, $3); }
    | expr '<' expr { $$ = node('<', $1, $3); }
    | expr LE expr { $$ = node(LE, $1, $3); }
    ;
%%
int run(Node *n) {
    if (!n) return 0;
    switch (n->type) {
    case Number: return n->u.value;
    case Name: return *slot(n->u.name);
    case Operator:
        switch (n->u.op.code) {
        case WHILE: while (run(KID(0))) run(KID(1)); return 0;
        case IF: if (run(KID(0))) run(KID(1)); else if (KID(2) != NULL) run(KID(2)); break;
        case PRINT: printf("%d\n", run(KID(0))); break;
        case ';': run(KID(0)); return run(KID(1));
        case '=': return *slot(KID(0)->u.name) = run(KID(1));
        case '+': return run(KID(0)) + run(KID(1));
        case '-': return run(KID(0)) - run(KID(1));
        case '*': return run(KID(0)) * run(KID(1));
        case '<': return run(KID(0)) < run(KID(1));
        case LE: return run(KID(0)) <= run(KID(1));
        }
    }
    return 0;
}
int main(void) { yyparse(); }
