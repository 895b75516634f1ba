%define api.token.derive {Debug, Default, PartialEq}
/// The sign of a number.
%token <i64> "<=" '-'
%token #[default] NOTHING
       /// A number.
       <i64> NUM "number"
%type <i64> '*' top
%%
top: "let" '-' NUM '*' "<=" NOTHING { $2 * $3 + $5 } | "end of line" { 0 } ;
