/* Builds a Huffman code with a heap, packs a text with it, and unpacks it again. */
#include <stdio.h>
#include <string.h>

#define LENGTH 6000

struct node { int weight, child[2]; };

static struct node nodes[511];
static int heap[256], waiting;
static unsigned codes[256];
static unsigned char widths[256], text[LENGTH], packed[LENGTH], unpacked[LENGTH];

static void push(int node) {
    int at = waiting++;
    for (; at > 0 && nodes[heap[(at - 1) / 2]].weight > nodes[node].weight; at = (at - 1) / 2)
        heap[at] = heap[(at - 1) / 2];
    heap[at] = node;
}

static int pop(void) {
    int least = heap[0], last = heap[--waiting], at = 0;
    for (int next; (next = 2 * at + 1) < waiting; at = next) {
        if (next + 1 < waiting && nodes[heap[next + 1]].weight < nodes[heap[next]].weight) next++;
        if (nodes[heap[next]].weight >= nodes[last].weight) break;
        heap[at] = heap[next];
    }
    heap[at] = last;
    return least;
}

static void assign(int node, unsigned code, int width) {
    if (node < 256) {
        codes[node] = code;
        widths[node] = width;
        return;
    }
    for (int bit = 0; bit < 2; bit++) assign(nodes[node].child[bit], code << 1 | bit, width + 1);
}

int main(void) {
    unsigned seed = 7;
    for (int i = 0; i < LENGTH; i++) {
        seed = seed * 1103515245 + 12345;
        text[i] = 32 + (seed >> 16 & 63) * (seed >> 24 & 63) / 64;
        nodes[text[i]].weight++;
    }
    for (int i = 0; i < 256; i++)
        if (nodes[i].weight) push(i);
    int root = 255;
    while (waiting > 1) {
        struct node *parent = &nodes[++root];
        parent->child[0] = pop();
        parent->child[1] = pop();
        parent->weight = nodes[parent->child[0]].weight + nodes[parent->child[1]].weight;
        push(root);
    }
    assign(root, 0, 0);
    int bits = 0;
    for (int i = 0; i < LENGTH; i++)
        for (int left = widths[text[i]]; left--; bits++) packed[bits / 8] |= (codes[text[i]] >> left & 1) << bits % 8;
    for (int i = 0, at = 0; i < LENGTH; i++) {
        int node = root;
        for (; node >= 256; at++) node = nodes[node].child[packed[at / 8] >> at % 8 & 1];
        unpacked[i] = node;
    }
    printf("%d bits, %s\n", bits, memcmp(text, unpacked, LENGTH) ? "changed" : "the same");
}
