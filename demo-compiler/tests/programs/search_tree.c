/* An AVL tree in a pool of nodes. */
#include <stdio.h>

typedef struct node Node;
struct node { int key, height; Node *child[2]; };

static Node pool[2000], *unused = pool;

static int height(const Node *node) { return node ? node->height : 0; }

static Node *measured(Node *node) {
    int left = height(node->child[0]), right = height(node->child[1]);
    node->height = 1 + (left > right ? left : right);
    return node;
}

static Node *lift(Node *node, int side) {
    Node *top = node->child[side];
    node->child[side] = top->child[!side];
    top->child[!side] = measured(node);
    return measured(top);
}

Node *insert(Node *node, int key) {
    if (!node) return *unused = (Node){key, 1}, unused++;
    if (key == node->key) return node;
    int side = key > node->key;
    Node *below = node->child[side] = insert(node->child[side], key);
    if (height(below) - height(node->child[!side]) < 2) return measured(node);
    if (height(below->child[!side]) > height(below->child[side])) node->child[side] = lift(below, !side);
    return lift(node, side);
}

long depth_sum(const Node *node, int depth) {
    return node ? depth + depth_sum(node->child[0], depth + 1) + depth_sum(node->child[1], depth + 1) : 0;
}

int main(void) {
    Node *root = NULL;
    for (int i = 0; i < 2000; i++) root = insert(root, i * i % 2503);
    printf("%d nodes, root %d, height %d, depths %ld\n", (int)(unused - pool), root->key, root->height, depth_sum(root, 0));
}
