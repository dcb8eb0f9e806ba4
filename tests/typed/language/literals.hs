-- Literals in all their spellings, in expressions and in patterns, with type applications.
{-# LANGUAGE BinaryLiterals, NumericUnderscores, TypeApplications, UnicodeSyntax #-}
{-# LANGUAGE ScopedTypeVariables, AllowAmbiguousTypes #-}
import Data.Ratio

default (Int, Float)

sign ∷ ∀ a. (Eq a, Fractional a) ⇒ a → String
sign 0 = "zero"
sign 0.5 = "half"
sign (-1.5e0) = "less"
sign _ = "other"

range :: forall a. (Bounded a, Show a) => String
range = show (minBound @a) ++ ".." ++ show (maxBound :: a)

main = do
  print (0b1010, 0B11, 0o17, 0XfF, 1_000_000, 0x_ff_ff)
  print (1.5 :: Double, 1e3 :: Double, 2.5E-3 :: Double, 1_0.2_5e+1 :: Double, 0.125 :: Rational)
  print (2 ^ 64, 1 / 3)
  print (map sign [0, 0.5, -1.5, 2 :: Double], sign (1 % 2))
  print (read @Int "1", read @[Double] "[1]", fromIntegral @_ @Double (3 :: Int), Nothing @Int)
  print ([] @Char, (,) @Double @Word 1 2)
  putStrLn (range @Bool ++ " " ++ range @(Bool, Ordering))
  print ([1.0, 1.5 .. 3], [x | x ← "a\SOH\1234\&5\x41\
    \b"])
