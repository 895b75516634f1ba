/* Parses the named file of tokens, a byte each, once to warm up and once against the clock, and prints
   the nanoseconds of CPU time and the result. */
#include <sys/stat.h>
#include <time.h>

static const unsigned char *next, *last;

static int yylex(void) { return next < last ? T0 + *next++ : YYEOF; }

static void yyerror(const char *message) {
    fprintf(stderr, "%s\n", message);
    exit(1);
}

int main(int argc, char **argv) {
    struct stat status;
    if (argc != 2 || stat(argv[1], &status)) return 1;
    size_t size = status.st_size;
    unsigned char *tokens = malloc(size);
    FILE *file = fopen(argv[1], "rb");
    if (!tokens || !file || fread(tokens, 1, size, file) != size) return 1;

    struct timespec start, end;
    for (int run = 0; run < 2; run++) {
        next = tokens;
        last = tokens + size;
        clock_gettime(CLOCK_THREAD_CPUTIME_ID, &start);
        yyparse();
        clock_gettime(CLOCK_THREAD_CPUTIME_ID, &end);
    }
    printf("%lld %llu\n", (end.tv_sec - start.tv_sec) * 1000000000LL + end.tv_nsec - start.tv_nsec, result);
}
