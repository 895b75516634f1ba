//! The scanner's loops: tables and input in, matches out.
//!
//! A match is found by the first of three ways that applies:
//!
//! 1. a shortcut: code for the DFA's likeliest paths, made of the steps of a [`Site`];
//! 2. the plain walk, which goes on through the table until it is stuck and remembers nothing;
//! 3. the careful search, which backs up, reads more input, cuts trailing context, and keeps the
//!    time linear. It alone would give the same matches.
//!
//! Generated code passes its tables as constants, so whatever a spec does not use compiles away.

mod action;
mod careful;
mod cursor;
mod input;
mod inputs;
mod keywords;
mod letters;
mod memo;
mod memory;
mod numbers;
#[cfg(feature = "std")]
mod program;
mod pushback;
mod queue;
mod quick;
#[cfg(feature = "std")]
mod reader;
mod retired;
mod run;
mod shortcut;
mod split;
mod state;
mod tables;
mod walk;

pub use core::clone::Clone;
pub use core::default::Default;

pub use self::action::{ActionValue, Gives, Named, NoToken, NotANumber, NotAToken, Step};
pub use self::cursor::{Cursor, Stopped};
pub use self::input::{Input, Text};
pub use self::inputs::{Buffer, Inputs, Switch};
pub use self::keywords::{Keyword, Keywords};
pub use self::letters::Letters;
pub use self::memory::{Restart, Slice};
pub use self::numbers::{SKIPPED, STOP, UNMATCHED};
#[cfg(feature = "std")]
pub use self::program::{read_all, scan_arguments, trace, ExitCode, Stdout, Write};
pub use self::queue::{copy_message, Queue};
#[cfg(feature = "std")]
pub use self::reader::{create_buffer, Included, Read, Reader};
pub use self::retired::{Memory, OtherValue, Shortcut, Sweep, Value, Yields};
pub use self::run::Run;
pub use self::shortcut::Site;
pub use self::tables::{Automaton, Cells, Cut, Tables, Transitions};

#[cfg(not(feature = "std"))]
pub use self::without_std::{Read, Reader};

/// Generated code cannot see this crate's features, so it always declares `from_reader`.
#[cfg(not(feature = "std"))]
mod without_std {
    use core::marker::PhantomData;

    /// Nothing implements this: reading needs the feature `std`.
    pub trait Read {}

    /// Stands in for the input of a reader.
    pub struct Reader<R, T: ?Sized = str>(PhantomData<R>, PhantomData<T>);

    impl<R, T: ?Sized> Clone for Reader<R, T> {
        fn clone(&self) -> Self {
            Reader(PhantomData, PhantomData)
        }
    }

    impl<R, T: ?Sized> Reader<R, T> {
        /// Cannot be reached, since there is no reader to pass.
        pub fn new(_: R) -> Self {
            Reader(PhantomData, PhantomData)
        }
    }
}
