#include <stddef.h>
#include <stdio.h>

typedef struct { int x, y; } Point;
struct box { Point corner[2]; char name[3]; double weight; };
struct odd { char bytes[7]; };
struct packet { short length; char data[]; };

Point add(Point a, Point b) { return (Point){a.x + b.x, a.y + b.y}; }

struct box grown(struct box box, int by) {
    box.corner[1] = add(box.corner[1], (Point){by, by});
    box.weight *= by;
    return box;
}

struct odd shifted(char by, struct odd odd) {
    for (int i = 0; i < 6; i++) odd.bytes[i] += by;
    return odd;
}

int main(void) {
    struct box a = {{{1, 2}, {3, 4}}, "ab", 1.5}, b, c;
    c = b = grown(grown(a, 2), 3);
    b.name[0] = 'z';
    printf("%d %d %s %s %g\n", a.corner[1].x, c.corner[1].y, b.name, c.name, (a.weight > 1 ? c : a).weight);
    Point p = {5, 6};
    p = (Point){p.y, p.x};
    p = add(p, p);
    struct odd odds[2] = {{"abcdef"}, {"012345"}};
    struct odd moved = shifted(1, odds[1]);
    printf("%d %d %s %s %c\n", p.x, p.y, moved.bytes, odds[1].bytes, shifted(2, odds[0]).bytes[3]);
    printf("%zu %zu %zu %zu\n", sizeof a, offsetof(struct box, weight), sizeof odds, sizeof(struct packet));
}
