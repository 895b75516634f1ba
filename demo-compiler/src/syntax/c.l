/* The tokens of C. They go to the preprocessor first, so line ends are tokens too, and a stray
   character is no error yet: it may be inside `#if 0`. */

%{
use super::lexeme::Lexeme::{self, *};
use super::parser::Token;
%}

%token-type {Lexeme}
%x COMMENT

letter      [A-Za-z_]
digit       [0-9]
prefix      [LuU]|u8
escape      \\.

%%

[ \t\r\v\f]+        ;
\n                  Newline
"//".*              ;

"/*"                { BEGIN(COMMENT); return CommentStart; }
<COMMENT>{
    "*/"            { BEGIN(INITIAL); return CommentEnd; }
    [^*]+|"*"       ;
}

auto                Keyword(Token::AUTO)
break               Keyword(Token::BREAK)
case                Keyword(Token::CASE)
char                Keyword(Token::CHAR)
const|__const       Keyword(Token::CONST)
continue            Keyword(Token::CONTINUE)
default             Keyword(Token::DEFAULT)
do                  Keyword(Token::DO)
double              Keyword(Token::DOUBLE)
else                Keyword(Token::ELSE)
enum                Keyword(Token::ENUM)
extern              Keyword(Token::EXTERN)
float               Keyword(Token::FLOAT)
for                 Keyword(Token::FOR)
goto                Keyword(Token::GOTO)
if                  Keyword(Token::IF)
(__)?inline|__inline__          Keyword(Token::INLINE)
int                 Keyword(Token::INT)
long                Keyword(Token::LONG)
register            Keyword(Token::REGISTER)
(__)?restrict|__restrict__      Keyword(Token::RESTRICT)
return              Keyword(Token::RETURN)
short               Keyword(Token::SHORT)
signed|__signed__   Keyword(Token::SIGNED)
sizeof              Keyword(Token::SIZEOF)
static              Keyword(Token::STATIC)
struct              Keyword(Token::STRUCT)
switch              Keyword(Token::SWITCH)
typedef             Keyword(Token::TYPEDEF)
union               Keyword(Token::UNION)
unsigned            Keyword(Token::UNSIGNED)
void                Keyword(Token::VOID)
volatile|__volatile__           Keyword(Token::VOLATILE)
while               Keyword(Token::WHILE)
_Alignof|__alignof__            Keyword(Token::ALIGNOF)
_Bool               Keyword(Token::BOOL)
_Generic            Keyword(Token::GENERIC)
_Noreturn           Keyword(Token::NORETURN)
_Static_assert      Keyword(Token::STATIC_ASSERT)

_Alignas|_Atomic|_Complex|_Imaginary|_Thread_local|_Pragma          Refused
asm|__asm|__asm__|typeof|__typeof|__typeof__                        Refused
__auto_type|__int128|__label__|__thread                             Refused

{letter}({letter}|{digit})*                         Word
"."?{digit}({letter}|{digit}|"."|[eEpP][-+])*       Number
{prefix}?'([^'\\\n]|{escape})*'                     Character
{prefix}?\"([^"\\\n]|{escape})*\"                   Text

"..."               Punctuator(Token::ELLIPSIS)
"->"                Punctuator(Token::ARROW)
"++"                Punctuator(Token::INCREMENT)
"--"                Punctuator(Token::DECREMENT)
"<<"                Punctuator(Token::SHIFT_LEFT)
">>"                Punctuator(Token::SHIFT_RIGHT)
"<="                Punctuator(Token::LESS_EQUAL)
">="                Punctuator(Token::GREATER_EQUAL)
"=="                Punctuator(Token::EQUAL)
"!="                Punctuator(Token::NOT_EQUAL)
"&&"                Punctuator(Token::AND)
"||"                Punctuator(Token::OR)
"+="                Punctuator(Token::ADD_ASSIGN)
"-="                Punctuator(Token::SUB_ASSIGN)
"*="                Punctuator(Token::MUL_ASSIGN)
"/="                Punctuator(Token::DIV_ASSIGN)
"%="                Punctuator(Token::REM_ASSIGN)
"&="                Punctuator(Token::AND_ASSIGN)
"|="                Punctuator(Token::OR_ASSIGN)
"^="                Punctuator(Token::XOR_ASSIGN)
"<<="               Punctuator(Token::SHL_ASSIGN)
">>="               Punctuator(Token::SHR_ASSIGN)
"<:"                Punctuator(Token::Char('['))
":>"                Punctuator(Token::Char(']'))
"<%"                Punctuator(Token::Char('{'))
"%>"                Punctuator(Token::Char('}'))
[-+*/%&|^~!<>=?:;,.(){}\[\]]    Punctuator(Token::Char(yy.char()))

"#"|"%:"            Hash
"##"|"%:%:"         Paste
.                   Stray
