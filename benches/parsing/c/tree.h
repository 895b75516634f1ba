/* The same as parsing_values::tree. */
#include "text.h"

typedef struct Node *Value;
struct Node {
    int rule; /* Negative for a leaf. */
    union { Text text; Value children[3]; };
};

static inline Value boxed(struct Node node) {
    Value value = malloc(sizeof node);
    if (!value) abort();
    *value = node;
    return value;
}

#define leaf(token) boxed((struct Node){-1, .text = token})
#define node3(rule, a, b, c) boxed((struct Node){rule, .children = {a, b, c}})
#define node2(rule, a, b) node3(rule, a, b, NULL)
#define node1(rule, a) node2(rule, a, NULL)
#define node0(rule) node1(rule, NULL)

/* Frees a tree and returns its checksum. */
static uint64_t consume(Value node) {
    uint64_t sum = node->rule < 0 ? node->text.length : (uint64_t)node->rule;
    for (int index = 0; node->rule >= 0 && index < 3 && node->children[index]; index++) {
        sum = sum * 31 + consume(node->children[index]);
        sum = sum << 7 | sum >> 57;
    }
    free(node);
    return sum;
}
