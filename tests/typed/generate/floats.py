"""Random calls of the methods of Double, Float, Ratio, Complex and Fixed."""

from samples_of_numbers import calls_at, number_area

area = number_area("floats", """
import Data.Complex
import Data.Fixed
import Data.Ratio
import Numeric""")
area.define("Complex", lambda values, part: f"({values.of(part)} :+ {values.of(part)})")
for fixed in ["Uni", "Centi", "Micro"]:
    area.define(fixed, lambda values: f"({values.rng.uniform(-20, 20):.4f})")

ANY_FRACTION = """
    let x = {@}; y = {@} in (x + y, x - y, x * y, x / y, recip x)
    let x = {@}; y = {@} in (compare x y, [x == y, x /= y, x < y, x <= y, x > y, x >= y], min x y)
    let x = {@} in (Just (negate x), abs x, signum x, x ^^ {Small}, succ x, toRational x)
    let x = {@} in (truncate x, round x, floor x, ceiling x, properFraction x)
    let x = {@} in (round x :: Int, realToFrac x :: Double, realToFrac x :: Float)
    let x = {@} in map (take 4) [[x ..], [x .. x + 2], [x, {@} ..], [x, x + 0.1 .. x + 0.3]]
    (fromInteger {Integer}, fromRational ({Integer} % 7), toEnum {Int}) :: (@, @, @)
    let x = {@} in (x, read (show x) :: @, mod' x 3, div' x 0.7 :: Integer)
"""
FLOATING = """
    map ($ {@}) [exp, log, sqrt, sin, cos, tan, (** {@}), logBase {@}]
    map ($ {@}) [asin, acos, atan, sinh, cosh, tanh]
    map ($ {@}) [asinh, acosh, atanh]
    map ($ {@}) [log1p, expm1, log1pexp, log1mexp]
"""

calls_at(area, ["Double", "Float", "Rational", "Uni", "Centi", "Micro"], ANY_FRACTION, count=4)
calls_at(area, ["Double", "Float", "Complex Double"], FLOATING, count=3)
calls_at(area, ["Double", "Float"], """
    [{@}, {@}, {@}, {@}, {@}, {@}, {@}, {@}]
    map (read . show) [{Double}, {Double}, {Double}, {Double}] :: [@]
    let x = {@} in (decodeFloat x, exponent x, significand x, scaleFloat {Int} x, floatRange x)
    map ($ {@}) [isNaN, isInfinite, isDenormalized, isNegativeZero]
    (encodeFloat {Integer} ({Count} * 20 - 1200) :: @, encodeFloat {Integer} {Count} :: @)
    [atan2 y x | y <- [{@}, 0, -0], x <- [{@}, 0, -0]]
""", count=2)
calls_at(area, ["Complex Double", "Complex Float"], """
    let z = {@}; w = {@} in (z + w, z - w, z * w, z / w)
    let z = {@} in (abs z, signum z, polar z, conjugate z, Just z, read (show z) :: @)
""", count=2)
calls_at(area, ["Rational"], """
    (approxRational {@} ({@} / 20), approxRational (pi :: Double) (0.1 ^ abs {Small}))
    ({Int} % {Int}, {Integer} % {Integer}, {Small} % {Small})
    (showFixed True {Micro}, showFixed True {Centi}, divMod' {Centi} 1.5 :: (Int, Centi))
""")
area.write()
