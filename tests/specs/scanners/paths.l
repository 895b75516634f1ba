%{
// Every kind of shortcut. The test begins QUOTED after the token 101, LINES after 102 and WIDE after 103.
%}
%option caseless
%token-type {usize}
%x QUOTED LINES WIDE
%%
[ \t\n]+                        ;
"/*"([^*]|\*+[^*/])*\*+"/"      ;
"//".*                          ;
end                             1
end[ \t]+if                     2
if|see                          3
a_name_of_more_than_sixteen_bytes  4
[a-z_][a-z0-9_$]*               5
[a-z_]+::[a-z]+                 6
r?\"([^"\\\n]|\\.)*\"           7
[0-9]+(\.[0-9]+)?(e[-+]?[0-9]+)?  8
[0-9]+/".."                     9
"..."|"<"|"<<="|"->"|"+"|"="    10
'                               101
#                               102
~                               103
<WIDE>\p{L}[\p{L}\p{M}0-9]*     14
<WIDE>\p{L}+"."[0-9]            15
<WIDE>[ ]+                      ;
<WIDE>[()]                      100
<QUOTED>[^'\\]+                 11
<QUOTED>\\                      ;
<QUOTED>'                       100
<LINES>^[a-z]+                  12
<LINES>[ \n]+                   ;
<LINES>[()]                     100
<*>.|\n                         13
