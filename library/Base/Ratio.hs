-- Exact fractions. A ratio is kept in lowest terms, with a positive denominator.
module Base.Ratio where

infixl 7 %, :%

data Ratio a = !a :% !a
  deriving Eq

type Rational = Ratio Integer

(%) :: Integral a => a -> a -> Ratio a
n % d = if d < 0 then lowestTerms (negate n) (negate d) else lowestTerms n d

lowestTerms :: Integral a => a -> a -> Ratio a
lowestTerms n d
  | d == 0 = throw RatioZeroDenominator
  | otherwise = let common = gcd n d in (n `quot` common) :% (d `quot` common)

numerator :: Ratio a -> a
numerator (n :% _) = n

denominator :: Ratio a -> a
denominator (_ :% d) = d

instance Integral a => Ord (Ratio a) where
  (a :% b) <= (c :% d) = a * d <= c * b
  (a :% b) < (c :% d) = a * d < c * b

instance Integral a => Num (Ratio a) where
  (a :% b) + (c :% d) = lowestTerms (a * d + c * b) (b * d)
  (a :% b) - (c :% d) = lowestTerms (a * d - c * b) (b * d)
  (a :% b) * (c :% d) = lowestTerms (a * c) (b * d)
  negate (n :% d) = negate n :% d
  abs (n :% d) = abs n :% d
  signum (n :% _) = signum n :% 1
  fromInteger n = fromInteger n :% 1

instance Integral a => Fractional (Ratio a) where
  (a :% b) / (c :% d) = (a * d) % (b * c)
  recip (n :% d)
    | n == 0 = throw RatioZeroDenominator
    | n < 0 = negate d :% negate n
    | otherwise = d :% n
  fromRational (n :% d) = fromInteger n % fromInteger d

instance Integral a => Real (Ratio a) where
  toRational (n :% d) = toInteger n :% toInteger d

instance Integral a => RealFrac (Ratio a) where
  properFraction (n :% d) = (fromIntegral (n `quot` d), (n `rem` d) :% d)

instance Integral a => Enum (Ratio a) where
  succ x = x + 1
  pred x = x - 1
  toEnum n = fromIntegral n :% 1
  fromEnum x = truncate x
  enumFrom = fractionsFrom
  enumFromThen = fractionsFromThen
  enumFromTo = fractionsFromTo
  enumFromThenTo = fractionsFromThenTo

instance Show a => Show (Ratio a) where
  showsPrec context (n :% d) =
    showParen (context > 7) (showsPrec 8 n . showString " % " . showsPrec 8 d)

instance (Integral a, Read a) => Read (Ratio a) where
  readPrec = inParens (atPrecedence 7 (liftA2 (%) readArgument (expectToken "%" *> readArgument)))
