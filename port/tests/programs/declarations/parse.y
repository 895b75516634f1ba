%{
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
enum { line, result, error_count };
typedef struct { char *name; int type, size; } Entry;
Entry *entries;
int used, room;
static void *xrealloc(void *old, size_t size) {
    void *fresh = realloc(old, size);
    if (!fresh) { perror("realloc"); exit(1); }
    return fresh;
}
static int by_size(const void *a, const void *b) {
    const Entry *x = a, *y = b;
    return x->size != y->size ? y->size - x->size : strcmp(x->name, y->name);
}
char names[20][8];
%}
%token INT FLOAT ID NUM type
%%
all: | all kind list ';' ;
kind: INT { $$ = 4; } | FLOAT { $$ = 8; } | type { $$ *= 2; } ;
list: one { entries[used++].size *= $0; } | list ',' one { entries[used++].size *= $0; } ;
one: ID count {
        Entry e = { NULL, result, $2 };
        if (used == room) entries = xrealloc(entries, (room = room * 2 + 1) * sizeof *entries);
        asprintf(&e.name, "%s/%d", names[$1], used);
        entries[used] = e;
    } ;
count: { $$ = 1; } | count '[' NUM ']' { $$ *= $3; } ;
%%
yyerror() { puts("wrong"); }
int main(void) {
    if (yyparse() != 0) yyerror("again");
    qsort(entries, used, sizeof(Entry), by_size);
    for (Entry *e = entries; e != entries + used; ++e) printf("%-8s%4d %d\n", e->name, e->size, e->type);
    return line;
}
