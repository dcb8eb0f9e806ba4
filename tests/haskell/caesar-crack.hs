-- Week 5 lab
import Data.Char

let2int   :: Char -> Int
let2int c =  ord c - ord 'a'

int2let   :: Int -> Char
int2let n =  chr (ord 'a' + n)

shift                 :: Int -> Char -> Char
shift n c | isLower c =  int2let ((let2int c + n) `mod` 26)
          | isUpper c =  toUpper (shift n (toLower c))
          | otherwise =  c

encode n xs = [shift n x | x <- xs]

score xs = length [x | x <- map toLower xs, x `elem` "etaoins"]

crack xs = encode (-best) xs
   where
      (_,best) = maximum [(score (encode (-n) xs), n) | n <- [0..25]]

main = putStrLn secret >> putStrLn (crack secret)
 where secret = encode 3 "It is not the sense of it, Anne!"
