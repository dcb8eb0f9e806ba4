//! The table of primitives: the strict operations that are built into the core.
//!
//! A [`Prim`] takes one operand, and is what the paper calls a function constant (§5.2). An [`Op`]
//! takes two. Those spelled `…#prim` look inside values, so that the library can define `show`,
//! `compare`, `fromEnum` and the character classes without types.
//!
//! # Adding a primitive
//!
//! 1. Add a row to one of the two tables below: a doc comment, the variant, and its spelling.
//!    Spell it `name#prim`, unless it is to be a built-in word of `.need` and `.ctl`, which would
//!    also hide a library function of that name.
//! 2. Add its case of δ in `delta.rs`. For an `Op`, that is an arm of `binary`. For a `Prim`, it is
//!    an arm of `on_integer`, `on_character` or `on_constructor`, for each kind of operand that it
//!    accepts. It is stuck on any other operand. The cases for numbers are in `integer.rs` and
//!    `floating.rs`.
//!
//! That is all that a primitive spelled as a word needs in the core and in `.ctl` files. The front
//! end and the `.ctl` parser find spellings through `ALL`, and every semantics computes with δ
//! under the rules that it already has. A Haskell program sees only what the library exports, so
//! give the primitive a definition there too, like `ord c = tag#prim c`.
//!
//! Three things lie outside these two files:
//!
//! - The fast machine has a quick path for small integers, which skips δ. A new primitive needs
//!   none.
//! - An operator spelled in symbols needs a precedence in the front end, in `notation.rs` and in
//!   the `.ctl` parser.
//! - When an `Op` is stuck, `report` says that it needs two integers. One that takes other operands
//!   needs an arm there, in the wording of `Undefined`. So does a `Prim` that should say more than
//!   that it is not defined on its operand.

use std::cmp::Ordering;

use super::ConId;

/// Declares an enum of primitives from a table with one row for each, together with the list `ALL`
/// and the method `spelling`.
macro_rules! primitives {
    ($(#[$doc:meta])* $name:ident { $($(#[$row_doc:meta])* $variant:ident $spelling:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub(crate) enum $name {
            $($(#[$row_doc])* $variant,)*
        }

        impl $name {
            /// Every variant, in the order of the table.
            pub(crate) const ALL: [$name; [$($spelling),*].len()] = [$($name::$variant),*];

            /// Returns the name by which programs refer to it.
            pub(crate) fn spelling(self) -> &'static str {
                match self {
                    $($name::$variant => $spelling,)*
                }
            }
        }
    };
}

primitives! {
    /// A primitive with one operand.
    Prim {
        /// Adds 1 to an integer.
        Add1 "add1",
        /// Subtracts 1 from an integer.
        Sub1 "sub1",
        /// Gives the value at a location, by D.read.
        Read "read#prim",
        /// Makes a copy of an array, by D.copy.
        Copy "copy#prim",
        /// Evaluates its operand as a handler. It gives `[]` for a value, by D.try, and for a failure
        /// the pair of the fault's number and the operand of its `error`, by D.catch.
        Try "try#prim",
        /// Tells whether a handler is waiting in the context, by D.ask.
        IsHandled "isHandled#prim",
        /// Classifies any value: 0 for a number, 1 a character, 2 a list, 3 a tuple or `()`, 4 a
        /// prefix constructor, 5 an infix constructor, 6 a record, and 7 anything else.
        Kind "kind#prim",
        /// Gives the tag of a value: an integer itself, the code of a character, or the position of
        /// a constructor in its type, counted from 0.
        Tag "tag#prim",
        /// Gives the greatest tag in the type of a character or a constructor.
        LastTag "lastTag#prim",
        /// Gives the number of fields of a value, which is 0 for a number or a character.
        Arity "arity#prim",
        /// Gives the precedence of an infix constructor.
        Precedence "precedence#prim",
        /// Gives the character that has this code.
        Chr "chr#prim",
        /// Gives the position of a character's category in Haskell's `GeneralCategory`.
        Category "category#prim",
        /// Converts a character to upper case.
        Upper "upper#prim",
        /// Converts a character to lower case.
        Lower "lower#prim",
        /// Converts a character to title case.
        Title "title#prim",
        /// Changes the sign of any number.
        Negate "negate#prim",
        /// Drops the sign of any number.
        Abs "abs#prim",
        /// Gives the text that Haskell shows for any number, packed into an integer.
        Show "show#prim",
        /// Wraps an integer into the 64 bits of an `Int`.
        ToInt "int#prim",
        /// Converts any number to a `Double`.
        ToDouble "double#prim",
        /// Converts any number to a `Float`.
        ToFloat "float#prim",
        /// Counts the bits of an integer's magnitude.
        BitLength "bitLength#prim",
        /// Counts the ones among the bits of an integer's magnitude.
        PopCount "popCount#prim",
        /// Rounds a floating-point number to an integer, towards zero.
        Truncate "truncate#prim",
        /// Rounds down.
        Floor "floor#prim",
        /// Rounds up.
        Ceiling "ceiling#prim",
        /// Rounds to the nearest integer, and a half to the even one.
        Round "round#prim",
        /// Gives the first half of Haskell's `decodeFloat`.
        Mantissa "mantissa#prim",
        /// Gives the second half of Haskell's `decodeFloat`.
        Exponent "exponent#prim",
        /// This and the rest of its run are the functions of Haskell's class `Floating`.
        Sqrt "sqrt#prim",
        Exp "exp#prim",
        Expm1 "expm1#prim",
        Log "log#prim",
        Log1p "log1p#prim",
        Sin "sin#prim",
        Cos "cos#prim",
        Tan "tan#prim",
        Asin "asin#prim",
        Acos "acos#prim",
        Atan "atan#prim",
        Sinh "sinh#prim",
        Cosh "cosh#prim",
        Tanh "tanh#prim",
    }
}

primitives! {
    /// A primitive with two operands, which are evaluated from left to right.
    Op {
        /// Adds two numbers. An integer is converted if the other is a floating-point number.
        Add "+",
        /// Subtracts the right number from the left one.
        Sub "-",
        /// Multiplies two numbers.
        Mul "*",
        /// Divides integers, rounding down.
        Div "div",
        /// Gives the remainder of `div`, which has the sign of the divisor.
        Mod "mod",
        /// Divides integers, rounding towards zero.
        Quot "quot",
        /// Gives the remainder of `quot`, which has the sign of the dividend.
        Rem "rem",
        /// Tests for equality. All comparisons work on numbers, characters and data, which they
        /// order as Haskell's derived instances do.
        Eq "==",
        /// Tests for inequality.
        Ne "/=",
        /// Tests whether the left operand is less than the right one.
        Lt "<",
        /// Tests whether the left operand is at most the right one.
        Le "<=",
        /// Tests whether the left operand is greater than the right one.
        Gt ">",
        /// Tests whether the left operand is at least the right one.
        Ge ">=",
        /// Compares two values, and gives `LT`, `EQ` or `GT`.
        Compare "compare#prim",
        /// `put#prim h c` writes a character to a handle, and says whether it could. This and the
        /// next eight operators act on the world, by the requests in `io.rs`.
        Put "put#prim",
        /// `get#prim h how` reads a character from a handle, and gives its code.
        Get "get#prim",
        /// `inspect#prim h attribute` gives an attribute of a handle.
        Inspect "inspect#prim",
        /// `adjust#prim h attribute` sets an attribute to the number that has been sent.
        Adjust "adjust#prim",
        /// `call#prim service n` opens a file, or uses the arguments or the environment.
        Call "call#prim",
        /// `send#prim n ()` adds a number or a character to what the next request takes.
        Send "send#prim",
        /// `receive#prim () ()` gives the next number of the last reply, or -1 after its end.
        Receive "receive#prim",
        /// `mark#prim how v` opens or closes a cell for `print`, and is false at a cycle.
        Mark "mark#prim",
        /// `exit#prim n ()` ends the run with the status `n`.
        Exit "exit#prim",
        /// `new#prim n v` makes an array of `n` elements that are all `v`, by D.new.
        New "new#prim",
        /// `at#prim a i` gives the location of element `i` of the array `a`, counted from 0.
        At "at#prim",
        /// `write#prim l v` puts the value `v` at the location `l`, by D.write.
        Write "write#prim",
        /// `field#prim v i` needs field `i` of the cell `v`, counted from 0.
        Field "field#prim",
        /// `letter#prim v i` gives character `i` of a text that describes `v`'s constructor, or
        /// `[]` past its end. The text is the constructor in prefix form, followed by its record
        /// labels, with spaces between them: `Point px py`, `(:+:)`.
        Letter "letter#prim",
        /// `sibling#prim v n` gives the value of `v`'s type whose tag is `n`: an integer, a
        /// character, or a constructor without fields.
        Sibling "sibling#prim",
        /// Adds two `Int`s: the result wraps around at 64 bits.
        IntAdd "+#",
        /// Subtracts `Int`s.
        IntSub "-#",
        /// Multiplies `Int`s.
        IntMul "*#",
        /// Is `div`, but for a quotient that is no `Int`, as that of `minBound` and -1.
        IntDiv "divInt#prim",
        /// Is `quot`, but for a quotient that is no `Int`.
        IntQuot "quotInt#prim",
        /// `signed#prim n bits` reads the lowest bits of `n` in two's complement.
        Signed "signed#prim",
        /// `unsigned#prim n bits` reads the lowest bits of `n` as a natural number.
        Unsigned "unsigned#prim",
        /// Keeps the bits that both integers have, in two's complement.
        BitAnd "bitAnd#prim",
        /// Keeps the bits that either integer has.
        BitOr "bitOr#prim",
        /// Keeps the bits that just one integer has.
        BitXor "bitXor#prim",
        /// Multiplies an integer by a power of 2 that is not huge.
        ShiftLeft "shiftL#prim",
        /// Divides an integer by a power of 2, rounding down.
        ShiftRight "shiftR#prim",
        /// Gives the greatest common divisor of two integers.
        Gcd "gcd#prim",
        /// Raises an integer to a natural power, if the result is not huge.
        Power "power#prim",
        /// `unpack#prim text i` gives character `i` of a packed text, or `'\NUL'` past its end.
        Unpack "unpack#prim",
        /// Divides floating-point numbers.
        Divide "/",
        /// Raises a floating-point number to the power of another.
        Raise "**",
        /// `encode#prim m e` is the `Double` for `m * 2^e`, as Haskell's `encodeFloat`.
        Encode "encode#prim",
        /// Gives the `Double` that is nearest to the ratio of two integers.
        DoubleRatio "doubleRatio#prim",
        /// Gives the `Float` that is nearest to the ratio of two integers.
        FloatRatio "floatRatio#prim",
    }
}

impl Op {
    /// Tests whether D.io applies the operator, in place of D.op.
    pub(crate) fn is_io(self) -> bool {
        (Op::Put as u8..=Op::Mark as u8).contains(&(self as u8))
    }

    /// Tests whether the operator compares its operands. A comparison of two cells may go on to
    /// evaluate their fields.
    pub(crate) fn is_comparison(self) -> bool {
        matches!(self, Op::Eq | Op::Ne | Op::Lt | Op::Le | Op::Gt | Op::Ge | Op::Compare)
    }
}

/// Returns the result of the comparison `op` on operands that are in this order: `True` or `False`,
/// or for [`Op::Compare`] one of `LT`, `EQ` and `GT`.
#[inline(always)]
pub(crate) fn comparison_result(op: Op, order: Ordering) -> ConId {
    match op {
        Op::Eq => ConId::bool(order.is_eq()),
        Op::Ne => ConId::bool(order.is_ne()),
        Op::Lt => ConId::bool(order.is_lt()),
        Op::Le => ConId::bool(order.is_le()),
        Op::Gt => ConId::bool(order.is_gt()),
        Op::Ge => ConId::bool(order.is_ge()),
        // `LT`, `EQ` and `GT` have consecutive numbers, as `Ordering`'s -1, 0 and 1 do.
        _ => ConId(ConId::EQ.0.wrapping_add_signed(order as i32)),
    }
}
