import Data.List (unfoldr, foldl', minimumBy, insertBy, delete, sortOn)
import Data.Maybe (fromJust, isNothing, catMaybes)
import Data.Function ((&), on)

data Heap a = Empty | Heap a [Heap a] deriving Show

merge :: Ord a => Heap a -> Heap a -> Heap a
merge h Empty = h
merge Empty h = h
merge h1@(Heap x xs) h2@(Heap y ys)
  | x <= y    = Heap x (h2:xs)
  | otherwise = Heap y (h1:ys)

push x = merge (Heap x [])
pop Empty = Nothing
pop (Heap x hs) = Just (x, pairs hs)
  where pairs (a:b:r) = merge a b `merge` pairs r
        pairs [a] = a
        pairs [] = Empty

data Edge = Edge { from, to :: Char, cost :: Int } deriving (Show, Eq, Ord)
data Dist = Finite Int | Infinity deriving (Eq, Ord, Show)

graph = [ Edge { from = a, to = b, cost = c }
        | ([a, b], c) <- words "ab ac af bc bd cd cf de ef" `zip` [7,9,14,10,15,11,2,6,9] ]
both = graph ++ [e { from = to e, to = from e } | e <- graph]

dijkstra s = go [] (push (0, s, [s]) Empty)
  where
    go seen h = case pop h of
      Nothing -> []
      Just ((d, v, p), h')
        | v `elem` seen -> go seen h'
        | otherwise -> (v, d, reverse p) : go (v:seen) (foldr push h' [(d + c, w, w:p) | Edge u w c <- both, u == v])

floyd vs = foldl' step initial [0 .. length vs - 1]
  where initial = [[minimum (Infinity : [Finite 0 | a == b] ++ [Finite (cost e) | e <- graph, (from e, to e) == (a, b)]) | b <- vs] | a <- vs]
        step m k = [zipWith (\x y -> x `min` (r !! k) .+ y) r (m !! k) | r <- m]
        infixl 9 .+
        Finite a .+ Finite b = Finite (a + b)
        _ .+ _ = Infinity

kruskal = sortOn cost graph & foldl add ([], map (:[]) "abcdef") & fst & reverse
  where add acc@(es, sets) e@Edge{from = a, to = b}
          | sa == sb = acc
          | otherwise = (e:es, (sa ++ sb) : (delete sa . delete sb) sets)
          where [sa, sb] = [s | v <- [a, b], s <- sets, v `elem` s]

main = do
  print . unfoldr pop . foldr push Empty $ [x * 37 `mod` 23 - 10 | x <- [1..15]]
  mapM_ print (dijkstra 'a')
  print (take 2 (floyd "abcdef"))
  print kruskal
  print (foldr push Empty [-1, 2, -3])
