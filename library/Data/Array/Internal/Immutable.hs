-- The class of immutable arrays, with its two types: Array is lazy in its elements, and UArray is
-- strict.
module Data.Array.Internal.Immutable where

import Base
import Control.DeepSeq.Internal
import Data.Array.Internal.Table
import Data.Int
import Data.Word

infixl 9 !, //

newtype Array i e = Array#prim (Table i)

newtype UArray i e = UArray#prim (Table i)

-- Programs see only `bounds` as a method. The default for indexing is that of unboxed arrays.
class IArray a e where
  bounds :: Ix i => a i e -> (i, i)
  bounds arr = case table arr of Array limits _ _ -> limits

  (!) :: Ix i => a i e -> i -> e
  arr ! i = case table arr of Array limits _ first -> read#prim (at#prim first (index limits i))

  -- The argument only tells the type, and is never evaluated.
  storage :: a i e -> Storage e

instance IArray Array e where
  arr ! i = case table arr of
    Array limits _ first -> case read#prim (at#prim first (index limits i)) of Done x -> x
  storage _ = Boxed

instance IArray UArray Bool where
  storage _ = Unboxed False

instance IArray UArray Char where
  storage _ = Unboxed '\0'

instance IArray UArray Int where
  storage _ = Unboxed 0

instance IArray UArray Int8 where
  storage _ = Unboxed 0

instance IArray UArray Int16 where
  storage _ = Unboxed 0

instance IArray UArray Int32 where
  storage _ = Unboxed 0

instance IArray UArray Int64 where
  storage _ = Unboxed 0

instance IArray UArray Word where
  storage _ = Unboxed 0

instance IArray UArray Word8 where
  storage _ = Unboxed 0

instance IArray UArray Word16 where
  storage _ = Unboxed 0

instance IArray UArray Word32 where
  storage _ = Unboxed 0

instance IArray UArray Word64 where
  storage _ = Unboxed 0

instance IArray UArray Float where
  storage _ = Unboxed 0

instance IArray UArray Double where
  storage _ = Unboxed 0

-- Makes an array from a table that depends on how the array stores its elements.
build :: forall a i e. IArray a e => (Storage e -> Table i) -> a i e
build make = fromTable (make (storage (undefined :: a i e)))

blankTable :: Ix i => Storage e -> (i, i) -> Table i
blankTable how limits = newTable limits (blankSlot how "(Array.!): undefined array element")

replace :: Storage e -> Slot -> e -> Slot
replace how _ x = toSlot how x

-- Combines an element with a new value, and evaluates the result.
combine :: Storage e -> (e -> v -> e) -> Slot -> v -> Slot
combine how f old x = let !new = f (fromSlot how old) x in toSlot how new

array :: (IArray a e, Ix i) => (i, i) -> [(i, e)] -> a i e
array limits associations =
  build (\how -> updateTable (replace how) (blankTable how limits) associations)

listArray :: (IArray a e, Ix i) => (i, i) -> [e] -> a i e
listArray limits elements = build (\how -> fillTable how (blankTable how limits) elements)

accumArray :: (IArray a e, Ix i) => (e -> v -> e) -> e -> (i, i) -> [(i, v)] -> a i e
accumArray f initial limits associations =
  build (\how -> updateTable (combine how f) (newTable limits (toSlot how initial)) associations)

(//) :: (IArray a e, Ix i) => a i e -> [(i, e)] -> a i e
arr // associations = build (\how -> updateTable (replace how) (copyTable (table arr)) associations)

accum :: (IArray a e, Ix i) => (e -> v -> e) -> a i e -> [(i, v)] -> a i e
accum f arr associations =
  build (\how -> updateTable (combine how f) (copyTable (table arr)) associations)

indices :: (IArray a e, Ix i) => a i e -> [i]
indices arr = range (bounds arr)

elems :: (IArray a e, Ix i) => a i e -> [e]
elems arr = tableElements (storage arr) (table arr)

assocs :: (IArray a e, Ix i) => a i e -> [(i, e)]
assocs arr = zip (indices arr) (elems arr)

amap :: (IArray a e', IArray a e, Ix i) => (e' -> e) -> a i e' -> a i e
amap f arr = build (\how -> mapTable (toSlot how . f . fromSlot (storage arr)) (table arr))

ixmap :: (IArray a e, Ix i, Ix j) => (i, i) -> (i -> j) -> a j e -> a i e
ixmap limits f arr = listArray limits [arr ! f i | i <- range limits]

sizeOf :: a i e -> Int
sizeOf arr = case table arr of Array _ size _ -> size

-- All empty arrays are equal, whatever their bounds.
equalArrays :: (IArray a e, Ix i, Eq e) => a i e -> a i e -> Bool
equalArrays a b
  | sizeOf a == 0 = sizeOf b == 0
  | otherwise = bounds a == bounds b && elems a == elems b

showsArray :: (IArray a e, Ix i, Show i, Show e) => Marking -> Int -> a i e -> ShowS
showsArray marking precedence arr = showParen (precedence > 10) $
  showString "array " . showsPrec 11 (bounds arr) . showChar ' '
    . showsMarking marking 11 (assocs arr)

readsArray :: (IArray a e, Ix i, Read i, Read e) => ReadPrec (a i e)
readsArray = readApplication "array" (liftA2 array readArgument readArgument)

instance (Ix i, Eq e) => Eq (Array i e) where
  a == b = equalArrays a b

instance (Ix i, Ord e) => Ord (Array i e) where
  compare a b = compare (assocs a) (assocs b)

instance (Ix i, Show i, Show e) => Show (Array i e) where
  showsPrec precedence arr = showsArray Unmarked precedence arr
  showsMarking marking precedence arr = showsArray marking precedence arr
  surveyShow arr = surveyShow (assocs arr)

instance (Ix i, Read i, Read e) => Read (Array i e) where
  readPrec = readsArray

instance Functor (Array i) where
  fmap f arr = fromTable (mapTable (toSlot Boxed . f . fromSlot Boxed) (table arr))

instance Foldable (Array i) where
  foldr f z arr = foldr f z (toList arr)
  foldl f z arr = foldl f z (toList arr)
  foldl' f z arr = foldl' f z (toList arr)
  foldr1 f arr = foldr1 f (toNonEmptyList "foldr1" arr)
  foldl1 f arr = foldl1 f (toNonEmptyList "foldl1" arr)
  toList arr = tableElements Boxed (table arr)
  length arr = sizeOf arr
  null arr = sizeOf arr == 0

toNonEmptyList :: String -> Array i e -> [e]
toNonEmptyList function arr
  | null arr = errorWithoutStackTrace (function ++ ": empty Array")
  | otherwise = toList arr

instance Ix i => Traversable (Array i) where
  traverse f arr = fmap (listArray (bounds arr)) (traverse f (toList arr))

instance (NFData i, NFData e) => NFData (Array i e) where
  rnf arr = case table arr of Array limits _ _ -> rnf limits `seq` rnf (toList arr)

instance (IArray UArray e, Ix i, Eq e) => Eq (UArray i e) where
  a == b = equalArrays a b

instance (IArray UArray e, Ix i, Ord e) => Ord (UArray i e) where
  compare a b = compare (assocs a) (assocs b)

instance (IArray UArray e, Ix i, Show i, Show e) => Show (UArray i e) where
  showsPrec precedence arr = showsArray Unmarked precedence arr

instance (IArray UArray e, Ix i, Read i, Read e) => Read (UArray i e) where
  readPrec = readsArray
