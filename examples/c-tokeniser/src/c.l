/* The tokens of C11, as the preprocessor sees them. */
%{
use crate::Token::{self, *};
%}

%token-type {Token}

escape      \\(.|\n)
prefix      u8|[uUL]

%%

[ \t\n\v\f\r]+                  ;
\u{feff}                        ;
\\\r?\n                         ;
"/*"([^*]|\*+[^*/])*\*+"/"      ;
"//".*                          ;

"auto"              Auto
"break"             Break
"case"              Case
"char"              Char
"const"             Const
"continue"          Continue
"default"           Default
"do"                Do
"double"            Double
"else"              Else
"enum"              Enum
"extern"            Extern
"float"             Float
"for"               For
"goto"              Goto
"if"                If
"inline"            Inline
"int"               Int
"long"              Long
"register"          Register
"restrict"          Restrict
"return"            Return
"short"             Short
"signed"            Signed
"sizeof"            Sizeof
"static"            Static
"struct"            Struct
"switch"            Switch
"typedef"           Typedef
"union"             Union
"unsigned"          Unsigned
"void"              Void
"volatile"          Volatile
"while"             While
"_Alignas"          Alignas
"_Alignof"          Alignof
"_Atomic"           Atomic
"_Bool"             Bool
"_Complex"          Complex
"_Generic"          Generic
"_Imaginary"        Imaginary
"_Noreturn"         Noreturn
"_Static_assert"    StaticAssert
"_Thread_local"     ThreadLocal

[A-Za-z_][A-Za-z0-9_]*                  Identifier
\.?[0-9]([0-9A-Za-z_.]|[eEpP][-+])*     Number
{prefix}?'([^'\\\n]|{escape})+'         Character
{prefix}?\"([^"\\\n]|{escape})*\"       String

"["                 LeftBracket
"]"                 RightBracket
"("                 LeftParen
")"                 RightParen
"{"                 LeftBrace
"}"                 RightBrace
"."                 Dot
"->"                Arrow
"++"                Increment
"--"                Decrement
"&"                 Ampersand
"*"                 Star
"+"                 Plus
"-"                 Minus
"~"                 Tilde
"!"                 Not
"/"                 Slash
"%"                 Percent
"<<"                ShiftLeft
">>"                ShiftRight
"<"                 Less
">"                 Greater
"<="                LessEqual
">="                GreaterEqual
"=="                Equal
"!="                NotEqual
"^"                 Caret
"|"                 Bar
"&&"                And
"||"                Or
"?"                 Question
":"                 Colon
";"                 Semicolon
"..."               Ellipsis
"="                 Assign
"*="                StarAssign
"/="                SlashAssign
"%="                PercentAssign
"+="                PlusAssign
"-="                MinusAssign
"<<="               ShiftLeftAssign
">>="               ShiftRightAssign
"&="                AmpersandAssign
"^="                CaretAssign
"|="                BarAssign
","                 Comma
"#"                 Hash
"##"                HashHash
