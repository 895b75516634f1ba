/* Functions, methods and macros that do what actions do. */
%{
macro_rules! token { ($($text:tt)*) => { return format!($($text)*) }; }
macro_rules! enter { ($condition:expr) => {{ BEGIN($condition); yy.entered += 1; }}; }
macro_rules! quoted { () => { token!("<{yytext}>") }; }
macro_rules! or_none { ($value:expr) => { match $value { Some(value) => value, None => return None } }; }

fn first_half(yy: &mut Lexer) {
    yyless(yyleng.div_ceil(2));
}

fn rest_of_line(scanner: &mut Lexer<'_>, prefix: &str) -> String {
    let mut rest = prefix.to_owned();
    while let Some(next) = yyinput().filter(|&next| next != '\n') {
        rest.push(next);
    }
    format!("{rest} after {} on {yylineno}", text_of(scanner))
}

fn text_of(yy: &Lexer) -> String {
    yytext.to_owned()
}
%}
%token-type {String}
%param {log: &mut Vec<usize>}
%local {entered: usize}
%x INNER
%%
    macro_rules! again { () => { REJECT }; }
a+          { first_half(yy); format!("{yytext} {yyleng}") }
"#"         rest_of_line(yy, yytext)
"("         { enter!(INNER); quoted!(); }
<*>")"      yy.close()
<*>"["      yy.open();
<INNER>b    token!("{}", yy.entered);
<*>"!"      ECHO;
"?"         { let twice = |text: &str| Some(2 * or_none!(text.parse::<u8>().ok())); format!("{:?}", twice(yytext)) }
"-"+        { let mut keep = |length| yyless(length); keep(1); keep(2); yytext.to_owned() }
xy          again!();
[xy]        quoted!();
" "         ;
%%
impl Lexer<'_, '_> {
    fn open(&mut self) {
        yy_push_state(INNER);
        self.note();
    }

    fn note(&mut self) {
        self.log.push(YY_START);
    }
}

impl<'input> Lexer<'input> {
    fn close(&mut self) -> String {
        yy_pop_state();
        enter!(YY_START);
        write!(yyout, "{}", self.entered).unwrap();
        "closed".to_owned()
    }
}
