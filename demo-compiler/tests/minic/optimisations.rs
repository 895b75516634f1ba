//! Each optimisation: the code without it and with it, and a case in which it must not fire.

use demo_compiler::Optimization::{self, *};
use demo_compiler::{Input, Stage, Target, emit};

use crate::harness::options;

/// The function `f` at a stage.
fn code_at(stage: Stage, source: &str, disabled: &[Optimization]) -> String {
    let mut options = options(true, Target::Linux);
    options.disabled = disabled.to_vec();
    let compiled = emit(&[Input::new("test.c", source)], &options, stage);
    assert_eq!(compiled.messages(false), "");
    let text = compiled.result.unwrap();
    let own = text.split("\n\n").find(|part| {
        part.starts_with("function f(") || part.starts_with("f:") || part.contains("\nf:")
    });
    own.unwrap().to_owned()
}

fn after(source: &str) -> String {
    code_at(Stage::Optimized, source, &[])
}

/// The blocks from the target of the first backward jump to that jump.
fn loop_of(code: &str) -> String {
    let blocks: Vec<&str> = code.split("\nB").skip(1).collect();
    let targets = |block: &str| -> Vec<usize> {
        let exit = block.trim_end().lines().last().unwrap();
        exit.split(" B")
            .skip(1)
            .map(|rest| rest.split(' ').next().unwrap().parse().unwrap())
            .collect()
    };
    let back = (0..blocks.len()).find_map(|latch| {
        Some(targets(blocks[latch]).into_iter().find(|&target| target <= latch)?..=latch)
    });
    back.map_or(String::new(), |range| blocks[range].join("\nB"))
}

#[track_caller]
fn assert_count(code: &str, pattern: &str, count: usize) {
    assert_eq!(code.matches(pattern).count(), count, "occurrences of {pattern:?} in\n{code}");
}

/// How often `pattern` occurs without the passes, and with them.
#[track_caller]
fn changes(passes: &[Optimization], source: &str, pattern: &str, before: usize, then: usize) {
    assert_count(&code_at(Stage::Optimized, source, passes), pattern, before);
    assert_count(&after(source), pattern, then);
}

/// Likewise, counting only inside the loop.
#[track_caller]
fn leaves_the_loop(pass: Optimization, source: &str, pattern: &str) {
    assert_count(&loop_of(&code_at(Stage::Optimized, source, &[pass])), pattern, 1);
    let code = after(source);
    assert_ne!(loop_of(&code), "");
    assert_count(&loop_of(&code), pattern, 0);
}

#[track_caller]
fn stays_in_the_loop(source: &str, pattern: &str) {
    assert_count(&loop_of(&after(source)), pattern, 1);
}

#[test]
fn constants_are_folded() {
    changes(
        &[Constants, Algebra],
        "int f(void) { int a = 6, b = a + 1; return a * b; }",
        "return 42",
        0,
        1,
    );
    changes(&[Constants, Algebra], "double f(void) { return 1.5 * 3; }", "return 4.5", 0, 1);
}

#[test]
fn a_division_that_traps_is_not_folded() {
    assert_count(&after("int f(void) { int zero = 0; return 1 / zero; }"), "1 / 0", 1);
    assert_count(
        &after("int f(void) { int least = -2147483647 - 1; return least / -1; }"),
        "/ -1",
        1,
    );
}

#[test]
fn constants_flow_round_loops_and_past_dead_branches() {
    let source = "int f(int n) { int x = 1; while (n--) if (x != 1) x = 2; return x; }";
    changes(&[Constants], source, "return 1", 0, 1);
}

#[test]
fn a_variable_with_two_values_is_no_constant() {
    assert_count(
        &after("int f(int n) { int x = 1; while (n--) if (x == 1) x = 2; return x; }"),
        "return x",
        1,
    );
}

#[test]
fn copies_are_propagated() {
    changes(&[Copies, Algebra], "int f(int a) { int b = a, c = b; return c; }", "return a.0", 0, 1);
}

#[test]
fn a_copy_keeps_the_value_from_before_an_assignment() {
    let code = after("int g(int); int f(int a) { int b = a; a = g(a); return b - a; }");
    assert_count(&code, "= a.0 - t", 1);
}

#[test]
fn identities_and_cheaper_operators_are_used() {
    changes(&[Algebra], "int f(int a) { return (a + 0) * 1 + 2 + 3; }", "a.0 + 5", 0, 1);
    changes(&[Algebra], "unsigned f(unsigned a) { return a * 8 % 64; }", "& 63", 0, 1);
    changes(&[Algebra], "int f(int *a, int i) { return a[i + 2]; }", "+8]", 0, 1);
}

#[test]
fn signed_remainders_and_floating_identities_are_left() {
    assert_count(&after("int f(int a) { return a % 8; }"), "% 8", 1);
    assert_count(&after("double f(double a) { return a * 0.0 + (a - a); }"), "a.0", 4);
}

#[test]
fn a_common_subexpression_is_computed_once() {
    changes(
        &[Subexpressions],
        "int f(int a, int b) { int x = a * b; return x > 0 ? b * a + 1 : x; }",
        " * ",
        2,
        1,
    );
}

#[test]
fn subexpressions_on_other_paths_or_with_calls_are_not_common() {
    assert_count(
        &after("int f(int a, int b) { if (a) return a * b; return a * b + 1; }"),
        " * ",
        2,
    );
    assert_count(&after("int g(int); int f(int a) { return g(a) + g(a); }"), "call g", 2);
    assert_count(&after("int f(int a, int b) { int x = a * b; a++; return x + a * b; }"), " * ", 2);
}

#[test]
fn a_redundant_load_is_removed() {
    changes(
        &[Loads],
        "int f(int *p) { int x = p[0]; p[1] = 5; return x + p[0]; }",
        "= word[",
        2,
        1,
    );
    changes(
        &[Loads],
        "int a[9], b[9]; int f(int i, int j) { a[i] = 1; b[j] = 2; return a[i]; }",
        "return 1",
        0,
        1,
    );
}

#[test]
fn a_load_stays_after_an_alias_or_a_call_and_if_volatile() {
    assert_count(
        &after("int f(int *p, char *q) { int x = *p; *q = 5; return x + *p; }"),
        "= word[",
        2,
    );
    assert_count(
        &after("int n; void g(void); int f(void) { int x = n; g(); return x + n; }"),
        "= word[",
        2,
    );
    assert_count(&after("int f(volatile int *p) { return *p + *p; }"), "= volatile word[", 2);
}

#[test]
fn a_small_structure_moves_to_temporaries() {
    let source = "struct p { int x, y; }; int f(int a) { struct p p = {a, 2}; if (a) p.y = 3; return p.x + p.y; }";
    changes(&[Scalars, Loads], source, "slot", 5, 0);
}

#[test]
fn an_object_whose_address_escapes_stays_in_memory() {
    assert_count(
        &after("void g(int *); int f(void) { int x = 1; g(&x); return x; }"),
        "word[&slot0]",
        2,
    );
}

#[test]
fn dead_code_is_removed() {
    changes(
        &[DeadCode],
        "int f(int n) { int unused = 1; while (n > 0) unused *= 7, n -= 2; return n; }",
        "* 7",
        1,
        0,
    );
}

#[test]
fn calls_stores_and_volatile_loads_are_never_dead() {
    let code = after("int g(void); void f(int *p, volatile int *v) { int x = g(); *p = 1; *v; }");
    ["call g", "] = 1", "= volatile"].into_iter().for_each(|effect| assert_count(&code, effect, 1));
}

#[test]
fn a_test_whose_outcome_is_known_is_jumped_over() {
    let source = "void g(void); void f(int a, int b) { int both = a > 0 && b > 0; if (both) g(); }";
    changes(&[Flow], source, "if ", 3, 2);
}

#[test]
fn a_test_of_an_unknown_value_stays() {
    assert_count(
        &after("void g(void); void f(int a, int b, int c) { int x = a ? b : c; if (x) g(); }"),
        "if ",
        2,
    );
}

#[test]
fn a_loop_tests_at_its_end() {
    let source = "int g(void); void f(void) { while (g()) {} }";
    changes(&[Rotation], source, "call g", 1, 2);
}

#[test]
fn a_condition_that_holds_a_label_is_not_copied() {
    assert_count(
        &after("int g(void); void f(int a) { if (a) goto in; while (({ in:; g(); })) {} }"),
        "call g",
        1,
    );
}

#[test]
fn invariant_code_leaves_the_loop() {
    leaves_the_loop(
        Invariants,
        "void f(int *p, int n, int a, int b) { while (n--) *p++ = a * b; }",
        " * ",
    );
    leaves_the_loop(
        Invariants,
        "void f(int *p, int n, int a, int b) { while (n--) *p++ = a / b; }",
        " / ",
    );
    leaves_the_loop(
        Invariants,
        "int k, a[99]; void f(int n) { while (n--) a[n] = k; }",
        "word[&k]",
    );
}

#[test]
fn a_division_or_load_that_may_trap_stays_in_the_loop() {
    stays_in_the_loop(
        "void f(int *p, int n, int a, int b) { while (n--) if (b) *p++ = a / b; }",
        " / ",
    );
    stays_in_the_loop(
        "int f(int *p, int n) { int s = 0; while (n--) if (p) s += *p; return s; }",
        "= word[",
    );
    stays_in_the_loop(
        "void g(int); void f(int n, int a, int b) { while (n--) g(0), g(a / b); }",
        " / ",
    );
}

#[test]
fn a_load_that_an_alias_or_a_call_may_change_stays_in_the_loop() {
    stays_in_the_loop("void f(int *p, int *k, int n) { while (n--) p[n] = *k + 1; }", "= word[");
    stays_in_the_loop("int k; void g(int); void f(int n) { while (n--) g(k); }", "word[&k]");
}

#[test]
fn an_induction_variable_replaces_a_multiplication_and_the_counter() {
    let source = "struct s { int a, b, c; }; void f(struct s *p, int n) { for (int i = 0; i < n; i++) p[i].a = 0; }";
    leaves_the_loop(Induction, source, "* 12");
    leaves_the_loop(Induction, source, "+ 1\n");
    stays_in_the_loop(source, "+ 12\n");
}

#[test]
fn what_does_not_grow_steadily_is_not_reduced() {
    stays_in_the_loop(
        "int f(int n) { int s = 0; for (int i = 0; i < n; i++) s += i * i; return s; }",
        " * ",
    );
    stays_in_the_loop(
        "int g(void); int f(int n) { int s = 0; for (int i = 0; i < n; i += g()) s += i * 7; return s; }",
        "* 7",
    );
}

#[test]
fn the_counter_keeps_the_test_if_the_loop_can_end_otherwise() {
    stays_in_the_loop(
        "void f(int *p, int n) { for (int i = 0; i < n; i++) if (!p[i]--) break; }",
        " < n",
    );
}

#[test]
fn a_small_function_is_inlined() {
    changes(
        &[Inlining],
        "int square(int x) { return x * x; } int f(int a) { return square(a) + 1; }",
        "call",
        1,
        0,
    );
}

#[test]
fn recursive_large_and_mismatched_functions_are_not_inlined() {
    assert_count(
        &after("int g(int n) { return n ? g(n - 1) - n : 0; } int f(int a) { return g(a); }"),
        "call g",
        1,
    );
    let large = format!(
        "int g(int x) {{ {} return x; }} int f(int a) {{ return g(a); }}",
        "x = x * x + 1;".repeat(20)
    );
    assert_count(&after(&large), "call g", 1);
    assert_count(
        &after("int g(); int f(void) { return g(1.5); } int g(int x) { return x; }"),
        "call g",
        1,
    );
}

#[test]
fn tail_recursion_becomes_a_loop() {
    changes(&[TailRecursion], "int f(int a, int b) { return b ? f(b, a % b) : a; }", "call", 1, 0);
    changes(
        &[TailRecursion],
        "int f(int n) { if (n < 2) return 1; return n * f(n - 1); }",
        "call",
        1,
        0,
    );
}

#[test]
fn recursion_with_work_left_or_a_local_address_stays() {
    assert_count(&after("int f(int n) { return n ? n - f(n - 1) : 0; }"), "call", 1);
    assert_count(&after("double f(double x) { return x > 1 ? x * f(x - 1) : 1; }"), "call", 1);
    assert_count(
        &after("int f(int n, int *p) { int own = n; return n ? f(n - 1, &own) : *p; }"),
        "call",
        1,
    );
}

#[test]
fn copies_are_coalesced_unless_their_ends_interfere() {
    let source = "int f(int a, int n) { do a = a * a; while (--n); return a; }";
    assert_count(&code_at(Stage::Selected, source, &[]), "move", 9);
    assert_count(&code_at(Stage::Asm, source, &[]), "move", 1);
    let exchange =
        "int f(int a, int b, int n) { do { int t = a; a = b; b = t; } while (--n); return a - b; }";
    assert!(code_at(Stage::Asm, exchange, &[]).matches("move").count() >= 3);
}

#[test]
fn registers_are_spilled_only_when_there_are_too_few() {
    let with_live = |count: usize| {
        let loads: String = (0..count).map(|i| format!("int v{i} = p[{i}];")).collect();
        let stores: String = (0..count).map(|i| format!("p[{i}] = v{};", count - 1 - i)).collect();
        code_at(Stage::Asm, &format!("void f(int *p) {{ {loads} {stores} }}"), &[])
    };
    assert_count(&with_live(12), "($sp)", 0);
    // Nine registers are saved and restored. Of all 24, `p` and the reloads take two, so eight
    // values are spilled. The last is still in its register when it is needed.
    assert_count(&with_live(30), "($sp)", 2 * (9 + 8) - 1);
}

#[test]
fn the_peephole_optimiser_drops_idle_moves_and_fills_delay_slots() {
    let source = "int f(int a, int b) { return a + b; }";
    let (before, then) =
        (code_at(Stage::Asm, source, &[Peephole]), code_at(Stage::Asm, source, &[]));
    assert_count(&before, "move", 3);
    assert_count(&before, "nop", 1);
    assert!(then.contains("f:\n\tjr      $ra\n\taddu    $v0, $a0, $a1\n"), "{then}");
}

#[test]
fn what_a_branch_reads_stays_out_of_its_delay_slot() {
    let code = code_at(Stage::Asm, "void f(volatile int *p) { while (*p) {} }", &[]);
    let lines: Vec<&str> = code.lines().collect();
    let after_branches: Vec<&str> =
        lines.windows(2).filter(|pair| pair[0].starts_with("\tb")).map(|pair| pair[1]).collect();
    assert_eq!(after_branches, ["\tnop"; 2]);
}

#[test]
fn pointers_to_different_objects_do_not_alias() {
    let source = "int a[9], b[9], c; void *malloc(unsigned);
        static int g(int *p, int *q, int n) { while (n--) q[n] = p[0] * 3; return n && g(p, q, n); }
        int f(int n) { int *p = malloc(n), *q = malloc(n); g(b, a, c); *p = n; *q = 7; return *p; }";
    changes(&[PointsTo], source, "return n", 0, 1);
    assert_count(&after(&source.replace("*q = malloc(n)", "*q = c ? p : a")), "return n", 0);
    assert_count(
        &after(&source.replace("*q = 7", "void h(int *); h(p); *(int *)c = 7")),
        "return n",
        0,
    );
    let shown = emit(&[Input::new("a.c", source)], &options(true, Target::Linux), Stage::PointsTo)
        .result
        .unwrap();
    assert!(shown.contains("; p.0 -> b\n") && shown.contains("; q.1 -> a\n"), "{shown}");
}

#[test]
fn a_call_changes_only_what_its_callee_can_store_into() {
    let source = "int x, y; static int g(int n) { return n ? y = g(n - 1) - g(n / 2) : 0; } int f(void) { x = 5; g(9); return x; }";
    changes(&[PointsTo], source, "return 5", 0, 1);
    assert_count(&after(&source.replace("y = g", "x = g")), "return 5", 0);
}

#[test]
fn a_counter_that_cannot_be_negative_is_divided_by_a_mask() {
    let source = "void f(int *a, int n) { for (int i = 0; i < n; i++) a[i % 8] = n; }";
    changes(&[Ranges], source, " % ", 1, 0);
    assert_count(&after(&source.replace("i = 0", "i = -1")), " % ", 1);
    assert_count(&after(&source.replace("i % 8", "(int)(i + 9u) % 8")), " % ", 1);
}

#[test]
fn a_short_loop_is_unrolled() {
    let source =
        "int f(int *a) { int sum = 0; for (int i = 0; i < 3; i++) sum += a[i]; return sum; }";
    changes(&[Unrolling], source, "goto", 2, 0);
    assert_ne!(loop_of(&after(&source.replace('3', "30"))), "");
}

#[test]
fn what_the_test_computes_is_carried_into_the_next_round() {
    let source = "int f(int x, int n) { while (x * x < n) x = x * x - 7; return x; }";
    assert_count(&loop_of(&code_at(Stage::Optimized, source, &[Subexpressions])), " * ", 2);
    stays_in_the_loop(source, " * ");
}

#[test]
fn a_load_is_moved_away_from_its_use_but_not_over_a_store() {
    let order = |source: &str, disabled: &[Optimization]| {
        let code = code_at(Stage::Scheduled, source, disabled);
        code.lines()
            .skip(1)
            .map(|line| line.split_whitespace().next().unwrap())
            .collect::<Vec<_>>()
            .join(" ")
    };
    let source = "int f(int *p, int *q) { return (*p + 1) ^ (*q + 2); }";
    assert_eq!(order(source, &[Scheduling]), "lw addiu lw addiu xor jr");
    assert_eq!(order(source, &[]), "lw lw addiu addiu xor jr");
    assert_eq!(order("int f(int *p, int *q) { *p += 1; return *q; }", &[]), "lw addiu sw lw jr");
}
