//! What one look at the tree of an action, a function or a macro finds, as plain data.

use std::ops::Range;

use super::Place;
use crate::emit::Edit;

/// A piece of the user's code that is valid Rust.
#[derive(Clone, Debug, Default)]
pub struct Body {
    /// Where it is.
    pub place: Place,
    /// Each identifier that stands alone for a value, in the order in which they are evaluated.
    pub names: Vec<Name>,
    /// Each identifier that a pattern or an item declares.
    pub binders: Vec<Binder>,
    /// The binders that are still in scope at its end.
    pub exports: Vec<usize>,
    /// The `return`s that leave it, as opposed to a closure or a function in it.
    pub returns: Vec<Return>,
    /// Its calls of macros that it does not define itself.
    pub macros: Vec<MacroCall>,
    /// The `macro_rules!` that it defines.
    pub definitions: Vec<Place>,
    /// The values that a `;` throws away.
    pub discards: Vec<Discard>,
    /// The paths through it.
    pub steps: Vec<Step>,
    /// What its last statement says about its value.
    pub ending: Ending,
    /// Whether it has an `if`, a `match` or a loop with a test.
    pub branches: bool,
    /// Whether it imports names with `*`.
    pub has_glob: bool,
    /// Whether it has nothing but braces and `;`.
    pub is_empty: bool,
}

/// One use of an identifier.
#[derive(Clone, Debug)]
pub struct Name {
    /// As written, without `r#`. A mask keeps its spelling, such as `$1`.
    pub text: String,
    /// Where it is.
    pub place: Place,
    /// The index of the binder in scope that it refers to; none for a name from outside.
    pub binder: Option<usize>,
    /// What it is part of.
    pub role: Role,
    /// What happens to it, or to the field or element that follows it.
    pub access: Access,
    /// Whether it is in a closure, an `async` block or an item, and so cannot leave the body.
    pub is_nested: bool,
    /// Whether it is in the arguments of a macro, which may do anything with it.
    pub is_in_macro: bool,
}

/// Where a name stands.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Role {
    /// It is a whole statement.
    Statement,
    /// It gives a block or an arm its value, and perhaps the whole body.
    Tail {
        /// Whether that value is the body's.
        is_result: bool,
    },
    /// It follows a `return` that leaves the body.
    Returned,
    /// It is called.
    Call {
        /// The parentheses, with what is between them.
        parentheses: Place,
        /// How many arguments there are.
        arguments: usize,
    },
    /// Its method is called.
    Method {
        /// The method's name.
        name: String,
        /// The parentheses, with what is between them.
        parentheses: Place,
    },
    /// One of its fields is used.
    Field,
    /// It is passed to the function or method of this name, perhaps borrowed.
    Argument(String),
    /// It follows a `&`.
    Borrowed,
    /// It names a field and gives its value, as in `Point { x }`.
    Shorthand,
    /// It may be there for its effect: as a closure's body, after `&&`, or as a macro's later argument.
    Fragment,
    /// It is a word in a format string of the macro call at this place.
    Captured(Place),
    /// Anywhere else.
    Operand,
}

/// What is done to a place in memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Access {
    /// It is read or moved.
    Read,
    /// It is given a whole new value.
    Assigned,
    /// A part of it is assigned, or it is updated or borrowed mutably.
    Changed,
    /// A method is called on it, which may change it.
    Receiver,
}

/// An identifier in a pattern, or the name of an item.
#[derive(Clone, Debug)]
pub struct Binder {
    /// As written, without `r#`.
    pub text: String,
    /// Where it is.
    pub place: Place,
    /// Present in a pattern that may fail, where Rust would take a constant of this name too.
    pub test: Option<Test>,
}

/// How a name in a pattern that may fail is placed.
#[derive(Clone, Debug)]
pub struct Test {
    /// The names in the expression that is matched, by their indices.
    pub subject: Range<usize>,
    /// Whether a variable here would match everything, and so make the test or a later arm idle.
    pub catches_all: bool,
    /// Whether it stands directly in a `Some(…)`.
    pub is_optional: bool,
}

/// A `return` expression.
#[derive(Clone, Debug)]
pub struct Return {
    /// The keyword.
    pub keyword: Place,
    /// What it returns, if anything.
    pub value: Option<Place>,
}

/// A call of a macro.
#[derive(Clone, Debug)]
pub struct MacroCall {
    /// The path, if it is one identifier; otherwise nothing.
    pub name: String,
    /// As [`Name::is_nested`].
    pub is_nested: bool,
}

/// An expression that is followed by `;`, and looks as if it had a value.
#[derive(Clone, Debug)]
pub struct Discard {
    /// Where the `;` is.
    pub semicolon: Place,
    /// What kind of expression it is.
    pub shape: Shape,
    /// The names in it, by their indices.
    pub names: Range<usize>,
    /// Whether without the `;` it would be the body's value.
    pub is_last: bool,
}

/// The outermost form of an expression.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Shape {
    /// A literal, a struct, an operator's result or the like, which has no effect.
    Value,
    /// A path, by its last identifier.
    Path(String),
    /// A call of a path, by its last identifier.
    Call(String),
    /// A call of a method.
    Method,
}

/// One step on a path through a body.
#[derive(Clone, Debug)]
pub enum Step {
    /// The name with this index is evaluated.
    Name(usize),
    /// One of these lists runs.
    Either(Vec<Vec<Step>>),
    /// This list runs any number of times, or only in part.
    Repeat(Vec<Step>),
    /// `return;`
    Finish,
    /// A `return` with a value, or a panic.
    Leave,
    /// A block ends in a call, which might never come back.
    MayLeave,
}

/// What the last statement of a body says about its value.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Ending {
    /// There is none.
    #[default]
    Statement,
    /// A call, a macro, an `if` and so on, which may be `()`.
    Unknown,
    /// There is one.
    Value,
}

impl Body {
    /// The names that come from outside.
    pub fn free_names(&self) -> impl Iterator<Item = &Name> {
        self.names.iter().filter(|name| name.binder.is_none())
    }
}

impl Name {
    /// Whether it is a word in a format string.
    pub fn is_captured(&self) -> bool {
        matches!(self.role, Role::Captured(_))
    }

    /// Adds the edits that make this use of it mean `expression`.
    pub fn replace(&self, expression: &str, edits: &mut Vec<Edit>) {
        let name = &self.text;
        match &self.role {
            Role::Shorthand => edits.push((self.place.clone(), format!("{name}: {expression}"))),
            Role::Captured(call) => edits.extend([
                (call.start..call.start, format!("({{ let {name} = {expression}; ")),
                (call.end..call.end, " })".to_owned()),
            ]),
            _ => edits.push((self.place.clone(), expression.to_owned())),
        }
    }
}
