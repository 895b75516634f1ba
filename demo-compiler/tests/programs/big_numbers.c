#include <stdio.h>

int main(void) {
    /* 100!, in base 10000. */
    unsigned short limbs[50] = {1};
    int used = 1;
    for (unsigned n = 2; n <= 100; n++)
        for (unsigned i = 0, carry = 0; i < used || carry; i++, carry /= 10000) {
            used += i == used;
            carry += limbs[i] * n;
            limbs[i] = carry % 10000;
        }
    printf("%u", limbs[--used]);
    while (used--) printf("%04u", limbs[used]);
    /* The digits of e, by a spigot. */
    int remainders[150];
    for (int i = 0; i < 150; i++) remainders[i] = 1;
    printf("\n2.");
    for (int digit = 0; digit < 200; digit++) {
        int carry = 0;
        for (int i = 149; i >= 0; i--) {
            int value = remainders[i] * 10 + carry;
            remainders[i] = value % (i + 2);
            carry = value / (i + 2);
        }
        putchar('0' + carry);
    }
    putchar('\n');
}
