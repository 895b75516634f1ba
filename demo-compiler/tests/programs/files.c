#include <stdio.h>

int main(void) {
    FILE *file = fopen("notes.txt", "w");
    fprintf(file, "%d apples\n", 12);
    fwrite("second line\n", 1, 12, file);
    fclose(file);
    file = fopen("notes.txt", "a");
    fputc('!', file);
    fclose(file);
    int count;
    char word[16], rest[32] = "";
    file = fopen("notes.txt", "r");
    fscanf(file, "%d %s ", &count, word);
    size_t length = fread(rest, 1, sizeof rest, file);
    printf("%d %s %zu %s %d\n", count, word, length, rest, feof(file) != 0);
    fclose(file);
    printf("%d\n", fopen("no/such/file", "r") == NULL);
}
