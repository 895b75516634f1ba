/* Drives a flex scanner over the text in place, which is the fastest way that it has. */
static uint64_t scan(char *text, size_t length) {
    YY_BUFFER_STATE buffer = yy_scan_buffer(text, length + 2);
    uint64_t sum = 0;
    BEGIN(INITIAL);
    for (int token; (token = yylex());)
        sum = mix(sum, token - 1, yytext - text, yytext - text + yyleng);
    yy_delete_buffer(buffer);
    return sum;
}
