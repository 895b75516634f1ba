/* The same as parsing_values::count. */
#include "text.h"

typedef uint64_t Value;

#define leaf(text) ((text).length)
#define node0(rule) (rule)
#define node1(rule, a) ((rule) + (a))
#define node2(rule, a, b) ((rule) + (a) + (b))
#define node3(rule, a, b, c) ((rule) + (a) + (b) + (c))
#define consume(value) (value)
