#include <stdarg.h>
#include <stdio.h>
#include "tree.h"

static struct entry { char *key; int value; struct entry *next; } *buckets[7];

static unsigned hash(const char *s) {
    unsigned h = 5381;
    int c;
    while ((c = *s++)) h = (h << 5) + h ^ c;
    return h;
}
int *slot(const char *key) {
    struct entry **link = &buckets[hash(key) % 7];
    for (; *link; link = &(*link)->next)
        if (strcmp((*link)->key, key) == 0) return &(*link)->value;
    *link = calloc(1, sizeof **link);
    (*link)->key = strcpy(malloc(strlen(key) + 1), key);
    return &(*link)->value;
}
Node *node(int code, Node *a, Node *b) {
    Node *n;
    if ((n = malloc(sizeof *n)) == NULL) { yyerror("no room for %d", code); exit(1); }
    n->type = Operator;
    n->u.op.code = code;
    KID(0) = a, KID(1) = b, KID(2) = 0;
    return n;
}
Node *name(char *text) {
    Node *n = calloc(1, sizeof(struct node));
    n->type = Name;
    strncpy(n->u.name, text, sizeof n->u.name - 1);
    free(text);
    return n;
}
void show(Node *n, int depth) {
    if (n == NULL) return;
    printf("%*s", depth * 2, "");
    if (n->type == Number) printf("%d\n", n->u.value);
    else if (n->type == Name) puts(n->u.name);
    else {
        printf(n->u.op.code < 256 ? "%c\n" : "#%d\n", n->u.op.code);
        for (int i = 0; i < 3; i++) show(KID(i), depth + 1);
    }
}
void release(Node *n) { if (n && n->type == Operator) { release(KID(0)); release(KID(1)); } free(n); }
void yyerror(char *format, ...) {
    va_list rest;
    va_start(rest, format);
    vfprintf(stderr, format, rest);
    va_end(rest);
    fputc('\n', stderr);
}
