-- Types whose values can be counted off, which ranges such as `[from, next .. to]` stand on.
module Base.Enum where

class Bounded a where
  minBound :: a
  maxBound :: a

class Enum a where
  succ :: a -> a
  pred :: a -> a
  toEnum :: Int -> a
  fromEnum :: a -> Int
  enumFrom :: a -> [a]
  enumFromThen :: a -> a -> [a]
  enumFromTo :: a -> a -> [a]
  enumFromThenTo :: a -> a -> a -> [a]

  succ x = toEnum (fromEnum x + 1)
  pred x = toEnum (fromEnum x - 1)
  enumFrom from = map toEnum [fromEnum from ..]
  enumFromThen from next = map toEnum [fromEnum from, fromEnum next ..]
  enumFromTo from to = map toEnum [fromEnum from .. fromEnum to]
  enumFromThenTo from next to = map toEnum [fromEnum from, fromEnum next .. fromEnum to]

-- In a bounded type, `[from ..]` stops at the last value.
enumFromToBound :: (Enum a, Bounded a) => a -> [a]
enumFromToBound from = [from .. maxBound]

-- In a bounded type, `[from, next ..]` stops at the bound that it is heading for.
enumFromThenToBound :: (Enum a, Bounded a) => a -> a -> [a]
enumFromThenToBound from next
  | fromEnum next < fromEnum from = [from, next .. minBound]
  | otherwise = [from, next .. maxBound]

-- The argument names a type and a method, as in "Bool.succ".
badEnumArgument :: String -> a
badEnumArgument method = error ("Prelude.Enum." ++ method ++ ": bad argument")
