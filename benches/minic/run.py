#!/usr/bin/env python3
"""Measures minic: instructions executed under qemu beside gcc -O2, stalls, and time to compile.

Usage: benches/minic/run.py [instructions] [stalls] [time]

Needs mipsel-linux-gnu-gcc and qemu-mipsel. Prints Markdown tables, and fails if the geometric
mean of the instruction ratios is above 1.0.
"""

import resource
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
MINIC = str(ROOT / "target/release/minic")
GCC = "mipsel-linux-gnu-gcc"
MOST_RATIO = 1.0
REPEATS = 3

# The compute-bound ones among the compiler's test programs.
PROGRAMS = [ROOT / "demo-compiler/samples/queens.c"] + [
    ROOT / f"demo-compiler/tests/programs/{name}.c"
    for name in """big_numbers bodies checksums dynamic_programming fast_sorts interpreter life
    mandelbrot matrix modular recursion search_tree shortest_paths sieve simple_sorts
    sudoku blur heat huffman islands word_counts""".split()
]


def executed(binary: Path, expected: bytes) -> int:
    """The instructions that a run takes: qemu logs a line for each."""
    command = ["qemu-mipsel", "-singlestep", "-d", "exec,nochain", str(binary)]
    with tempfile.TemporaryFile() as output:
        with subprocess.Popen(command, stdout=output, stderr=subprocess.PIPE) as process:
            log = process.stderr
            assert log is not None
            count = sum(chunk.count(b"\n") for chunk in iter(lambda: log.read(1 << 20), b""))
        output.seek(0)
        if process.returncode != 0 or output.read() != expected:
            sys.exit(f"{binary} gave a wrong result")
    return count


def counts(source: Path, expected: bytes, folder: Path) -> tuple[int, int]:
    """The counts for minic's build and for gcc's."""
    assembly, binary = folder / "program.s", folder / "program"
    subprocess.run([MINIC, source, "--target", "linux", "-o", assembly], check=True)
    subprocess.run([GCC, "-static", assembly, "-o", binary], check=True)
    ours = executed(binary, expected)
    subprocess.run([GCC, "-O2", "-w", "-static", source, "-o", binary, "-lm"], check=True)
    return ours, executed(binary, expected)


def instructions(folder: Path) -> None:
    empty = folder / "empty.c"
    empty.write_text("int main(void) { return 0; }\n")
    our_start, their_start = counts(empty, b"", folder)
    print("| program | minic | gcc -O2 | ratio |\n| --- | ---: | ---: | ---: |")
    ratios: list[float] = []
    for source in PROGRAMS:
        ours, theirs = counts(source, source.with_suffix(".out").read_bytes(), folder)
        ours, theirs = ours - our_start, theirs - their_start
        ratios.append(ours / theirs)
        print(f"| {source.stem} | {ours:,} | {theirs:,} | {ratios[-1]:.2f} |", flush=True)
    mean = statistics.geometric_mean(ratios)
    print(f"| **geometric mean** | | | **{mean:.2f}** |\n")
    if mean > MOST_RATIO:
        sys.exit(f"the mean is above {MOST_RATIO}")


def stalls(_: Path) -> None:
    """Load-use stalls in the simulator, in all the programs together."""
    print("| scheduling | stalls |\n| --- | ---: |")
    for name, flags in {"off": ["--disable", "scheduling"], "on": []}.items():
        commands: list[list[str]] = [[MINIC, str(source), "--run", "--stats", *flags] for source in PROGRAMS]
        runs = [subprocess.run(command, capture_output=True, check=True) for command in commands]
        print(f"| {name} | {sum(int(run.stderr.split()[-1]) for run in runs):,} |")
    print()


def paragraph(n: int) -> str:
    """Eight lines of ordinary C, a little different for each n."""
    return f"""\
    for (int i = 0; i < n; i++) {{
        int x = a[i] * {n + 3} + table[(i + {n}) & 255];
        if (x > limit && i % {n % 7 + 2} == 0) total += x >> {n % 5};
        else a[i] = total - x;
    }}
    while (total > {1000 + n}) total = total / 3 + limit % {n + 2};
    limit += total ^ {n};
    if (limit == {n}) printf("%d\\n", total);
"""


def program(functions: int, paragraphs: int) -> str:
    text = "#include <stdio.h>\nint table[256], limit, total;\n"
    for f in range(functions):
        body = "".join(paragraph(f * paragraphs + p) for p in range(paragraphs))
        text += f"void f{f}(int *a, int n) {{\n{body}}}\n"
    return text


def cases(lines: int) -> str:
    body = "".join(f"case {3 * n}: r = {n % 1000}; break;\n" for n in range(lines))
    return f"int f(int x) {{ int r = 0; switch (x) {{\n{body}}} return r; }}\n"


def chain(lines: int) -> str:
    return "int f0(int);\n" + "".join(f"int f{n + 1}(int x) {{ return f{n}(x) + {n}; }}\n" for n in range(lines))


# How to make each source, and the most lines that it is given.
SHAPES: dict[str, tuple[Callable[[int], str], int]] = {
    "functions of 50 lines": (lambda lines: program(lines // 50, 6), 10_000),
    "one function": (lambda lines: program(1, lines // 8), 10_000),
    "one `switch`": (cases, 100_000),
    "functions of one line": (chain, 100_000),
}


def seconds(command: list[str]) -> float:
    """The processor time of one run."""

    def used() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    before = used()
    subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
    return used() - before


def time(folder: Path) -> None:
    print("| source | lines | time | growth from a tenth of the lines |")
    print("| --- | ---: | ---: | ---: |")
    source = folder / "long.c"
    for name, (make, most) in SHAPES.items():
        ours: list[float] = []
        for lines in (most // 10, most):
            source.write_text(make(lines))
            command = [MINIC, str(source), "--target", "linux"]
            ours.append(min(seconds(command) for _ in range(REPEATS)))
        small, large = ours
        print(f"| {name} | {most:,} | {large:.2f} s | {large / small:.1f} |", flush=True)


def main() -> None:
    parts = {"instructions": instructions, "stalls": stalls, "time": time}
    chosen = sys.argv[1:] or list(parts)
    if any(name not in parts for name in chosen):
        sys.exit(__doc__)
    subprocess.run(["cargo", "build", "--quiet", "--release", "-p", "demo-compiler"], cwd=ROOT, check=True)
    with tempfile.TemporaryDirectory() as folder:
        for name in chosen:
            parts[name](Path(folder))


if __name__ == "__main__":
    main()
