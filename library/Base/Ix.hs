-- The class Ix, of the types whose ranges can be numbered from 0 and so can index an array.
module Base.Ix where

class Ord a => Ix a where
  range :: (a, a) -> [a]

  inRange :: (a, a) -> a -> Bool

  index :: (a, a) -> a -> Int
  index bounds i
    | inRange bounds i = unsafeIndex bounds i
    | otherwise = outOfRange

  -- The index of a value that is known to be in range.
  unsafeIndex :: (a, a) -> a -> Int
  unsafeIndex bounds i = index bounds i

  rangeSize :: (a, a) -> Int
  rangeSize bounds@(_, high) = if inRange bounds high then unsafeIndex bounds high + 1 else 0

  -- The size of a range that is known not to be empty.
  unsafeRangeSize :: (a, a) -> Int
  unsafeRangeSize bounds@(_, high) = unsafeIndex bounds high + 1

  -- The index of a value between two bounds, or -1 if it is not in range. With this hidden method a
  -- table of two or three dimensions is indexed without making a pair of bounds for each.
  indexBetween :: a -> a -> a -> Int
  indexBetween low high i = if inRange (low, high) i then unsafeIndex (low, high) i else -1

outOfRange :: Int
outOfRange = errorWithoutStackTrace "Error in array index"

indexError :: Show a => (a, a) -> a -> String -> b
indexError bounds i typeName = errorWithoutStackTrace (message [])
  where
    message = showString "Ix{" . showString typeName . showString "}.index: Index "
      . showParen True (shows i) . showString " out of range " . showParen True (shows bounds)

-- `index`, with an error that names the type, the value and the bounds.
indexOfType :: (Ix a, Show a) => String -> (a, a) -> a -> Int
indexOfType typeName bounds i
  | inRange bounds i = unsafeIndex bounds i
  | otherwise = indexError bounds i typeName

instance Ix Char where
  range (low, high) = [low .. high]
  inRange (low, high) i = low <= i && i <= high
  unsafeIndex (low, _) i = ord i - ord low
  index bounds i = indexOfType "Char" bounds i

instance Ix Bool where
  range (low, high) = [low .. high]
  inRange (low, high) i = low <= i && i <= high
  unsafeIndex (low, _) i = fromEnum i - fromEnum low
  index bounds i = indexOfType "Bool" bounds i

instance Ix Ordering where
  range (low, high) = [low .. high]
  inRange (low, high) i = low <= i && i <= high
  unsafeIndex (low, _) i = fromEnum i - fromEnum low
  index bounds i = indexOfType "Ordering" bounds i

-- Tuples are numbered as the digits of a number are: the last component varies fastest.

instance Ix () where
  range ((), ()) = [()]
  inRange ((), ()) () = True
  unsafeIndex ((), ()) () = 0

-- Extends the index of some components by one more, which has these bounds and this value.
nextDimension :: Ix a => a -> a -> a -> Int -> Int
nextDimension low high i outer = unsafeIndex (low, high) i + unsafeRangeSize (low, high) * outer

instance (Ix a, Ix b) => Ix (a, b) where
  range ((l1, l2), (u1, u2)) =
    [(i1, i2) | i1 <- range (l1, u1), i2 <- range (l2, u2)]
  unsafeIndex ((l1, l2), (u1, u2)) (i1, i2) =
    unsafeIndex (l1, u1) i1 * unsafeRangeSize (l2, u2) + unsafeIndex (l2, u2) i2
  inRange ((l1, l2), (u1, u2)) (i1, i2) =
    inRange (l1, u1) i1 && inRange (l2, u2) i2
  index ((l1, l2), (u1, u2)) (i1, i2)
    | row < 0 || column < 0 = outOfRange
    | otherwise = row * (indexBetween l2 u2 u2 + 1) + column
    where
      row = indexBetween l1 u1 i1
      column = indexBetween l2 u2 i2

instance (Ix a, Ix b, Ix c) => Ix (a, b, c) where
  range ((l1, l2, l3), (u1, u2, u3)) =
    [(i1, i2, i3) | i1 <- range (l1, u1), i2 <- range (l2, u2), i3 <- range (l3, u3)]
  unsafeIndex ((l1, l2, l3), (u1, u2, u3)) (i1, i2, i3) =
    nextDimension l3 u3 i3 (nextDimension l2 u2 i2 (unsafeIndex (l1, u1) i1))
  inRange ((l1, l2, l3), (u1, u2, u3)) (i1, i2, i3) =
    inRange (l1, u1) i1 && inRange (l2, u2) i2 && inRange (l3, u3) i3
  index ((l1, l2, l3), (u1, u2, u3)) (i1, i2, i3)
    | plane < 0 || row < 0 || column < 0 = outOfRange
    | otherwise =
        (plane * (indexBetween l2 u2 u2 + 1) + row) * (indexBetween l3 u3 u3 + 1) + column
    where
      plane = indexBetween l1 u1 i1
      row = indexBetween l2 u2 i2
      column = indexBetween l3 u3 i3
