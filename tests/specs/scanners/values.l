/* Every form that an action's value can take. */
%{
#[derive(Debug, PartialEq)]
pub enum Token<'a> {
    Number(u8),
    Name(&'a str),
    Char(char),
    // Names that generated code must not rely on.
    Ok,
    None,
    Some,
    Default,
    String,
    BEGIN,
    ECHO,
}
use Token::*;

impl From<char> for Token<'_> {
    fn from(character: char) -> Self {
        Char(character)
    }
}

fn unless_odd(number: u8) -> Option<Token<'static>> {
    number.is_multiple_of(2).then_some(Number(number))
}
%}

%token-type {Token<'input>}

%%

[0-9]+      Number(yytext.parse()?)
"?"[0-9]    unless_odd(yytext[1..].parse()?)
"!"[0-9]    return unless_odd(yytext[1..].parse()?);
[-+]        yy.char()
"*"         return '×';
"/"         '÷'.into()
"~"         { if yyleng == 1 { return; } None }
"#"         continue;
"&"         break;
ok          Ok
none        return None;
some        |   // the next rule's action
any         Some
default     %{ Default %}
string      String
begin       return BEGIN;
echo        return ECHO;
closure     { let double = |number: u8| { if number > 9 { return 0; } number * 2 }; Number(double(4)) }
chain       Number(
                7,
            )
fail        return Err("failed")?;
panic       panic!("the action panics")
exit        { std::process::exit(3); }
[a-z]+      return Name(yytext);
" "
