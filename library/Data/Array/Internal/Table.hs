-- What every kind of array is at run time: its bounds, and a place in the machine's store.
--
-- The functions here that make or change a table take effect when they are evaluated, so their
-- callers put them in order with `seq`.
module Data.Array.Internal.Table where

import Base

-- The bounds, the number of elements, and the location of the first.
data Table i = Array !(i, i) !Int !Location

data Location

-- Every array type is a Table under another name.
table :: a i e -> Table i
table = identity#prim

fromTable :: Table i -> a i e
fromTable = identity#prim

-- A value in the store.
data Slot

-- How elements become slots. A boxed one goes into a Done, unevaluated. An unboxed one is its own
-- slot, and an element that was never given has the value here.
data Storage e = Boxed | Unboxed e

toSlot :: Storage e -> e -> Slot
toSlot Boxed x = identity#prim (Done x)
toSlot _ x = identity#prim x

fromSlot :: Storage e -> Slot -> e
fromSlot Boxed slot = case identity#prim slot of Done x -> x
fromSlot _ slot = identity#prim slot

-- The slot of an element that was never given. A boxed one fails with the message.
blankSlot :: Storage e -> String -> Slot
blankSlot Boxed message = toSlot Boxed (errorWithoutStackTrace message)
blankSlot (Unboxed zero) _ = identity#prim zero

locationAt :: Location -> Int -> Location
locationAt = at#prim

readSlot :: Location -> Slot
readSlot = read#prim

writeSlot :: Location -> Slot -> ()
writeSlot = write#prim

newTable :: Ix i => (i, i) -> Slot -> Table i
newTable bounds@(!_, !_) slot
  | size < 0 = errorWithoutStackTrace "Negative range size"
  | otherwise = Array bounds size (new#prim size slot)
  where size = rangeSize bounds

copyTable :: Table i -> Table i
copyTable (Array bounds size first) = Array bounds size (copy#prim first)

-- Makes a table whose slots are a function of another's.
mapTable :: (Slot -> Slot) -> Table i -> Table i
mapTable f (Array bounds size source)
  | size == 0 = Array bounds size (copy#prim source)
  | otherwise = first `seq` go 1 `seq` Array bounds size first
  where
    first = new#prim size (mapped 0)
    mapped k = f $! readSlot (locationAt source k)
    go !k
      | k == size = ()
      | otherwise = writeSlot (locationAt first k) (mapped k) `seq` go (k + 1)

-- Copies a table for an array of another type, which may store its elements in another way.
convertTable :: Storage e -> Storage e -> Table i -> Table i
convertTable Boxed Boxed source = copyTable source
convertTable (Unboxed _) (Unboxed _) source = copyTable source
convertTable from to source = mapTable (toSlot to . fromSlot from) source

-- Writes the elements of a list from the first slot on, as far as both go, and gives the table.
fillTable :: Storage e -> Table i -> [e] -> Table i
fillTable storage filled@(Array _ size first) elements = go 0 elements
  where
    go !k rest
      | k == size = filled
      | otherwise = case rest of
          [] -> filled
          x : xs -> writeSlot (locationAt first k) (toSlot storage x) `seq` go (k + 1) xs

-- Changes the slot at the index of each association in turn, and gives the table.
updateTable :: Ix i => (Slot -> v -> Slot) -> Table i -> [(i, v)] -> Table i
updateTable change updated@(Array bounds _ first) associations = go associations
  where
    go [] = updated
    go ((i, x) : rest) =
      let !location = locationAt first (index bounds i)
          !old = readSlot location
       in writeSlot location (change old x) `seq` go rest

-- Lists the elements of a table that nothing will change.
tableElements :: Storage e -> Table i -> [e]
tableElements storage (Array _ size first) = go 0
  where
    go !k
      | k == size = []
      | otherwise = let !slot = readSlot (locationAt first k) in fromSlot storage slot : go (k + 1)
