//! What the primitives of input and output ask for.
//!
//! Their result depends on more than their operands, so δ only checks those and turns them into a
//! request. The rule D.io hands the request to the run's world, or to its marks on cells.
//!
//! Where an operand picks one of several choices, it is a constructor of an enumeration in the
//! library, or that constructor's position. The enumerations here list the choices in that order.

use num_traits::ToPrimitive;

use super::{Const, Op};

/// A request for the world outside the program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum IoRequest {
    Put(HandleId, char),
    Get(HandleId, Reading),
    Inspect(HandleId, Attribute),
    /// Sets the attribute to the number that has been sent.
    Adjust(HandleId, Attribute),
    /// Calls a service, with a number and the text that has been sent.
    Call(Service, i64),
    /// Adds a number, or the code of a character, to what the next request takes.
    Send(i64),
    /// Takes the next number from the reply to the last request.
    Receive,
}

/// The number of an open file or of a standard stream.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct HandleId(pub i64);

/// Declares an enumeration whose variants a program picks by their position.
macro_rules! choices {
    ($(#[$doc:meta])* $name:ident { $($(#[$variant_doc:meta])* $variant:ident,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum $name {
            $($(#[$variant_doc])* $variant,)*
        }

        impl $name {
            pub(crate) fn at(position: i64) -> Option<Self> {
                [$($name::$variant),*].get(usize::try_from(position).ok()?).copied()
            }
        }
    };
}

choices! {
    /// How a character is read.
    Reading {
        Take,
        /// The character stays to be read again.
        Peek,
        /// The character is taken for `hGetContents`, which alone may read a semi-closed handle.
        Lazily,
    }
}

choices! {
    /// Something about a handle, as a number that is never negative.
    Attribute {
        /// 0 when the handle is closed, 1 when it is semi-closed, and 2 when it is open.
        State,
        /// The position of its [`Mode`].
        Mode,
        /// To inspect this fails unless the handle can be read.
        Readable,
        /// To inspect this fails unless the handle can be written.
        Writable,
        Seekable,
        Position,
        Size,
        /// This is kept for the program to read back. It changes nothing.
        Buffering,
        /// The position of its [`TextEncoding`].
        Encoding,
        /// Whether `\r\n` is read as `\n`.
        ReadsCrlf,
        /// Whether `\n` is written as `\r\n`.
        WritesCrlf,
    }
}

choices! {
    /// What a file is opened for.
    Mode {
        Read,
        Write,
        Append,
        ReadWrite,
    }
}

choices! {
    /// How a handle turns bytes into characters. All but the first take a byte for a character.
    TextEncoding {
        Utf8,
        Latin1,
        Char8,
        Binary,
    }
}

choices! {
    /// What `call#prim` does. A list of texts has a zero after each.
    Service {
        /// Opens the file whose path has been sent in the given [`Mode`], and gives its handle.
        Open,
        GetArguments,
        SetArguments,
        GetName,
        SetName,
        /// Replies with a list of the variable's value, which is empty if it is not set.
        GetVariable,
        /// Takes a list of a name and a value, or of only a name to unset it.
        SetVariable,
        /// Replies with a list of each variable's name and value in turn.
        GetEnvironment,
    }
}

choices! {
    /// What `mark#prim` does to the cells that `print` is inside.
    CellMark {
        Open,
        Extend,
        Close,
        CloseAll,
    }
}

impl IoRequest {
    /// Makes the request of an operator. An operand is `None` if it is no small integer, character
    /// or constructor, and otherwise that integer, code or position.
    pub(super) fn of(op: Op, left: Option<i64>, right: Option<i64>) -> Option<IoRequest> {
        let handle = left.map(HandleId);
        Some(match op {
            Op::Put => IoRequest::Put(handle?, char::from_u32(right?.to_u32()?)?),
            Op::Get => IoRequest::Get(handle?, Reading::at(right?)?),
            Op::Inspect => IoRequest::Inspect(handle?, Attribute::at(right?)?),
            Op::Adjust => IoRequest::Adjust(handle?, Attribute::at(right?)?),
            Op::Call => IoRequest::Call(Service::at(left?)?, right?),
            Op::Send => IoRequest::Send(left?),
            Op::Receive => IoRequest::Receive,
            _ => return None,
        })
    }
}

/// The result of a request that has failed. The reply then has the reason.
pub(crate) fn failed() -> Const {
    Const::int(-1)
}

/// The result of [`IoRequest::Get`] at the end of the input.
pub(crate) fn end_of_input() -> Const {
    Const::int(-2)
}
