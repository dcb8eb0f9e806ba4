module Main where
import Data.List (group, sortBy)
import Data.Function (on)

myButLast = last . init

data NestedList a = Elem a | List [NestedList a]

flatten :: NestedList a -> [a]
flatten (Elem x) = [x]
flatten (List x) = concatMap flatten x

compress (x:ys@(y:_))
    | x == y    = compress ys
    | otherwise = x : compress ys
compress ys = ys

data ListItem a = Single a | Multiple Int a
    deriving (Show)

encodeModified :: Eq a => [a] -> [ListItem a]
encodeModified xs = [y | x <- group xs, let y = if (length x) == 1 then Single (head x) else Multiple (length x) (head x)]

dropEvery xs n = map fst $ filter ((n/=) . snd) $ zip xs (cycle [1..n])

rotate xs n | n >= 0 = drop n xs ++ take n xs
            | n < 0 = drop len xs ++ take len xs
                      where len = n+length xs

combinations :: Int -> [a] -> [[a]]
combinations 0 _ = [[]]
combinations _ [] = []
combinations n (x:xs) = (map (x:) (combinations (n-1) xs)) ++ (combinations n xs)

gray :: Int -> [String]
gray 0 = [""]
gray n = let xs = gray (n-1) in map ('0':) xs ++ map ('1':) (reverse xs)

main :: IO ()
main = do
  print $ myButLast ['a'..'z']
  print $ flatten (List [Elem 1, List [Elem 2, List [Elem 3, Elem 4], Elem 5]])
  print $ compress "aaaabccaadeeee"
  print $ encodeModified "aaaabccaadeeee"
  print $ dropEvery "abcdefghik" 3
  print $ rotate ['a'..'h'] (-2)
  print $ combinations 2 "abcd"
  print $ sortBy (compare `on` length) ["abc","de","fgh","de","ijkl","mn","o"]
  print $ gray 3
