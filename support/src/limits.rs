//! The sizes past which input is refused. Each crate lists its own once, with [`limits!`](crate::limits!),
//! and gets from that list its public `Limit`, the flags, and the advice in its messages.

use std::fmt;

/// The default limit on the bytes in a file.
pub const FILE_SIZE: usize = 16 << 20;
/// The default limit on the tokens in a spec.
pub const TOKENS: usize = 2_000_000;
/// The default limit on the depth of the user's code in a spec.
pub const NESTING: usize = 2000;

/// One limit's value, and the names by which a user raises it. It displays as the value.
#[derive(Clone, Copy, Debug)]
pub struct Bound {
    /// The greatest size that is accepted.
    pub value: usize,
    /// The flag, without its dashes.
    pub flag: &'static str,
    /// The flag's line in `--help`.
    pub help: &'static str,
    /// The Rust path of the `Limit`.
    pub path: &'static str,
}

impl Bound {
    /// Changes the value. It is capped so that what it counts can be numbered in 32 bits.
    pub fn set(&mut self, value: usize) {
        self.value = value.min(i32::MAX as usize);
    }

    /// Tells the user how to raise this limit.
    pub fn advice(self) -> String {
        format!(
            "raise the limit with `--{} N`, or in Rust with `.limit({}, N)`",
            self.flag, self.path
        )
    }
}

impl fmt::Display for Bound {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.value.fmt(f)
    }
}

/// Declares the enum `Limit`, and `Limits`, which holds a [`Bound`] for each and is indexed by it.
///
/// A variant is written `Name("flag") = default`, below a one-line comment that is also the flag's help.
#[macro_export]
macro_rules! limits {
    (
        $(#[$attribute:meta])*
        pub enum Limit { $(#[doc = $help:literal] $name:ident($flag:literal) = $default:expr,)* }
    ) => {
        $(#[$attribute])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Limit {
            $(#[doc = concat!($help, " The command's flag is `--", $flag, "`.")] $name,)*
        }

        /// A value for each [`Limit`].
        #[derive(Clone, Debug)]
        pub struct Limits(Vec<$crate::Bound>);

        impl Default for Limits {
            fn default() -> Self {
                Limits(vec![$($crate::Bound {
                    value: $default,
                    flag: $flag,
                    help: $help,
                    path: concat!(env!("CARGO_CRATE_NAME"), "::Limit::", stringify!($name)),
                },)*])
            }
        }

        impl ::std::ops::Index<Limit> for Limits {
            type Output = $crate::Bound;

            fn index(&self, limit: Limit) -> &$crate::Bound {
                &self.0[limit as usize]
            }
        }

        impl ::std::ops::IndexMut<Limit> for Limits {
            fn index_mut(&mut self, limit: Limit) -> &mut $crate::Bound {
                &mut self.0[limit as usize]
            }
        }

        impl AsMut<[$crate::Bound]> for Limits {
            fn as_mut(&mut self) -> &mut [$crate::Bound] {
                &mut self.0
            }
        }
    };
}
