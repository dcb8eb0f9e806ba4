-- Searches of a graph: breadth first with a queue, by distance with a set, and depth first.
import Control.Monad.State.Strict
import Data.Foldable (foldl', toList)
import qualified Data.IntSet as IntSet
import qualified Data.Map.Lazy as Lazy
import Data.Map.Strict (Map, (!))
import qualified Data.Map.Strict as Map
import Data.Maybe (catMaybes)
import Data.Sequence (ViewL (..), viewl, (|>))
import qualified Data.Sequence as Seq
import qualified Data.Set as Set
import Data.Tree

type Graph = Map Int [(Int, Int)]

graph :: Graph
graph = Map.fromListWith (++) [(v, [(v * k `mod` 23, k + v `mod` 4)]) | v <- [1 .. 22], k <- [2, 7]]

breadthFirst :: Int -> [Int]
breadthFirst start = go (Seq.singleton start) (IntSet.singleton start)
  where
    go queue seen = case viewl queue of
      EmptyL -> []
      v :< rest ->
        let new = filter (`IntSet.notMember` seen) (map fst (graph ! v))
         in v : go (foldl' (|>) rest new) (seen <> IntSet.fromList new)

distances :: Int -> Map Int Int
distances start = go (Set.singleton (0, start)) Map.empty
  where
    go frontier done = case Set.minView frontier of
      Nothing -> done
      Just ((d, v), rest)
        | v `Map.member` done -> go rest done
        | otherwise ->
            go (foldr Set.insert rest [(d + c, w) | (w, c) <- graph ! v]) (Map.insert v d done)

depthFirst :: Int -> State (Set.Set Int) (Maybe (Tree Int))
depthFirst v = do
  isSeen <- gets (\seen -> v `elem` seen || v > 18)
  if isSeen then return Nothing else do
    modify (Set.insert v)
    Just . Node v . catMaybes <$> mapM (depthFirst . fst) (graph ! v)

-- Tables whose entries are defined by one another.
paths :: Map (Int, Int) Integer
paths = Lazy.fromList [((i, j), count i j) | i <- [0 .. 5], j <- [0 .. 5]]
  where
    count i j = if i == 0 || j == 0 then 1 else paths ! (i - 1, j) + paths ! (i, j - 1)

fibonacci :: Seq.Seq Integer
fibonacci = Seq.fromFunction (10 ^ 12) $ \n ->
  if n < 2 then 1 else Seq.index fibonacci (n - 1) + Seq.index fibonacci (n - 2)

main :: IO ()
main = do
  print (breadthFirst 1)
  print (distances 1)
  mapM_ (putStr . drawTree . fmap show) (evalState (depthFirst 1) Set.empty)
  print (paths ! (5, 5))
  print (length fibonacci, toList (Seq.take 12 fibonacci))
