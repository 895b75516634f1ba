/* The unnamed arguments lie one after another in memory, each in whole words and aligned. */
typedef void *va_list;
#define __va_size(type) ((sizeof(type) + 3) & -4)
#define __va_aligned(list, type) (((unsigned)(list) + _Alignof(type) - 1) & -_Alignof(type))

#define va_start(list, last) ((void)((list) = __builtin_unnamed_arguments()))
#define va_arg(list, type) \
    (*(type *)(((list) = (void *)(__va_aligned(list, type) + __va_size(type))) - __va_size(type)))
#define va_copy(to, from) ((void)((to) = (from)))
#define va_end(list) ((void)0)
