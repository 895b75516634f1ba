#include <stdio.h>

static int max(int a, int b) { return a > b ? a : b; }
static int min(int a, int b) { return a < b ? a : b; }

short lengths[121][121];
int best[1001];

int common_subsequence(const char *a, const char *b, int n) {
    for (int i = 1; i <= n; i++)
        for (int j = 1; j <= n; j++)
            lengths[i][j] = a[i - 1] == b[j - 1] ? lengths[i - 1][j - 1] + 1 : max(lengths[i - 1][j], lengths[i][j - 1]);
    return lengths[n][n];
}

int edit_distance(const char *a, const char *b, int n) {
    int row[121];
    for (int j = 0; j <= n; j++) row[j] = j;
    for (int i = 1; i <= n; i++) {
        int diagonal = row[0]++;
        for (int j = 1; j <= n; j++) {
            int above = row[j];
            row[j] = min(min(above, row[j - 1]) + 1, diagonal + (a[i - 1] != b[j - 1]));
            diagonal = above;
        }
    }
    return row[n];
}

int main(void) {
    char a[120], b[120];
    for (int i = 0; i < 120; i++) a[i] = 'a' + i * i % 7, b[i] = 'a' + i * 5 % 11;
    for (int item = 1; item <= 30; item++)
        for (int room = 1000, weight = item * 13 % 70 + 5; room >= weight; room--)
            best[room] = max(best[room], best[room - weight] + item * 29 % 53);
    printf("%d %d %d\n", common_subsequence(a, b, 120), edit_distance(a, b, 120), best[1000]);
}
