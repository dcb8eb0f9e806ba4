import Data.List
import Data.Maybe

type Graph a = [(a, [(a, Int)])]

roads :: Graph Char
roads = [('a',[('b',7),('c',9),('f',14)]),('b',[('c',10),('d',15)]),
 ('c',[('d',11),('f',2)]),('d',[('e',6)]),('f',[('e',9)])]

edges v = concat (maybeToList (lookup v roads))

data Heap a = Empty | Heap a [Heap a]

meld h Empty = h
meld Empty h = h
meld a@(Heap x xs) b@(Heap y ys) | x <= y = Heap x (b:xs)
                                 | True   = Heap y (a:ys)

dijkstra s = go [] (Heap (0, [s]) [])
 where
 go _ Empty = []
 go seen (Heap (d, path@(v:_)) hs)
  | v `elem` seen = go seen rest
  | otherwise = (reverse path, d) : go (v:seen) (foldr meld rest [Heap (d+w, u:path) [] | (u,w) <- edges v])
  where rest = foldr meld Empty hs

topological = foldr visit [] . map fst
  where visit v done = if v `elem` done then done else v : foldr (visit . fst) done (edges v)

main = do mapM_ print (dijkstra 'a')
          putStrLn (topological roads)
          print (['a'..'f'] \\ map fst roads, mapMaybe (`elemIndex` "fed") "abcdef")
          mapM_ print (find ((> 15) . snd) (dijkstra 'a'))
