#include <stdio.h>
#define N 250

int data[N];

static void fill(unsigned seed) {
    for (int i = 0; i < N; i++) data[i] = (seed = seed * 1103515245u + 12345u) >> 16 & 1023;
}

static void swap(int *a, int *b) { int old = *a; *a = *b; *b = old; }

void bubble(int *a, int n) {
    for (int i = 0; i < n - 1; i++)
        for (int j = 0; j < n - 1 - i; j++)
            if (a[j] > a[j + 1]) swap(&a[j], &a[j + 1]);
}

void insertion(int *a, int n) {
    for (int i = 1; i < n; i++) {
        int key = a[i], j = i - 1;
        while (j >= 0 && a[j] > key) a[j + 1] = a[j], j--;
        a[j + 1] = key;
    }
}

void selection(int *a, int n) {
    for (int i = 0; i < n; i++) {
        int least = i;
        for (int j = i + 1; j < n; j++)
            if (a[j] < a[least]) least = j;
        swap(a + i, a + least);
    }
}

int main(void) {
    void (*sorts[])(int *, int) = {bubble, insertion, selection};
    for (int s = 0; s < 3; s++) {
        fill(s + 1);
        sorts[s](data, N);
        unsigned check = 0;
        for (int i = 0; i < N; i++) check = check * 31 + data[i];
        printf("%d %d %d %u\n", data[0], data[N / 2], data[N - 1], check);
    }
    return 0;
}
