//! What ported code uses of C: its pointers, strings and files, in safe Rust.
//!
//! `ryacc-port` wrote this folder, and it is yours: delete each part when nothing uses it any more.
//! Where C would read through a null pointer or beyond an array, this panics.

#[macro_use]
mod format;
#[macro_use]
mod scan;
mod file;
mod memory;
mod text;

pub use file::*;
pub use format::*;
pub use memory::*;
pub use scan::*;
pub use text::*;

/// Runs a program and exits with its status. The stack has room to drop a long list.
pub fn run(program: fn() -> i32) -> ! {
    let thread = std::thread::Builder::new().name("main".to_owned()).stack_size(256 << 20);
    exit(thread.spawn(program).expect("a thread can be started").join().unwrap_or(101))
}

pub fn exit(status: i32) -> ! {
    fflush(stdout());
    std::process::exit(status)
}

/// Ends the program, as flex does when its scanner cannot go on.
pub fn fail(message: impl std::fmt::Display) {
    eprintln!("{message}");
    exit(2)
}

pub fn argc() -> i32 {
    std::env::args_os().count() as i32
}

pub fn argv() -> Ptr<Var<Str>> {
    let words = std::env::args_os().map(|word| Str::new(word.as_encoded_bytes()));
    words.chain([Str::null()]).map(Var::new).collect()
}
