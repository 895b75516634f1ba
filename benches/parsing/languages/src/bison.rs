//! A language for flex and bison. The headers are in `parsing/c`.

use crate::Language;

impl Language {
    /// The parser includes it, so that the C compiler sees both at once.
    pub fn flex(&self) -> String {
        let rules = self.lex(|token| {
            let value = token.pattern.map_or("", |_| "yylval.text = (Text){yytext, yyleng}; ");
            format!("{{ {value}return {}; }}", token.name)
        });
        format!(
            "%option 8bit noyywrap nounput noinput never-interactive nodefault\n{rules}.|\\n return YYUNDEF;\n"
        )
    }

    /// `scanner` is the file that flex wrote.
    pub fn bison(&self, mode: &str, scanner: &str) -> String {
        format!(
            "%{{\n#include \"{mode}.h\"\nstatic Value result;\nint yylex(void);\nstatic void yyerror(const char *message);\n%}}\n\
             %define api.token.raw\n%union {{ Text text; Value value; }}\n%start all\n{}all: {} {{ result = $1; }};\n\
             %%\n#include \"{scanner}\"\n#include \"main.h\"\n",
            self.yacc("text", "value", |call| format!("{{ $$ = {call}; }}")),
            self.rules[0].head
        )
    }
}
