/* Streams. Input is buffered; output is not, so there is never anything to flush. */

struct __file {
    /* -1 for a stream on a string. */
    int descriptor;
    /* The input not yet read, or the room left in a string. */
    char *next, *end;
    /* A character given back by ungetc, plus one. */
    int pushed;
    int at_end, failed;
    /* The characters read or written, for scanf and printf. */
    int count;
    char *buffer;
};

enum { INPUT_BUFFER_SIZE = 256 };

static char standard_input_buffer[INPUT_BUFFER_SIZE];
FILE *stdin = &(FILE){0, .buffer = standard_input_buffer};
FILE *stdout = &(FILE){1};
FILE *stderr = &(FILE){2};

FILE *fopen(const char *path, const char *mode) {
    enum { WRITE_ONLY = 1, READ_WRITE = 2, CREATE = 0x40, TRUNCATE = 0x200, APPEND = 0x400 };
    int flags = *mode == 'r' ? 0 : CREATE | (*mode == 'a' ? APPEND : TRUNCATE);
    flags |= strchr(mode, '+') ? READ_WRITE : flags ? WRITE_ONLY : 0;
    int descriptor = SYSTEM(OPEN, path, flags, 0666);
    /* SPIM does not say why. */
    if (descriptor < 0) return errno = ENOENT, NULL;
    FILE *file = malloc(sizeof *file + INPUT_BUFFER_SIZE);
    if (file) *file = (FILE){descriptor, .buffer = (char *)(file + 1)};
    return file;
}

int fclose(FILE *file) {
    if (file->descriptor <= 2) return 0;
    int result = SYSTEM(CLOSE, file->descriptor, 0, 0);
    free(file);
    return result;
}

int fflush(FILE *file) { return 0; }
int setvbuf(FILE *file, char *buffer, int mode, size_t size) { return 0; }
void setbuf(FILE *file, char *buffer) {}
int feof(FILE *file) { return file->at_end; }
int ferror(FILE *file) { return file->failed; }

/* Returns whether all was written. */
static int write_bytes(FILE *file, const char *bytes, size_t length) {
    file->count += length;
    if (file->descriptor == 1)
        while (length--) SYSTEM(PRINT_CHARACTER, *bytes++, 0, 0);
    else if (file->descriptor < 0)
        while (length-- && file->next != file->end) *file->next++ = *bytes++;
    else if (length && SYSTEM(WRITE, file->descriptor, bytes, length) != length)
        return file->failed = 1, 0;
    return 1;
}

size_t fwrite(const void *items, size_t size, size_t count, FILE *file) {
    return size && write_bytes(file, items, size * count) ? count : 0;
}

int fputc(int c, FILE *file) {
    char byte = c;
    return write_bytes(file, &byte, 1) ? (unsigned char)c : EOF;
}

int putc(int c, FILE *file) { return fputc(c, file); }

int putchar(int c) {
    SYSTEM(PRINT_CHARACTER, c, 0, 0);
    return (unsigned char)c;
}

int fputs(const char *text, FILE *file) { return write_bytes(file, text, strlen(text)) ? 1 : EOF; }

int puts(const char *text) {
    fputs(text, stdout);
    putchar('\n');
    return strlen(text) + 1;
}

void perror(const char *prefix) {
    if (prefix && *prefix) fputs(prefix, stderr), fputs(": ", stderr);
    fputs(strerror(errno), stderr);
    fputc('\n', stderr);
}

int fgetc(FILE *file) {
    if (!file->pushed && file->next == file->end) {
        int length = 0;
        if (file->buffer && !file->at_end) length = SYSTEM(READ, file->descriptor, file->buffer, INPUT_BUFFER_SIZE);
        if (length <= 0) return *(length ? &file->failed : &file->at_end) = 1, EOF;
        file->next = file->buffer;
        file->end = file->buffer + length;
    }
    int c = file->pushed ? file->pushed - 1 : (unsigned char)*file->next++;
    file->pushed = 0;
    file->count++;
    return c;
}

int getc(FILE *file) { return fgetc(file); }
int getchar(void) { return fgetc(stdin); }

int ungetc(int c, FILE *file) {
    if (c == EOF || file->pushed) return EOF;
    file->pushed = (unsigned char)c + 1;
    file->at_end = 0;
    file->count--;
    return (unsigned char)c;
}

char *fgets(char *line, int size, FILE *file) {
    int length = 0, c = 0;
    while (length + 1 < size && c != '\n' && (c = fgetc(file)) != EOF) line[length++] = c;
    if (size < 1 || (length == 0 && c == EOF)) return NULL;
    line[length] = 0;
    return line;
}

/* C11 dropped it, but old programs call it. */
char *gets(char *line) {
    if (!fgets(line, INT_MAX, stdin)) return NULL;
    line[strcspn(line, "\n")] = 0;
    return line;
}

size_t fread(void *items, size_t size, size_t count, FILE *file) {
    size_t length = 0;
    for (int c; length < size * count && (c = fgetc(file)) != EOF;) ((char *)items)[length++] = c;
    return size ? length / size : 0;
}
