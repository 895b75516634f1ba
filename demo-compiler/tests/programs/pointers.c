#include <stdio.h>

int add(int a, int b) { return a + b; }
int sub(int a, int b) { return a - b; }
int (*choose(char op))(int, int) { return op == '+' ? add : &sub; }
int cube[2][3][4];
int (*plane(int n))[3][4] { return cube + n; }

int main(void) {
    int *flat = **cube, **indirect = &flat, (*row)[4] = cube[1];
    for (int i = 0; i < 2; i++)
        for (int j = 0; j < 3; j++)
            for (int k = 0; k < 4; k++) cube[i][j][k] = 100 * i + 10 * j + k;
    printf("%d %d %d %d\n", row[1][2], *(*(row + 2) + 1), 2[*row], (*plane(1))[2][3]);
    *indirect += 2;
    int first = *flat++;
    int second = ++*flat;
    printf("%d %d %d %d\n", first, second, flat[-2], (int)(&cube[1][0] - &cube[0][0] > 0));
    printf("%d %d %d\n", (int)(flat - cube[0][0]), (int)((char *)(row + 1) - (char *)row), (int)sizeof cube[0]);
    printf("%d %d %d\n", choose('+')(5, 3), (***choose('-'))(5, 3), choose('+') == add);
    void *any = &first;
    *(unsigned char *)any = 77;
    const char *words[] = {"zero", "one", "two"}, **word = words + 2;
    printf("%d %s %c %d\n", first, *word, word[-1][1], !any + (any != 0));
}
