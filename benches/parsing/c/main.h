/* Parses the named file in place, once to warm up and once against the clock, and prints the
   nanoseconds of CPU time and the checksum. Walking and freeing the result is not timed. */
#include <sys/stat.h>
#include <time.h>

static void yyerror(const char *message) {
    fprintf(stderr, "%s\n", message);
    exit(1);
}

int main(int argc, char **argv) {
    struct stat status;
    if (argc != 2 || stat(argv[1], &status)) return 1;
    size_t size = status.st_size;
    char *text = calloc(size + 2, 1);
    FILE *file = fopen(argv[1], "rb");
    if (!text || !file || fread(text, 1, size, file) != size) return 1;

    struct timespec start, end;
    unsigned long long sum = 0;
    for (int run = 0; run < 2; run++) {
        clock_gettime(CLOCK_THREAD_CPUTIME_ID, &start);
        YY_BUFFER_STATE buffer = yy_scan_buffer(text, size + 2);
        yyparse();
        yy_delete_buffer(buffer);
        clock_gettime(CLOCK_THREAD_CPUTIME_ID, &end);
        sum = consume(result);
        /* glibc merges freed nodes at the next large request. */
        void *volatile large = malloc(1 << 16);
        free(large);
    }
    printf("%lld %llu\n", (end.tv_sec - start.tv_sec) * 1000000000LL + end.tv_nsec - start.tv_nsec, sum);
}
