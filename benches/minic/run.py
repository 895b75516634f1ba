#!/usr/bin/env python3
"""Measures minic against gcc -O2: instructions executed under qemu, and time to compile.

Usage: benches/minic/run.py [instructions] [time]

Needs mipsel-linux-gnu-gcc and qemu-mipsel. Prints Markdown tables, and fails if the geometric
mean of the instruction ratios is above 1.5.
"""

import math
import os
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
MOST_RATIO = 1.5
REPEATS = 5
# gcc is stopped after this much processor time.
MOST_SECONDS = 30

# The compute-bound ones among the compiler's test programs.
PROGRAMS = [ROOT / "demo-compiler/samples/queens.c"] + [
    ROOT / f"demo-compiler/tests/programs/{name}.c"
    for name in """big_numbers bodies checksums dynamic_programming fast_sorts interpreter life
    mandelbrot matrix modular recursion search_tree shortest_paths sieve simple_sorts
    sudoku""".split()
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


SHAPES: dict[str, Callable[[int], str]] = {
    "functions of 50 lines": lambda lines: program(lines // 50, 6),
    "one function": lambda lines: program(1, lines // 8),
}


def seconds(command: list[str]) -> float:
    """The processor time of one run, or infinity if it had to be stopped."""

    def used() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    def limit() -> None:
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_CPU, (MOST_SECONDS, 2 * MOST_SECONDS))

    before = used()
    result = subprocess.run(command, capture_output=True, preexec_fn=limit, env={**os.environ, "LC_ALL": "C"})
    if b"CPU time limit exceeded" in result.stderr:
        return math.inf
    if result.returncode != 0:
        sys.exit(result.stderr.decode())
    return used() - before


def time(folder: Path) -> None:
    print("| source | minic, 1,000 lines | minic, 10,000 lines | growth | gcc -O2, 10,000 lines |")
    print("| --- | ---: | ---: | ---: | ---: |")
    source = folder / "long.c"
    for name, make in SHAPES.items():
        ours: list[float] = []
        for lines in (1_000, 10_000):
            source.write_text(make(lines))
            command = [MINIC, str(source), "--target", "linux"]
            ours.append(min(seconds(command) for _ in range(REPEATS)))
        theirs = seconds([GCC, "-O2", "-S", str(source), "-o", "-"])
        small, large = ours
        shown = f"{theirs:.1f} s" if math.isfinite(theirs) else f"over {MOST_SECONDS} s"
        print(f"| {name} | {small:.2f} s | {large:.2f} s | {large / small:.1f} | {shown} |", flush=True)


def main() -> None:
    parts = {"instructions": instructions, "time": time}
    chosen = sys.argv[1:] or list(parts)
    if any(name not in parts for name in chosen):
        sys.exit(__doc__)
    subprocess.run(["cargo", "build", "--quiet", "--release", "-p", "demo-compiler"], cwd=ROOT, check=True)
    with tempfile.TemporaryDirectory() as folder:
        for name in chosen:
            parts[name](Path(folder))


if __name__ == "__main__":
    main()
