"""Random calls of Numeric and Text.Printf, and of `reads` at the types of numbers."""

from harness import Values
from samples_of_numbers import calls_at, number_area

area = number_area("formats", """
import Data.Int
import Data.Word
import Numeric
import Text.Printf

type Numeral = String
type IntegerFormat = String
type FloatFormat = String
type TextFormat = String
""")


def format_of(endings: str):
    def make(values: Values) -> str:
        rng = values.rng
        flags = "".join(rng.sample("-+ 0#", rng.choice([0, 1, 1, 2])))
        width = rng.choice(["", "3", "12"])
        precision = rng.choice(["", "", ".", ".0", ".1", ".4"])
        return f'"<%{flags}{width}{precision}{rng.choice(endings.split())}>"'

    return make


def numeral(values: Values) -> str:
    pieces = "- ( ) . e e- 0x 0o 0 1 25 25 907 f NaN Infinity".split() + [" "]
    return '"' + "".join(values.rng.choices(pieces, k=values.rng.randrange(1, 5))) + '"'


area.define("IntegerFormat", format_of("d d d i v u x X o b hhx lu Lx lld s"))
area.define("FloatFormat", format_of("f f f e E g G F v d"))
area.define("TextFormat", format_of("s s v c d"))
area.define("Numeral", numeral)

for _ in range(4):
    calls_at(area, ["Int", "Integer", "Int8", "Word16"], "printf {IntegerFormat} {@} :: String", 3)
    calls_at(area, ["Double", "Float"], "printf {FloatFormat} {@} :: String", 2)
    calls_at(area, ["String", "Char"], "printf {TextFormat} {@} :: String", 2)
    calls_at(area, ["Int", "Double"], "reads {Numeral} :: [(@, String)]", 2)
calls_at(area, ["Double", "Float"], """
    let p = {Maybe Small}; x = {@} in [f p x "" | f <- [showEFloat, showFFloat, showGFloat]]
    let p = {Maybe Small}; x = {@} in [f p x "" | f <- [showFFloatAlt, showGFloatAlt]]
    let x = {@} in (showFloat x "", showHFloat x "", showSigned showFloat 7 x "")
    floatToDigits (2 + abs (toInteger {Small})) (abs {@})
    readFloat {Numeral} :: [(@, String)]
    printf "%*.*f|%s%%" {Small} {Small} {@} {?String} :: String
""", count=2)
calls_at(area, ["Int", "Integer", "Word8"], """
    let n = {@} in (showHex n "", showOct n "", showInt n "", showIntAtBase 3 ("abc" !!) n "")
    [f {Numeral} | f <- [readDec, readOct, readHex, readSigned readDec]] :: [[(@, String)]]
    printf "%d and %d" {@} :: String
    printf "%d." {@} {@} :: String
""", count=2)
area.write()
