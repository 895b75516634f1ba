/* The tokens of ours/src/json.l, for re2c. The input ends in a zero byte and holds no other. */
#include "driver.h"

#define TOKEN(kind) { sum = mix(sum, kind, start - base, YYCURSOR - base); continue; }

static uint64_t scan(char *text, size_t length) {
    const unsigned char *base = (unsigned char *)text, *YYCURSOR = base, *YYMARKER;
    uint64_t sum = 0;
    (void)length;
    for (;;) {
        const unsigned char *start = YYCURSOR;
        /*!re2c
        re2c:define:YYCTYPE = "unsigned char";
        re2c:yyfill:enable = 0;

        [ \t\n\r]+ { continue; }
        "-"? ("0" | [1-9][0-9]*) ("." [0-9]+)? ([eE] [-+]? [0-9]+)? { TOKEN(0) }
        ["] ([^"\\\x00-\x1f] | "\\" ["\\/bfnrt] | "\\u" [0-9a-fA-F]{4})* ["] { TOKEN(1) }
        "{" { TOKEN(2) }
        "}" { TOKEN(3) }
        "[" { TOKEN(4) }
        "]" { TOKEN(5) }
        ":" { TOKEN(6) }
        "," { TOKEN(7) }
        "true" { TOKEN(8) }
        "false" { TOKEN(9) }
        "null" { TOKEN(10) }
        "\x00" { return sum; }
        * { TOKEN(UNMATCHED) }
        */
    }
}
