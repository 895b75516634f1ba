/* The value of a token that has a pattern. */
#include <stdint.h>
#include <stdlib.h>

typedef struct { const char *start; size_t length; } Text;
