#include <assert.h>
#include <stdio.h>
#include <stdlib.h>

struct person { const char *name; int age; };

static int by_age(const void *a, const void *b) { return ((const struct person *)a)->age - ((const struct person *)b)->age; }
static void farewell(void) { puts("bye"); }

int main(void) {
    atexit(farewell);
    struct person people[] = {{"d", 40}, {"a", 7}, {"c", 33}, {"e", 90}, {"b", 12}}, wanted = {"?", 33};
    qsort(people, 5, sizeof *people, by_age);
    for (int i = 0; i < 5; i++) fputs(people[i].name, stdout);
    printf(" %s %d\n", ((struct person *)bsearch(&wanted, people, 5, sizeof wanted, by_age))->name, rand());
    srand(42);
    int *grown = NULL;
    for (int n = 0; n < 500; n++) {
        grown = realloc(grown, (n + 1) * sizeof *grown);
        assert(grown != NULL);
        grown[n] = rand() % 1000;
    }
    /* Far more than SPIM's heap in all, so freed blocks must be used again. */
    for (int n = 0; n < 300; n++) free(malloc(20000 + n));
    printf("%d %d %d\n", grown[0], grown[499], abs(-3));
    exit(0);
}
