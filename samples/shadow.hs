-- A stall by a slip of scope: count needs itself.
-- Haskell's let is recursive, so GHC says <<loop>>, or hangs. `c` runs to
-- the stall and shows the line. Rename the inner count to cure it.
visit :: Integer -> Integer
visit count = let count = count + 1 in count * 10

main = print (visit 4)
