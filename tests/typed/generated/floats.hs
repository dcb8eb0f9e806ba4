-- Random calls of the library, which a script in ../generate/ wrote.
import Probe
import Data.Complex
import Data.Fixed
import Data.Ratio
import Numeric

type Small = Int
type Count = Int

main :: IO ()
main = sequence_ cases

cases :: [IO ()]
cases =
  [ check 1 (Shown (let x = ((8.8736) :: Centi); y = ((-1.9789) :: Centi) in (x + y, x - y, x * y, x / y, recip x)))
  , check 2 (Shown (let x = ((-3.0976) :: Uni); y = ((0.5775) :: Uni) in (x + y, x - y, x * y, x / y, recip x)))
  , check 3 (Shown (let x = (2.353403050537581 :: Float); y = ((-0) :: Float) in (x + y, x - y, x * y, x / y, recip x)))
  , check 4 (Shown (let x = ((-11.6646) :: Micro); y = ((-16.5488) :: Micro) in (x + y, x - y, x * y, x / y, recip x)))
  , check 5 (Shown (let x = ((12.2892) :: Centi); y = ((-19.6705) :: Centi) in (compare x y, [x == y, x /= y, x < y, x <= y, x > y, x >= y], min x y)))
  , check 6 (Shown (let x = ((19.5067) :: Micro); y = ((-18.5058) :: Micro) in (compare x y, [x == y, x /= y, x < y, x <= y, x > y, x >= y], min x y)))
  , check 7 (Shown (let x = (((-6) / 7) :: Rational); y = (((-19) / 5) :: Rational) in (compare x y, [x == y, x /= y, x < y, x <= y, x > y, x >= y], min x y)))
  , check 8 (Shown (let x = (2.970723429330295e-31 :: Float); y = ((-(1/0)) :: Float) in (compare x y, [x == y, x /= y, x < y, x <= y, x > y, x >= y], min x y)))
  , check 9 (Shown (let x = (0.006220447365194559 :: Float) in (Just (negate x), abs x, signum x, x ^^ ((6) :: Small), succ x, toRational x)))
  , check 10 (Shown (let x = (((-4) / 7) :: Rational) in (Just (negate x), abs x, signum x, x ^^ ((7) :: Small), succ x, toRational x)))
  , check 11 (Shown (let x = ((-2.5319) :: Uni) in (Just (negate x), abs x, signum x, x ^^ ((4) :: Small), succ x, toRational x)))
  , check 12 (Shown (let x = ((5.2597) :: Centi) in (Just (negate x), abs x, signum x, x ^^ ((1) :: Small), succ x, toRational x)))
  , check 13 (Shown (let x = (((-21) / 8) :: Rational) in (truncate x, round x, floor x, ceiling x, properFraction x)))
  , check 14 (Shown (let x = ((1.4272) :: Micro) in (truncate x, round x, floor x, ceiling x, properFraction x)))
  , check 15 (Shown (let x = ((-1.5160651778092298) :: Float) in (truncate x, round x, floor x, ceiling x, properFraction x)))
  , check 16 (Shown (let x = ((-15.8500) :: Centi) in (truncate x, round x, floor x, ceiling x, properFraction x)))
  , check 17 (Shown (let x = (67.937 :: Double) in (round x :: Int, realToFrac x :: Double, realToFrac x :: Float)))
  , check 18 (Shown (let x = ((8.6637) :: Micro) in (round x :: Int, realToFrac x :: Double, realToFrac x :: Float)))
  , check 19 (Shown (let x = (((-28) / 6) :: Rational) in (round x :: Int, realToFrac x :: Double, realToFrac x :: Float)))
  , check 20 (Shown (let x = ((-2.9810) :: Centi) in (round x :: Int, realToFrac x :: Double, realToFrac x :: Float)))
  , check 21 (Shown (let x = ((-7395776.0) :: Double) in map (take 4) [[x ..], [x .. x + 2], [x, (0.01 :: Double) ..], [x, x + 0.1 .. x + 0.3]]))
  , check 22 (Shown (let x = ((-15.4424) :: Micro) in map (take 4) [[x ..], [x .. x + 2], [x, ((-14.6626) :: Micro) ..], [x, x + 0.1 .. x + 0.3]]))
  , check 23 (Shown (let x = ((18.3181) :: Centi) in map (take 4) [[x ..], [x .. x + 2], [x, ((-18.3346) :: Centi) ..], [x, x + 0.1 .. x + 0.3]]))
  , check 24 (Shown (let x = ((-2.1142714204073343) :: Float) in map (take 4) [[x ..], [x .. x + 2], [x, (2.1192714036733844 :: Float) ..], [x, x + 0.1 .. x + 0.3]]))
  , check 25 (Shown ((fromInteger (0 :: Integer), fromRational ((259114154918482998139137530589781189331 :: Integer) % 7), toEnum (17 :: Int)) :: (Micro, Micro, Micro)))
  , check 26 (Shown ((fromInteger (81827095139216851255 :: Integer), fromRational (((-313513968521) :: Integer) % 7), toEnum ((-9223372036854775807) :: Int)) :: (Rational, Rational, Rational)))
  , check 27 (Shown ((fromInteger (247303433520378210279609989015996489949 :: Integer), fromRational ((302231454903657293676544 :: Integer) % 7), toEnum (602534986669746191 :: Int)) :: (Uni, Uni, Uni)))
  , check 28 (Shown ((fromInteger (676137931894410450432765663263184353047 :: Integer), fromRational (((-680564733841876926926749214863536422912) :: Integer) % 7), toEnum ((-5767180949064564535) :: Int)) :: (Float, Float, Float)))
  , check 29 (Shown (let x = ((-90180.904) :: Double) in (x, read (show x) :: Double, mod' x 3, div' x 0.7 :: Integer)))
  , check 30 (Shown (let x = ((2.7234) :: Centi) in (x, read (show x) :: Centi, mod' x 3, div' x 0.7 :: Integer)))
  , check 31 (Shown (let x = (((27) / 2) :: Rational) in (x, read (show x) :: Rational, mod' x 3, div' x 0.7 :: Integer)))
  , check 32 (Shown (let x = ((12.7957) :: Uni) in (x, read (show x) :: Uni, mod' x 3, div' x 0.7 :: Integer)))
  , check 33 (Shown (map ($ (95.7 :: Float)) [exp, log, sqrt, sin, cos, tan, (** (1e23 :: Float)), logBase (0.0104 :: Float)]))
  , check 34 (Shown (map ($ (0 :: Double)) [exp, log, sqrt, sin, cos, tan, (** ((-1.9576602550120623) :: Double)), logBase (5.623630763820855e+85 :: Double)]))
  , check 35 (Shown (map ($ ((6.368982616353793e+135 :+ 1.0441762363941226e-186) :: Complex Double)) [exp, log, sqrt, sin, cos, tan, (** (((-1.4566297392592913) :+ 1.180075157069383e-69) :: Complex Double)), logBase ((1e7 :+ 1.0143962654613992) :: Complex Double)]))
  , check 36 (Shown (map ($ ((4893726.99 :+ 2.5) :: Complex Double)) [asin, acos, atan, sinh, cosh, tanh]))
  , check 37 (Shown (map ($ (0.5 :: Float)) [asin, acos, atan, sinh, cosh, tanh]))
  , check 38 (Shown (map ($ ((0/0) :: Double)) [asin, acos, atan, sinh, cosh, tanh]))
  , check 39 (Shown (map ($ (((-2.7807604579958376) :+ 1.4324641363865724) :: Complex Double)) [asinh, acosh, atanh]))
  , check 40 (Shown (map ($ (0.1 :: Double)) [asinh, acosh, atanh]))
  , check 41 (Shown (map ($ ((-7537.2883) :: Float)) [asinh, acosh, atanh]))
  , check 42 (Shown (map ($ ((2.248701656856231e-167 :+ (1/0)) :: Complex Double)) [log1p, expm1, log1pexp, log1mexp]))
  , check 43 (Shown (map ($ (1.5529302067208293e-262 :: Double)) [log1p, expm1, log1pexp, log1mexp]))
  , check 44 (Shown (map ($ (0.5849471957335425 :: Float)) [log1p, expm1, log1pexp, log1mexp]))
  , check 45 (Shown ([(1e23 :: Float), (0.0 :: Float), (40636732.0 :: Float), (1.638165946302839 :: Float), (3.9671290383182716e+22 :: Float), ((-15616.1) :: Float), ((-30992446.8) :: Float), (0.08 :: Float)]))
  , check 46 (Shown ([(4.3564035955024335e+290 :: Double), (2.3696560136377793 :: Double), (3.4219801798245613e+224 :: Double), ((-61308.81) :: Double), (0.84 :: Double), (2.05203586092238e-62 :: Double), (5.570304197180057e-254 :: Double), (3.16 :: Double)]))
  , check 47 (Shown (map (read . show) [(3.6816152889957837e+233 :: Double), (5e-324 :: Double), (1.7008670609982834 :: Double), (0.0 :: Double)] :: [Float]))
  , check 48 (Shown (map (read . show) [(0.05096150865138327 :: Double), (1e7 :: Double), (0.0005854488656155121 :: Double), (1e7 :: Double)] :: [Double]))
  , check 49 (Shown (let x = (0.09 :: Double) in (decodeFloat x, exponent x, significand x, scaleFloat (2 :: Int) x, floatRange x)))
  , check 50 (Shown (let x = ((-2.7681513920897283) :: Float) in (decodeFloat x, exponent x, significand x, scaleFloat ((-0) :: Int) x, floatRange x)))
  , check 51 (Shown (map ($ (0.0 :: Double)) [isNaN, isInfinite, isDenormalized, isNegativeZero]))
  , check 52 (Shown (map ($ (0.7701772436310426 :: Float)) [isNaN, isInfinite, isDenormalized, isNegativeZero]))
  , check 53 (Shown ((encodeFloat ((-4398046511104) :: Integer) (((26) :: Count) * 20 - 1200) :: Float, encodeFloat (2 :: Integer) ((40) :: Count) :: Float)))
  , check 54 (Shown ((encodeFloat ((-0) :: Integer) (((19) :: Count) * 20 - 1200) :: Double, encodeFloat ((-680564733841876926926749214863536422912) :: Integer) ((31) :: Count) :: Double)))
  , check 55 (Shown ([atan2 y x | y <- [(10.747 :: Double), 0, -0], x <- [((-0) :: Double), 0, -0]]))
  , check 56 (Shown ([atan2 y x | y <- [(1e-40 :: Float), 0, -0], x <- [(2.231043757658124 :: Float), 0, -0]]))
  , check 57 (Shown (let z = ((50514746.81 :+ (-5e-324)) :: Complex Float); w = ((18035802.0 :+ 0.3) :: Complex Float) in (z + w, z - w, z * w, z / w)))
  , check 58 (Shown (let z = ((970096.8 :+ 16.608) :: Complex Double); w = (((0/0) :+ (-(1/0))) :: Complex Double) in (z + w, z - w, z * w, z / w)))
  , check 59 (Shown (let z = ((1.1189221605762357e-36 :+ 1e-40) :: Complex Float) in (abs z, signum z, polar z, conjugate z, Just z, read (show z) :: Complex Float)))
  , check 60 (Shown (let z = ((8.497255701769628e+42 :+ (-0)) :: Complex Double) in (abs z, signum z, polar z, conjugate z, Just z, read (show z) :: Complex Double)))
  , check 61 (Shown ((approxRational (((-22) / 12) :: Rational) ((((36) / 3) :: Rational) / 20), approxRational (pi :: Double) (0.1 ^ abs ((0) :: Small)))))
  , check 62 (Shown ((((-4611686018427387904) :: Int) % ((-0) :: Int), ((-12) :: Integer) % (13 :: Integer), ((1) :: Small) % ((6) :: Small))))
  , check 63 (Shown ((showFixed True ((18.6106) :: Micro), showFixed True ((-11.6387) :: Centi), divMod' ((15.3742) :: Centi) 1.5 :: (Int, Centi))))
  ]
