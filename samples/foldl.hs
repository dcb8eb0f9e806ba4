-- A space leak: foldl piles up what foldl' adds at once.
-- `:profile` shows a hill of live binders while `leaky` runs, and a plain
-- for `steady`. At the peak, `:retainers total` tells what holds them.
import Data.List (foldl')

leaky, steady :: Integer
leaky  = foldl  (\total n -> total + n) 0 [1 .. 500]
steady = foldl' (\total n -> total + n) 0 [1 .. 500]

main = do
  print leaky
  print steady
