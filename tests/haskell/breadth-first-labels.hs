{-# LANGUAGE BangPatterns #-}
import Data.Function (fix, (&))

data Tree a = Tip | Bin (Tree a) a (Tree a) deriving (Show, Eq, Ord)

-- The counters that come out of one level go into the next.
label :: Tree a -> Tree Int
label t = t' where
  (t', ks) = go t (1 : ks)
  go Tip ks = (Tip, ks)
  go (Bin l _ r) ~(k : ks0) = (Bin l' k r', k + 1 : ks2)
    where (l', ks1) = go l ks0
          (r', ks2) = go r ks1

levelOrder t = [x | Bin _ x _ <- queue]
  where queue = t : walk 1 queue
        walk 0 _ = []
        walk n (Tip : q) = walk (n - 1) q
        walk n (Bin l _ r : q) = l : r : walk (n + 1) q

sternBrocot = fix (\build lo@(a, b) hi@(c, d) -> let m = (a + c, b + d) in Bin (build lo m) m (build m hi)) (0, 1) (1, 0)

mean = go 0 0
  where go !s !n [] = s `div` n
        go !s !n (x : xs) = go (s + x) (n + 1) xs

loeb fs = xs where xs = map ($ xs) fs

main = do
  let leaf x = Bin Tip x Tip
      t = Bin (Bin Tip 'b' (leaf 'd')) 'a' (leaf 'c')
  print (label t)
  putStrLn (levelOrder t)
  sternBrocot & levelOrder & take 7 & print
  print $! mean [1 .. 1000]
  print $ loeb [(!! 2), const 4, (* 2) . (!! 1), sum . take 3, length]
