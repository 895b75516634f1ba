%{
use std::fmt::Display;
use crate::own_types::Builder;
%}
%generics {'arena, B: Builder<'input>, const SCALE: i64}
%generics {E where E: From<&'static str>, B::Node: Display}
%error-type {E}
%define api.push-pull both
%param {builder: &mut B} {log: impl FnMut(&str)} {names: &'arena [impl AsRef<str>]}
%token <B::Node> READY
%token <i64> NUM
%type <B::Node> sum term
%stand-in {builder.number(-1)} term
%%
sum: term | sum '+' term { log(&$3.to_string()); builder.add($1, $3) } ;
term: READY
    | NUM { builder.number($1 * SCALE) }
    | '$' NUM { builder.name(names.get($2 as usize).ok_or("no such name")?.as_ref()) }
    ;
