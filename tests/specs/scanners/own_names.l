%{
mod own {
    pub fn yyerror(message: &str) -> String { format!("own {message}") }
    pub fn unput(character: char) -> String { format!("own {character}") }
}
use own::*;
fn yypop_buffer_state() -> String { "own pop".to_owned() }
impl Lexer<'_> {
    fn emit(&self, text: &str) -> String { format!("own {text}") }
}
%}
%token-type {String}
%%
e   yyerror("error")
u   unput('u')
p   yypop_buffer_state()
m   yy.emit("method")
