/* The main function of a contestant in C. It scans the named file twice, and prints the
   nanoseconds of the faster run and the checksum. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

/* The same as harness::mix. */
static inline uint64_t mix(uint64_t sum, uint64_t kind, uint64_t start, uint64_t end) {
    return (sum << 7 | sum >> 57) + kind + (start << 10) + (end << 32);
}

/* Two zero bytes follow the text. */
static uint64_t scan(char *text, size_t length);

static uint64_t nanoseconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (uint64_t)now.tv_sec * 1000000000 + now.tv_nsec;
}

int main(int argc, char **argv) {
    FILE *file = argc == 2 ? fopen(argv[1], "rb") : NULL;
    if (!file || fseek(file, 0, SEEK_END)) return 1;
    size_t length = ftell(file);
    char *text = calloc(length + 2, 1);
    rewind(file);
    if (!text || fread(text, 1, length, file) != length) return 1;

    uint64_t start = nanoseconds(), first = scan(text, length);
    uint64_t middle = nanoseconds(), sum = scan(text, length), time = nanoseconds() - middle;
    if (middle - start < time) time = middle - start;
    printf("%llu %llu\n", (unsigned long long)time, (unsigned long long)sum);
    return sum != first;
}
