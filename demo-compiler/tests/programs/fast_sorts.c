#include <stdio.h>
enum { N = 1200 };

static int items[N], spare[N];

void quick(int *a, int low, int high) {
    if (low >= high) return;
    int pivot = a[(low + high) / 2], i = low, j = high;
    while (i <= j) {
        while (a[i] < pivot) i++;
        while (a[j] > pivot) j--;
        if (i <= j) { int t = a[i]; a[i++] = a[j]; a[j--] = t; }
    }
    quick(a, low, j);
    quick(a, i, high);
}

void merge(int *a, int n) {
    if (n < 2) return;
    int half = n / 2, i = 0, j = half, k = 0;
    merge(a, half);
    merge(a + half, n - half);
    while (i < half && j < n) spare[k++] = a[i] <= a[j] ? a[i++] : a[j++];
    while (i < half) spare[k++] = a[i++];
    while (k--) a[k] = spare[k];
}

static void sift(int *a, int root, int end) {
    for (int child; (child = 2 * root + 1) < end; root = child) {
        if (child + 1 < end && a[child] < a[child + 1]) child++;
        if (a[root] >= a[child]) break;
        int t = a[root]; a[root] = a[child]; a[child] = t;
    }
}

void heap(int *a, int n) {
    for (int i = n / 2; i-- > 0;) sift(a, i, n);
    while (--n) { int t = a[0]; a[0] = a[n]; a[n] = t; sift(a, 0, n); }
}

int main(void) {
    for (int way = 0; way < 3; way++) {
        unsigned x = 2463534242u, disorder = 0;
        for (int i = 0; i < N; i++) x ^= x << 13, x ^= x >> 17, x ^= x << 5, items[i] = (int)x >> 12;
        way == 0 ? quick(items, 0, N - 1) : way == 1 ? merge(items, N) : heap(items, N);
        for (int i = 1; i < N; i++) disorder += items[i - 1] > items[i];
        printf("%u %d %d %d\n", disorder, items[0], items[777], items[N - 1]);
    }
}
