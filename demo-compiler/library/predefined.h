/* Read before every file. */
#define __STDC__ 1
#define __STDC_HOSTED__ 1
#define __STDC_VERSION__ 201112L
#define __STDC_NO_ATOMICS__ 1
#define __STDC_NO_COMPLEX__ 1
#define __STDC_NO_THREADS__ 1
#define __minic__ 1
#define __mips__ 1
#define __MIPSEL__ 1
#define __ILP32__ 1
#define __CHAR_BIT__ 8
#define __SIZEOF_INT__ 4
#define __SIZEOF_LONG__ 4
#define __SIZEOF_LONG_LONG__ 8
#define __SIZEOF_POINTER__ 4
#define __SIZE_TYPE__ unsigned int
#define __PTRDIFF_TYPE__ int

/* The same source always gives the same assembly. */
#define __DATE__ "Jan  1 1970"
#define __TIME__ "00:00:00"

#define __extension__
#define __builtin_expect(value, expected) ((long)(value))
