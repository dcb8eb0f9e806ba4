-- Higher-order library functions: folds, zips, sorting and grouping.
import Data.List (foldl', group, sort)

randoms :: Integer -> [Integer]
randoms = iterate (\x -> (x * 1103515245 + 12345) `mod` 2147483648)

commonest :: [Integer] -> (Int, Integer)
commonest = maximum . map (\run -> (length run, head run)) . group . sort

score :: Integer -> Integer
score seed = foldl' (+) (snd (commonest xs)) (zipWith (*) xs (concatMap twice (filter odd xs)))
  where
    xs = take 2000 (map (\x -> x `div` 65536 `mod` 500) (randoms seed))
    twice x = [x, x + 1]

main = print (sum (map score [1 .. 40]))
