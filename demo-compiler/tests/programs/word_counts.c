/* Counts made-up words in a hash table with chains. */
#include <stdio.h>

struct entry { char word[8]; int count; struct entry *next; };

static struct entry pool[2000], *buckets[251];
static int used;

static unsigned hash(const char *word) {
    unsigned value = 2166136261u;
    while (*word) value = (value ^ (unsigned char)*word++) * 16777619;
    return value;
}

static int same(const char *one, const char *other) {
    while (*one && *one == *other) one++, other++;
    return *one == *other;
}

static struct entry *find(const char *word) {
    struct entry **link = &buckets[hash(word) % 251];
    while (*link && !same((*link)->word, word)) link = &(*link)->next;
    if (!*link) {
        *link = &pool[used++];
        for (char *to = (*link)->word; (*to++ = *word++);) {}
    }
    return *link;
}

int main(void) {
    unsigned seed = 1;
    for (int i = 0; i < 4000; i++) {
        char word[8];
        seed = seed * 69069 + 1;
        int length = 1 + (seed >> 20) % 5;
        for (int at = 0; at < length; at++) word[at] = "etao"[seed >> (22 + 2 * at) & 3];
        word[length] = 0;
        find(word)->count++;
    }
    struct entry *best = pool;
    for (int i = 1; i < used; i++)
        if (pool[i].count > best->count) best = &pool[i];
    printf("%d words; %s comes %d times\n", used, best->word, best->count);
}
