-- Marks on the cells that `print` is inside, by which it finds that data is cyclic.
--
-- A cell is open from when its text begins until that ends. All the cells of one list count as one,
-- so an endless list takes no more room than a short one. The first operand of `mark#prim` picks what
-- it does, by its position in the machine's list of marks.
module Base.Cycle where

-- Evaluates a value and opens it. It is False, and opens nothing, if the value is open already.
openCell :: a -> Bool
openCell cell = mark#prim 0 cell

-- Does the same for the next cell of the innermost open list, which is closed along with it.
extendCell :: a -> Bool
extendCell cell = mark#prim 1 cell

-- Closes the innermost open value, and then is its argument.
closeCell :: a -> a
closeCell rest = mark#prim 2 () `seq` rest

-- Closes what a `print` that an exception cut short has left open, and then is its argument.
closeAllCells :: a -> a
closeAllCells rest = mark#prim 3 () `seq` rest
