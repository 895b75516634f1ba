%param {seen: &mut Vec<(&'static str, usize, usize)>}
%token NAME N
%initial-action { @$.end = 100; }
%%
file: first decl ';'    { seen.push(("decl", @decl.start, @decl.end)); seen.push(("file", @$.start, @$.end)); }
    | '(' inner ')'     { seen.push(("inner", @2.start, @2.end)); }
    ;
first: %empty           { seen.push(("first", @$.start, @$.end)); };
decl: NAME init         { seen.push(("init", @2.start, @2.end)); };
init: %empty | '=' N;
inner: N N N            { @$ = @2; };
