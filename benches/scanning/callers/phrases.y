/* Takes any sequence of tokens, as runs of words between other tokens. */
%token <&'input str> WORD
%token OPEN CLOSE MARK
%type <u64> text phrases words
%%
text: phrases | phrases words { $1 + $2 };
phrases: %empty { 0 }
    | phrases MARK { $1 + 1 }
    | phrases OPEN { $1 + 2 }
    | phrases CLOSE { $1 + 3 }
    | phrases words MARK { $1 + $2 }
    | phrases words OPEN { $1 + 2 * $2 }
    | phrases words CLOSE { $1 + 3 * $2 };
words: WORD { $1.len() as u64 } | words WORD { $1 + 2 * $2.len() as u64 };
