/* The tokens of ours/src/json.l, for flex. */
%option 8bit noyywrap nounput noinput never-interactive nodefault
%{
#include "driver.h"
#define TOKEN(kind) return (kind) + 1;
%}
%%
[ \t\n\r]+ ;
-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)? TOKEN(0)
\"([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*\" TOKEN(1)
"{" TOKEN(2)
"}" TOKEN(3)
"[" TOKEN(4)
"]" TOKEN(5)
":" TOKEN(6)
"," TOKEN(7)
"true" TOKEN(8)
"false" TOKEN(9)
"null" TOKEN(10)
.|\n TOKEN(UNMATCHED)
%%
#include "flex-loop.h"
