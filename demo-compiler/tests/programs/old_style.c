/* C as it was written before prototypes. */
static calls;
double half();

scale(c, factor, s)
    short s;
    char c;
    float factor;
{
    calls++;
    return c * factor + s;
}

main(argc, argv)
    char **argv;
{
    register i;
    auto int n = later(3);
    extern int defined_below;
    char *copy = malloc(8);
    strcpy(copy, "old");
    for (i = 0; i < 2; i++) printf("%d %g\n", scale(300, 1.5, 70000 * i), half(5.0));
    printf("%s %d %d %d %d %d %g\n", copy, strlen(copy), n, calls, argc, defined_below, sqrt(16));
    exit(0);
}

later(n) { return n + 1; }
double half(x) double x; { return x / 2; }
int defined_below = 8;
