/* The scanf family. */

static int peek(FILE *file) {
    int c = fgetc(file);
    ungetc(c, file);
    return c;
}

static void skip_blanks(FILE *file) {
    while (isspace(peek(file))) fgetc(file);
}

/* The characters of a number, as far as they have been read. */
struct field {
    FILE *file;
    int room;
    char *end;
};

/* Takes the next character if it is one of these, in either case. */
static int accept(struct field *field, const char *choices) {
    int c = field->room ? peek(field->file) : EOF;
    if (c <= 0 || !strchr(choices, tolower(c))) return 0;
    *field->end++ = fgetc(field->file);
    *field->end = 0;
    field->room--;
    return 1;
}

static int accept_digits(struct field *field, int base) {
    int count = 0;
    while (accept(field, "fedcba9876543210" + 16 - base)) count++;
    return count;
}

/* The result may be null, for a conversion with a star. */
static int scan_number(FILE *file, int letter, int width, int size, void *result) {
    char text[400] = "";
    struct field field = {file, width < sizeof text ? width : sizeof text - 1, text};
    accept(&field, "+-");
    if (strchr("aefg", letter)) {
        int digits = accept_digits(&field, 10);
        if (accept(&field, ".")) digits += accept_digits(&field, 10);
        if (digits && accept(&field, "e")) accept(&field, "+-"), accept_digits(&field, 10);
        if (digits && result && size > 0) *(double *)result = strtod(text, NULL);
        else if (digits && result) *(float *)result = strtod(text, NULL);
        return digits;
    }
    int base = letter == 'o' ? 8 : letter == 'x' || letter == 'p' ? 16 : 10, digits = accept(&field, "0");
    if (digits && letter == 'i') base = 8;
    if (digits && (letter == 'i' || base == 16) && accept(&field, "x")) base = 16;
    if (!(digits += accept_digits(&field, base))) return 0;
    wide value = strtoull(text, NULL, base);
    if (result) memcpy(result, &value, size == 2 ? 8 : size >= 0 ? 4 : size == -1 ? 2 : 1);
    return 1;
}

/* Whether c is in the set that starts after a `[` and ends at `end`. */
static int in_set(int c, const unsigned char *set, const unsigned char *end) {
    int inverted = *set == '^';
    for (set += inverted; set < end; set++) {
        int first = *set;
        if (set[1] == '-' && set + 2 < end) set += 2;
        if (first <= c && c <= *set) return !inverted;
    }
    return inverted;
}

/* For %c, %s and %[. Moves *format to the `]` of a set. */
static int scan_text(FILE *file, const char **format, int width, char *result) {
    int letter = **format, length = 0;
    const char *set = *format + 1;
    if (letter == '[') {
        const char *first = set + (*set == '^');
        if (!*first || !strchr(first + 1, ']')) return 0;
        *format = strchr(first + 1, ']');
    }
    for (int c; length < width && (c = peek(file)) != EOF; length++) {
        if (letter == 's' ? isspace(c) : letter == '[' && !in_set(c, set, *format)) break;
        fgetc(file);
        if (result) result[length] = c;
    }
    if (result && length && letter != 'c') result[length] = 0;
    return length;
}

static int scan(FILE *file, const char *format, va_list arguments) {
    int assigned = 0;
    file->count = 0;
    for (; *format; format++) {
        if (isspace(*format)) {
            skip_blanks(file);
        } else if (*format != '%' || *++format == '%') {
            if (*format == '%') skip_blanks(file);
            if (peek(file) != (unsigned char)*format) break;
            fgetc(file);
        } else {
            void *result = *format == '*' ? (format++, NULL) : va_arg(arguments, void *);
            int width = take_count(&format, &arguments), size = take_size(&format), letter = tolower(*format);
            if (!letter) break;
            if (!strchr("c[n", letter)) skip_blanks(file);
            if (!width) width = letter == 'c' ? 1 : INT_MAX;
            if (letter == 'n') {
                if (result) *(int *)result = file->count;
                continue;
            }
            if (strchr("cs[", letter) ? !scan_text(file, &format, width, result) : !scan_number(file, letter, width, size, result)) break;
            assigned += result != NULL;
        }
    }
    return *format && !assigned && file->at_end ? EOF : assigned;
}

int scanf(const char *format, ...) { return scan(stdin, format, REST); }
int fscanf(FILE *file, const char *format, ...) { return scan(file, format, REST); }

int sscanf(const char *text, const char *format, ...) {
    return scan(&(FILE){-1, (char *)text, (char *)text + strlen(text)}, format, REST);
}
