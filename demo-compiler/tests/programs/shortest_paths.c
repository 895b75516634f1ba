#include <limits.h>
#include <stdbool.h>
#include <stdio.h>
#define N 40

int length[N][N];

int dijkstra(int from, int to) {
    int distance[N];
    bool done[N] = {false};
    for (int i = 0; i < N; i++) distance[i] = i == from ? 0 : INT_MAX;
    for (;;) {
        int next = -1;
        for (int i = 0; i < N; i++)
            if (!done[i] && (next < 0 || distance[i] < distance[next])) next = i;
        if (next == to) return distance[to];
        done[next] = true;
        for (int i = 0; i < N; i++)
            if (distance[next] + length[next][i] < distance[i]) distance[i] = distance[next] + length[next][i];
    }
}

int main(void) {
    for (int i = 0; i < N; i++)
        for (int j = 0; j < N; j++) length[i][j] = i == j ? 0 : 1 + (i * 131 + j * j * 17) % 199;
    int one = dijkstra(0, 39), other = dijkstra(17, 4);
    for (int k = 0; k < N; k++)
        for (int i = 0; i < N; i++)
            for (int j = 0; j < N; j++)
                if (length[i][k] + length[k][j] < length[i][j]) length[i][j] = length[i][k] + length[k][j];
    printf("%d = %d, %d = %d\n", one, length[0][39], other, length[17][4]);
}
