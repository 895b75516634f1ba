/* Generated with its actions ignored. */
%{
#include <stdio.h>
%}
%union { int number; }
%token <number> NUM
%%
list: %empty | NUM { puts("it's }"); /* /* */ } rest;
rest: %empty | ',' list { $$ = '}'; };
