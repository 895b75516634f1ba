/* The actions are both C and Rust, so that bison can build this grammar too. */
%{
use super::note;
%}
%param {log: &mut String}
%left '+'
%left '*'
%nonassoc '<'
%%
program: %empty                     { note(log, 1); }
       | program statement          { note(log, 2); }
       ;
statement: expr ';'                 { if (YYRECOVERING()) { note(log, 3); } else { note(log, 4); } }
         | '{' { note(log, 5); } program '}' { note(log, 6); }
         | 'i' '(' expr ')' statement { note(log, 7); }
         | 'i' error statement      { note(log, 8); }
         | 'q' ';'                  { note(log, 9); YYACCEPT; }
         | 'q' 'q'                  { note(log, 10); YYABORT; }
         | error ';'                { note(log, 11); yyerrok; }
         | error '}'                { note(log, 12); }
         ;
expr: 'n'                           { note(log, 13); }
    | 'n' '!'                       { note(log, 14); YYERROR; }
    | expr '+' expr                 { note(log, 15); }
    | expr '*' expr                 { note(log, 16); }
    | expr '<' expr                 { note(log, 17); }
    | '(' expr ')'                  { note(log, 18); }
    | '(' error ')'                 { note(log, 19); }
    | '[' arguments ']'             { note(log, 20); }
    | '-' error                     { note(log, 21); yyclearin; }
    | '-' 'n'                       { note(log, 22); }
    ;
arguments: expr                     { note(log, 23); }
         | error                    { note(log, 24); yyerrok; }
         | arguments ',' expr       { note(log, 25); }
         | arguments error ','      { note(log, 26); }
         ;
