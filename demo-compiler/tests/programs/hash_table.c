#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct entry { char *key; int count; struct entry *next; } Entry;
typedef struct { Entry **buckets; size_t size, used; } Table;

static size_t hash(const char *key) {
    size_t h = 5381;
    while (*key) h = h * 33 ^ (unsigned char)*key++;
    return h;
}

static void grow(Table *table) {
    Table larger = {calloc(table->size * 2 + 1, sizeof(Entry *)), table->size * 2 + 1, table->used};
    for (size_t i = 0; i < table->size; i++)
        for (Entry *e = table->buckets[i], *next; e; e = next) {
            Entry **home = &larger.buckets[hash(e->key) % larger.size];
            next = e->next, e->next = *home, *home = e;
        }
    free(table->buckets);
    *table = larger;
}

static Entry *find(Table *table, const char *key) {
    if (table->used >= table->size) grow(table);
    Entry **link = &table->buckets[hash(key) % table->size];
    while (*link && strcmp((*link)->key, key) != 0) link = &(*link)->next;
    if (!*link) {
        *link = calloc(1, sizeof **link);
        (*link)->key = strcpy(malloc(strlen(key) + 1), key);
        table->used++;
    }
    return *link;
}

int main(void) {
    Table table = {0};
    char key[16];
    for (int i = 0; i < 300; i++) sprintf(key, "k%d", i * i % 97), find(&table, key)->count++;
    printf("%zu keys in %zu buckets\n", table.used, table.size);
    printf("%d %d %d\n", find(&table, "k0")->count, find(&table, "k1")->count, find(&table, "k5")->count);
}
