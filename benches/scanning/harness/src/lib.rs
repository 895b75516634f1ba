//! What the scanning programs share. `../c/driver.h` has the same in C.

use std::hint::black_box;

use rustix::time::{ClockId, clock_gettime};

/// What a parser makes of a token.
#[derive(Clone, Copy, Debug)]
pub enum Class<'input> {
    Word(&'input str),
    Open,
    Close,
    Mark,
}

/// Adds a token's kind and place to a checksum, which shows that two programs did the same work.
#[inline(always)]
pub fn mix(sum: u64, kind: u64, start: usize, end: usize) -> u64 {
    sum.rotate_left(7).wrapping_add(kind + ((start as u64) << 10) + ((end as u64) << 32))
}

/// How long this thread has run.
pub fn cpu_seconds() -> f64 {
    let time = clock_gettime(ClockId::ThreadCPUTime);
    time.tv_sec as f64 + time.tv_nsec as f64 / 1e9
}

/// Gives the named file to `scan`, and prints the nanoseconds that it took and its checksum.
pub fn time(scan: fn(&str) -> u64) {
    let text = input();
    // Unoptimised, logos calls a function for each state that a token passes through.
    let thread = std::thread::Builder::new().stack_size(1 << 28);
    let run = move || report(|| scan(black_box(&text)));
    thread.spawn(run).expect("a thread can start").join().expect("the scanner does not panic");
}

/// The same for the file in pieces of about 100 bytes, each of which ends a line or in a comma.
pub fn time_in_pieces(scan: fn(&str) -> u64) {
    let (text, mut pieces) = (input(), Vec::new());
    let mut rest = text.as_str();
    while !rest.is_empty() {
        let end = rest.bytes().skip(85).position(|byte| byte == b'\n' || byte == b',');
        let (piece, after) = rest.split_at(end.map_or(rest.len(), |end| end + 86));
        pieces.push(piece);
        rest = after;
    }
    report(|| pieces.iter().fold(0, |sum: u64, piece| sum.wrapping_add(scan(black_box(piece)))));
}

fn input() -> String {
    let path = std::env::args_os().nth(1).expect("the argument is a file");
    std::fs::read_to_string(path).expect("the file holds text")
}

/// Takes the faster of two runs.
fn report(work: impl Fn() -> u64) {
    let run = || {
        let start = cpu_seconds();
        let sum = black_box(work());
        (((cpu_seconds() - start) * 1e9) as u64, sum)
    };
    let (nanoseconds, sum) = run().min(run());
    println!("{nanoseconds} {sum}");
}
