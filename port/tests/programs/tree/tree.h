#ifndef TREE_H
#define TREE_H
#include <stdlib.h>
#include <string.h>
typedef enum { Number, Name, Operator } Kind;
typedef struct node Node;
struct node {
    Kind type;
    union {
        int value;
        char name[16];
        struct { int code; Node *kids[3]; } op;
    } u;
};
#define KID(i) n->u.op.kids[i]
Node *node(int, Node *, Node *), *name(char *);
int *slot(const char *), run(Node *);
void show(Node *, int), release(Node *), yyerror(char *, ...);
#endif
