/* An interpreter for the eight-command tape language. */
#include <stdio.h>

int main(void) {
    const char *program = "++++++++[>++++++++<-]>+>++++++[>++++<-]>++[<<.+>>-]++++++++++.";
    unsigned char tape[64] = {0}, *cell = tape;
    for (const char *pc = program; *pc; pc++) {
        int depth = 0;
        if (*pc == '>') cell++;
        else if (*pc == '<') cell--;
        else if (*pc == '+') ++*cell;
        else if (*pc == '-') --*cell;
        else if (*pc == '.') putchar(*cell);
        else if (*pc == '[' && !*cell) while (depth += (*pc == '[') - (*pc == ']')) pc++;
        else if (*pc == ']' && *cell) while (depth += (*pc == ']') - (*pc == '[')) pc--;
    }
}
