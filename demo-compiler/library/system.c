/* Starting and stopping, and the heap, on SPIM's system calls. From here on the library is for
   SPIM and the simulator only: on Linux the system's C library takes its place. */

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

enum { SBRK = 9, PRINT_CHARACTER = 11, OPEN = 13, READ, WRITE, CLOSE, EXIT };
#define SYSTEM(call, a, b, c) __builtin_system_call(call, (int)(a), (int)(b), (int)(c))

static void (*exit_handlers[32])(void);
static int exit_handler_count;

int atexit(void (*handler)(void)) {
    if (exit_handler_count == sizeof exit_handlers / sizeof *exit_handlers) return -1;
    exit_handlers[exit_handler_count++] = handler;
    return 0;
}

void exit(int status) {
    while (exit_handler_count) exit_handlers[--exit_handler_count]();
    SYSTEM(EXIT, status, 0, 0);
}

/* With the status that a shell reports for SIGABRT. */
void abort(void) {
    SYSTEM(WRITE, 2, "Aborted\n", 8);
    SYSTEM(EXIT, 134, 0, 0);
}

int main();

void __start(int argc, char **argv) { exit(main(argc, argv, argv + argc)); }

void __assert_fail(const char *condition, const char *file, unsigned line, const char *function) {
    fprintf(stderr, "%s:%u: %s: Assertion `%s' failed.\n", file, line, function, condition);
    abort();
}

int *__errno_location(void) {
    static int number;
    return &number;
}

/* SPIM has no clock, and -1 is how C says so. */
time_t time(time_t *result) { return result ? *result = -1 : -1; }
clock_t clock(void) { return -1; }
double difftime(time_t later, time_t earlier) { return (double)later - earlier; }

/* A block's size is rounded up to one of a few for each power of two, and each size has a list
   of free blocks. So both malloc and free take constant time. */
struct block {
    struct block *next_free;
    unsigned size;
};

static struct block *free_blocks[128];
static char *heap_next, *heap_end;

/* Rounds *size up, and returns the list for blocks of that size. */
static struct block **free_list(unsigned *size) {
    unsigned steps = (*size - 1) >> 3, shift = 0;
    for (; steps >= 8; steps >>= 1) shift++;
    *size = (steps + 1) << (shift + 3);
    return &free_blocks[4 * shift + steps];
}

static void *fresh_memory(unsigned size) {
    if (size > heap_end - heap_next) {
        unsigned more = size + 4096;
        char *start = (char *)SYSTEM(SBRK, more, 0, 0);
        if (start == (char *)-1) return NULL;
        if (start != heap_end) heap_next = start + (-(unsigned)start & 7);
        heap_end = start + more;
    }
    heap_next += size;
    return heap_next - size;
}

void *malloc(size_t size) {
    if (size > 1 << 30) return errno = ENOMEM, NULL;
    size += !size;
    struct block **list = free_list(&size), *block = *list;
    if (block) *list = block->next_free;
    else block = fresh_memory(sizeof *block + size);
    if (!block) return errno = ENOMEM, NULL;
    /* A block in use points to itself, which lets free notice the usual mistakes. */
    *block = (struct block){block, size};
    return block + 1;
}

void free(void *memory) {
    static const char complaint[] = "free: this pointer is not from malloc, or is free already\n";
    if (!memory) return;
    struct block *block = (struct block *)memory - 1;
    if ((unsigned)block & 7 || block->next_free != block) {
        SYSTEM(WRITE, 2, complaint, sizeof complaint - 1);
        abort();
    }
    struct block **list = free_list(&block->size);
    block->next_free = *list;
    *list = block;
}

void *calloc(size_t count, size_t size) {
    if (HIGH((wide)count * size)) return errno = ENOMEM, NULL;
    char *memory = malloc(count * size);
    if (memory) __clear(memory, (count * size + 3) & -4);
    return memory;
}

void *realloc(void *memory, size_t size) {
    if (!memory) return malloc(size);
    unsigned old_size = ((struct block *)memory - 1)->size;
    if (size <= old_size) return memory;
    void *larger = malloc(size);
    if (larger) __copy(larger, memory, old_size), free(memory);
    return larger;
}
