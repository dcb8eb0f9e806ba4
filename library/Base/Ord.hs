-- Equality and order. Where a type is made only of numbers, characters, lists, tuples and derived
-- instances, lowering puts the machine's structural comparison in place of these methods.
module Base.Ord where

infix 4 ==, /=, <, <=, >, >=

class Eq a where
  (==) :: a -> a -> Bool
  (/=) :: a -> a -> Bool

  x == y = not (x /= y)
  x /= y = not (x == y)

class Eq a => Ord a where
  compare :: a -> a -> Ordering
  (<) :: a -> a -> Bool
  (<=) :: a -> a -> Bool
  (>) :: a -> a -> Bool
  (>=) :: a -> a -> Bool
  max :: a -> a -> a
  min :: a -> a -> a

  compare x y
    | x == y = EQ
    | x <= y = LT
    | otherwise = GT
  x < y = case compare x y of { LT -> True; _ -> False }
  x <= y = case compare x y of { GT -> False; _ -> True }
  x > y = case compare x y of { GT -> True; _ -> False }
  x >= y = case compare x y of { LT -> False; _ -> True }
  max x y = if x <= y then y else x
  min x y = if x <= y then x else y

-- The type stands for the core's own `LT`, `EQ` and `GT`.
data Ordering = LT | EQ | GT
  deriving (Eq, Ord, Bounded, Show, Read)

instance Enum Ordering where
  fromEnum = tag#prim
  toEnum 0 = LT
  toEnum 1 = EQ
  toEnum 2 = GT
  toEnum _ = badEnumArgument "Ordering.toEnum"
  succ LT = EQ
  succ EQ = GT
  succ GT = badEnumArgument "Ordering.succ"
  pred LT = badEnumArgument "Ordering.pred"
  pred EQ = LT
  pred GT = EQ
  enumFrom = enumFromToBound
  enumFromThen = enumFromThenToBound

-- The first difference decides, as in a dictionary.
instance Semigroup Ordering where
  LT <> _ = LT
  EQ <> later = later
  GT <> _ = GT
  stimes = stimesIdempotentMonoid

instance Monoid Ordering where
  mempty = EQ
