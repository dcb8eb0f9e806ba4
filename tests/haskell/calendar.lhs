A calendar, laid out as pictures.

\begin{code}
import Data.List (transpose, intercalate)

data Day = Sun | Mon | Tue | Wed | Thu | Fri | Sat deriving (Show, Eq, Enum)
data Month = January | February | March | April | May | June deriving (Show, Eq, Ord, Enum)

leap y | y `mod` 100 == 0 = y `mod` 400 == 0
       | otherwise        = y `mod` 4 == 0
\end{code}

Now the lengths.

\begin{code}
days y m = case m of
  February | leap y -> 29
           | True   -> 28
  _ | m `elem` [April, June] -> 30
  _ -> 31
start y m = (y + (y-1) `div` 4 - (y-1) `div` 100 + (y-1) `div` 400 + sum [days y k | k <- takeWhile (< m) [January ..]]) `mod` 7
rjust n s = replicate (n - length s) ' ' ++ s
cjust n s = let (h, r) = (n - length s) `divMod` 2 in replicate h ' ' ++ s ++ replicate (h + r) ' '
chunks _ [] = []
chunks n xs = take n xs : chunks n (drop n xs)
month y m = cjust 21 (show m) : concatMap (rjust 3 . take 2 . show) [Sun ..] : map concat (chunks 7 cells)
  where cells = [rjust 3 (if 1 <= d && d <= days y m then show d else "") | d <- take 42 [1 - start y m ..]]
main = putStr . unlines . concatMap (map (intercalate " |") . transpose) . chunks 3 $ map (month 2024) [January .. June]
\end{code}
