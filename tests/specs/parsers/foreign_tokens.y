/* The type of tokens is another crate's, and a character is its own pattern. */
%token-type {char}
%token <char> DIGIT {$$ @ '0'..='9'}
%type <String> digits
%%
digits: '<' DIGIT+ '>' { $2.into_iter().collect() } ;
