#include <stdio.h>
#include <stdlib.h>

struct list { int value; struct list *next; };

struct list *cons(int value, struct list *next) {
    struct list *cell = (struct list *)malloc(sizeof(struct list));
    cell->value = value;
    cell->next = next;
    return cell;
}

void show(const struct list *list) {
    for (; list != NULL; list = list->next) printf("%d%s", list->value, list->next ? " -> " : "\n");
}

struct list *reversed(struct list *list, struct list *done) {
    if (!list) return done;
    struct list *rest = list->next;
    list->next = done;
    return reversed(rest, list);
}

void drop_multiples(struct list **link, int of) {
    while (*link) {
        struct list *cell = *link;
        if (cell->value % of) link = &cell->next;
        else *link = cell->next, free(cell);
    }
}

int main() {
    struct list *list = NULL;
    int i;
    for (i = 1; i <= 12; ++i) list = cons(i * i, list);
    show(list);
    list = reversed(list, NULL);
    drop_multiples(&list, 3);
    show(cons(-1, list));
    return EXIT_SUCCESS;
}
