/* As many of the runtime's entry points as one parser can call. */
%define api.push-pull both
%param {source: &str}
%token LET "let" STOP NAME "name" ARROW
%token <i64> NUM "number"
%stand-in {0} NUM
%type <Vec<(String, i64)>> program
%type <(String, i64)> statement
%type <i64> expr scaled
%left '+' '-'
%left '*'
%initial-action { assert!(!YYRECOVERING()); }
%%
program: statement* | STOP { YYACCEPT(Vec::new()); };
statement
    : LET NAME '=' expr ';' { (source[@2.range()].to_owned(), $4) }
    | expr <usize>{ @1.len() } ARROW scaled ';' { yyerrok; (source[@$.range()][..$2].to_owned(), $1 + $4) }
    ;
scaled: NUM { $1 * $-1 as i64 };
expr: NUM
    | expr '+' expr { return $1 + $3; }
    | expr '-' expr { $$ = $1 - $3; }
    | expr '*' expr { $1.checked_mul($3).ok_or("too large")? }
    | '(' expr ')' { @$ = @2; $2 }
    | '(' ')' { YYABORT }
    ;
