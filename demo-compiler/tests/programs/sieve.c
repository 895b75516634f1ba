#include <stdio.h>

char composite[60001];

int main(void) {
    int count = 0, last = 0, twins = 0;
    for (int i = 2; i <= 60000; i++) {
        if (composite[i]) continue;
        count++;
        twins += i - last == 2 && last;
        last = i;
        for (int j = i + i; j <= 60000; j += i) composite[j] = 1;
    }
    printf("%d primes, %d twins, the last %d\n", count, twins, last);
}
