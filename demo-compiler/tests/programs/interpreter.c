/* A stack machine that counts the steps of the Collatz sequences up to 60. */
#include <stdio.h>

enum op { PUSH, LOAD, STORE, ADD, MUL, DIV, MOD, LESS, JUMP, JUMP_IF_ZERO, PRINT, HALT };

static const int code[] = {
    PUSH, 1, STORE, 0,
    /* 4 */ LOAD, 0, STORE, 1,
    /* 8 */ PUSH, 1, LOAD, 1, LESS, JUMP_IF_ZERO, 54,
    LOAD, 2, PUSH, 1, ADD, STORE, 2,
    LOAD, 1, PUSH, 2, MOD, JUMP_IF_ZERO, 41,
    LOAD, 1, PUSH, 3, MUL, PUSH, 1, ADD, STORE, 1, JUMP, 8,
    /* 41 */ LOAD, 1, PUSH, 2, DIV, STORE, 1, JUMP, 8, HALT, HALT, HALT, HALT,
    /* 54 */ LOAD, 0, PUSH, 1, ADD, STORE, 0,
    PUSH, 60, LOAD, 0, LESS, JUMP_IF_ZERO, 4,
    LOAD, 2, PRINT, HALT,
};

int run(const int *program) {
    int stack[16], variables[4] = {0}, *top = stack, pc = 0, steps = 0;
    for (;; steps++) {
        switch ((enum op)program[pc++]) {
        case PUSH: *top++ = program[pc++]; break;
        case LOAD: *top++ = variables[program[pc++]]; break;
        case STORE: variables[program[pc++]] = *--top; break;
        case ADD: top--; top[-1] += *top; break;
        case MUL: top--; top[-1] *= *top; break;
        case DIV: top--; top[-1] /= *top; break;
        case MOD: top--; top[-1] %= *top; break;
        case LESS: top--; top[-1] = top[-1] < *top; break;
        case JUMP: pc = program[pc]; break;
        case JUMP_IF_ZERO: pc = *--top ? pc + 1 : program[pc]; break;
        case PRINT: printf("%d\n", *--top); break;
        case HALT: return steps;
        }
    }
}

int main(void) { printf("%d steps\n", run(code)); }
