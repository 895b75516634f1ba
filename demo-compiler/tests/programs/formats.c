#include <stdio.h>

int main(void) {
    printf("[%5d] [%-5d] [%05d] [%+d] [% d] [%.3d] [%8.3d] [%.0d]\n", 42, 42, -42, 42, 42, 7, -7, 0);
    printf("[%x] [%#X] [%#o] [%#x] [%u] [%hhd] [%hu] [%i]\n", 255, 255, 8, 0, -1, 200, -1, -2147483647 - 1);
    printf("[%s] [%8s] [%-8s] [%.2s] [%*.*s] [%c] [%3c] [%%] [%p]\n", "abc", "abc", "abc", "abc", -4, 1, "abc", 'x', 'y', NULL);
    printf("[%f] [%.0f] [%.0f] [%.2f] [%10.3f] [%-10.1f] [%+010.2f] [%#.0f]\n", 1.5, 0.5, 1.5, 2.675, -3.14159, 9.96, 2.5, 3.0);
    printf("[%e] [%.2E] [%.0e] [%12.4e] [%e]\n", 12345.678, 0.000999999, 25.0, -1e-300, 0.0);
    printf("[%g] [%g] [%g] [%g] [%G] [%#g] [%.3g] [%g]\n", 100000.0, 1e6, 0.0001, 0.00001234, 1e-10, 1.5, 999.9, 0.0);
    printf("[%f] [%.20f] [%.3f] [%.1f]\n", 1e22, 0.1, 0.0004, 0.05);
    char text[8];
    int length = snprintf(text, sizeof text, "%s-%d", "hello", 12345);
    printf("%d %s %d\n", length, text, snprintf(NULL, 0, "%ld", 1000L));
    printf("%d\n", printf("tab\there \"quoted\" back\\slash \101\x42 é\n"));
}
