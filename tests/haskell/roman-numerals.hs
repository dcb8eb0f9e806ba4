import Data.List (unfoldr, find, isPrefixOf, mapAccumL)
import Data.Maybe (fromJust, listToMaybe)

table = zip [1000,900,500,400,100,90,50,40,10,9,5,4,1]
            (words "M CM D CD C XC L XL X IX V IV I")

toRoman :: Int -> String
toRoman = concat . unfoldr next
  where next 0 = Nothing
        next n = Just (s, n - v) where Just (v, s) = find ((<= n) . fst) table

toRoman' n = concat . snd $ mapAccumL (\m (v,s) -> let (q,r) = quotRem m v in (r, concat (replicate q s))) n table

fromRoman "" = 0
fromRoman s
  | Just (v, p) <- listToMaybe [e | e@(_, p) <- table, p `isPrefixOf` s]
  , rest <- drop (length p) s
  = v + fromRoman rest
  | otherwise = error $ "bad numeral " ++ s

fizzbuzz n = case (n `rem` 3, n `rem` 5) of
               (0,0) -> "FizzBuzz"
               (0,_) -> "Fizz"
               (_,0) -> "Buzz"
               _     -> toRoman n

main = do
  { mapM_ (\n -> putStrLn $ show n ++ "\t" ++ toRoman n) [4, 1990, 2008, 3999]
  ; print (and [fromRoman (toRoman n) == n && toRoman n == toRoman' n | n <- [1,98..2000]])
  ; putStrLn . unwords $ map fizzbuzz [1..15]
  }
