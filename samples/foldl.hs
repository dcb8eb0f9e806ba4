-- A space leak: foldl piles up additions that foldl' does as it goes.
-- `:profile` shows a hill of live binders while `leaky` runs, and a plain for `steady`.
-- At the peak, `:retainers` tells what holds them.
import Data.List (foldl')

leaky, steady :: Integer
leaky  = foldl  (\total n -> total + n) 0 [1 .. 500]
steady = foldl' (\total n -> total + n) 0 [1 .. 500]

main = do
  print leaky
  print steady
