/* The tokens of examples/c-tokeniser, for re2c. The input ends in a zero byte and holds no other. */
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

        [ \t\n\v\f\r]+ { continue; }
        "\\" "\r"? "\n" { continue; }
        "/*" ([^*\x00] | "*"+ [^*/\x00])* "*"+ "/" { continue; }
        "//" [^\n\x00]* { continue; }
        "auto" { TOKEN(4) }
        "break" { TOKEN(5) }
        "case" { TOKEN(6) }
        "char" { TOKEN(7) }
        "const" { TOKEN(8) }
        "continue" { TOKEN(9) }
        "default" { TOKEN(10) }
        "do" { TOKEN(11) }
        "double" { TOKEN(12) }
        "else" { TOKEN(13) }
        "enum" { TOKEN(14) }
        "extern" { TOKEN(15) }
        "float" { TOKEN(16) }
        "for" { TOKEN(17) }
        "goto" { TOKEN(18) }
        "if" { TOKEN(19) }
        "inline" { TOKEN(20) }
        "int" { TOKEN(21) }
        "long" { TOKEN(22) }
        "register" { TOKEN(23) }
        "restrict" { TOKEN(24) }
        "return" { TOKEN(25) }
        "short" { TOKEN(26) }
        "signed" { TOKEN(27) }
        "sizeof" { TOKEN(28) }
        "static" { TOKEN(29) }
        "struct" { TOKEN(30) }
        "switch" { TOKEN(31) }
        "typedef" { TOKEN(32) }
        "union" { TOKEN(33) }
        "unsigned" { TOKEN(34) }
        "void" { TOKEN(35) }
        "volatile" { TOKEN(36) }
        "while" { TOKEN(37) }
        "_Alignas" { TOKEN(38) }
        "_Alignof" { TOKEN(39) }
        "_Atomic" { TOKEN(40) }
        "_Bool" { TOKEN(41) }
        "_Complex" { TOKEN(42) }
        "_Generic" { TOKEN(43) }
        "_Imaginary" { TOKEN(44) }
        "_Noreturn" { TOKEN(45) }
        "_Static_assert" { TOKEN(46) }
        "_Thread_local" { TOKEN(47) }
        "[" { TOKEN(48) }
        "]" { TOKEN(49) }
        "(" { TOKEN(50) }
        ")" { TOKEN(51) }
        "{" { TOKEN(52) }
        "}" { TOKEN(53) }
        "." { TOKEN(54) }
        "->" { TOKEN(55) }
        "++" { TOKEN(56) }
        "--" { TOKEN(57) }
        "&" { TOKEN(58) }
        "*" { TOKEN(59) }
        "+" { TOKEN(60) }
        "-" { TOKEN(61) }
        "~" { TOKEN(62) }
        "!" { TOKEN(63) }
        "/" { TOKEN(64) }
        "%" { TOKEN(65) }
        "<<" { TOKEN(66) }
        ">>" { TOKEN(67) }
        "<" { TOKEN(68) }
        ">" { TOKEN(69) }
        "<=" { TOKEN(70) }
        ">=" { TOKEN(71) }
        "==" { TOKEN(72) }
        "!=" { TOKEN(73) }
        "^" { TOKEN(74) }
        "|" { TOKEN(75) }
        "&&" { TOKEN(76) }
        "||" { TOKEN(77) }
        "?" { TOKEN(78) }
        ":" { TOKEN(79) }
        ";" { TOKEN(80) }
        "..." { TOKEN(81) }
        "=" { TOKEN(82) }
        "*=" { TOKEN(83) }
        "/=" { TOKEN(84) }
        "%=" { TOKEN(85) }
        "+=" { TOKEN(86) }
        "-=" { TOKEN(87) }
        "<<=" { TOKEN(88) }
        ">>=" { TOKEN(89) }
        "&=" { TOKEN(90) }
        "^=" { TOKEN(91) }
        "|=" { TOKEN(92) }
        "," { TOKEN(93) }
        "#" { TOKEN(94) }
        "##" { TOKEN(95) }
        [A-Za-z_][A-Za-z0-9_]* { TOKEN(0) }
        "."? [0-9] ([0-9A-Za-z_.] | [eEpP][-+])* { TOKEN(1) }
        ("u8" | [uUL])? ['] ([^'\\\n\x00] | "\\" [^\x00])+ ['] { TOKEN(2) }
        ("u8" | [uUL])? ["] ([^"\\\n\x00] | "\\" [^\x00])* ["] { TOKEN(3) }
        "\x00" { return sum; }
        * { TOKEN(UNMATCHED) }
        */
    }
}
