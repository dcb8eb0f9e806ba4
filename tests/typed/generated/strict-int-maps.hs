-- Random calls of the library, which a script in ../generate/ wrote.
import Probe
import Control.Applicative
import Control.DeepSeq
import Data.Foldable
import Data.List (sort, sortOn)
import Data.Semigroup (stimes)
import Data.IntMap (IntMap)
import qualified Data.IntMap as Lazy
import Data.IntSet (IntSet)
import qualified Data.IntSet as Set
import qualified Data.IntMap.Strict as M

instance Probe a => Probe (IntMap a) where probe m = cell "" (map part (Lazy.toList m))

instance Probe IntSet where probe s = cell "" (map part (Set.toList s))

main :: IO ()
main = sequence_ cases

cases :: [IO ()]
cases =
  [ check 1 (M.singleton (2 :: Int) (0 :: Int))
  , check 2 (M.fromSet ((\p -> [2, 2, 2] !! mod (fromEnum p) 3) :: Int -> Int) (bottom :: IntSet))
  , check 3 (M.fromList (bottom :: [(Int, Int)]))
  , check 4 (M.fromListWith ((\p q -> p) :: Int -> Int -> Int) (bottom :: [(Int, Int)]))
  , check 5 (M.fromListWithKey ((\p q r -> p) :: Int -> Int -> Int -> Int) ([((-1), 2), (2, 3)] :: [(Int, Int)]))
  , check 6 (M.fromAscList (sortOn fst (zip ([2] :: [Int]) ([2, 2, 0] :: [Int]))))
  , check 7 (M.fromAscListWith ((\p q -> [0, 5, 2] !! mod (fromEnum p - fromEnum q) 3) :: Int -> Int -> Int) (sortOn fst (zip ([1, 5] :: [Int]) ([3, (-1)] :: [Int]))))
  , check 8 (M.fromAscListWithKey ((\p q r -> [2, (-1), 0] !! mod (fromEnum p) 3) :: Int -> Int -> Int -> Int) (sortOn fst (zip ([2, 2, 0] :: [Int]) ([1, 3, 3, 0, 5] :: [Int]))))
  , check 9 (M.fromDistinctAscList (zip [1 .. 6 :: Int] ([2, bottom, 1, 0, 2] :: [Int])))
  , check 10 (M.insert ((-1) :: Int) (2 :: Int) ((Lazy.fromList [(-1, 1), (6, (-1)), (5, 1), (11, 2)]) :: IntMap Int))
  , check 11 (M.insertWith ((\p q -> [3, 2, (-1)] !! mod (fromEnum p - fromEnum q) 3) :: Int -> Int -> Int) (1 :: Int) (5 :: Int) ((Lazy.fromList [(7, 1), (9, 1)]) :: IntMap Int))
  , check 12 (M.insertWithKey ((\p q r -> r) :: Int -> Int -> Int -> Int) (3 :: Int) (bottom :: Int) ((Lazy.fromList [(11, 2), (10, 2)]) :: IntMap Int))
  , check 13 (M.insertLookupWithKey ((\p q r -> [2, 1, 3] !! mod (fromEnum p - fromEnum q) 3) :: Int -> Int -> Int -> Int) (2 :: Int) ((-1) :: Int) ((Lazy.fromList [(1, 1), (10, bottom), (11, 3), (6, 1), (-1, 2), (8, 1), (-2, 2)]) :: IntMap Int))
  , check 14 (M.adjust ((\p -> [1, bottom, (-1)] !! mod (fromEnum p) 3) :: Int -> Int) (0 :: Int) ((Lazy.fromList [(2, 1), (3, 1), (-2, 0), (7, 0), (0, (-1)), (9, 2), (10, bottom), (8, 0), (11, (-1)), (1, 1), (6, 1)]) :: IntMap Int))
  , check 15 (M.adjustWithKey (bottom :: Int -> Int -> Int) (3 :: Int) ((Lazy.fromList []) :: IntMap Int))
  , check 16 (M.update (bottom :: Int -> Maybe Int) (2 :: Int) ((Lazy.fromList [(-2, bottom)]) :: IntMap Int))
  , check 17 (M.updateWithKey ((\p q -> [Nothing, bottom, Nothing] !! mod (fromEnum q) 3) :: Int -> Int -> Maybe Int) (1 :: Int) (bottom :: IntMap Int))
  , check 18 (M.updateLookupWithKey ((\p q -> [(Just 1), (Just 1), Nothing] !! mod (fromEnum p - fromEnum q) 3) :: Int -> Int -> Maybe Int) ((-1) :: Int) ((Lazy.fromList [(7, (-1)), (8, 2), (-1, 1), (10, 2), (-2, 1), (2, 0), (1, 1)]) :: IntMap Int))
  , check 19 (M.alter (maybe (Nothing :: Maybe Int) ((\p -> [(Just bottom), (Just 5), (Just 1)] !! mod (fromEnum p) 3) :: Int -> Maybe Int)) (0 :: Int) ((Lazy.fromList [(5, 0), (4, 3), (1, 1), (8, 1)]) :: IntMap Int))
  , check 20 (M.alterF (maybe ([Nothing, (Just (-1)), (Just (-1))] :: [Maybe Int]) ((\p -> [[(Just 2)], [(Just 1), (Just 3), (Just 2)], [(Just 5)]] !! mod (fromEnum p) 3) :: Int -> [Maybe Int])) (2 :: Int) ((Lazy.fromList [(5, 0)]) :: IntMap Int))
  , check 21 (M.updateMin ((\p -> [(Just 0), (Just 0), (Just 0)] !! mod (fromEnum p) 3) :: Int -> Maybe Int) ((Lazy.fromList []) :: IntMap Int))
  , check 22 (M.updateMax ((\p -> [Nothing, (Just 0), (Just 2)] !! mod (fromEnum p) 3) :: Int -> Maybe Int) ((Lazy.fromList []) :: IntMap Int))
  , check 23 (M.updateMinWithKey ((\p q -> [bottom, (Just 2), bottom] !! mod (fromEnum p - fromEnum q) 3) :: Int -> Int -> Maybe Int) ((Lazy.fromList [(4, 2), (5, 2), (7, 3), (9, 5)]) :: IntMap Int))
  , check 24 (M.updateMaxWithKey ((\p q -> [(Just 5), (Just 5), (Just 5)] !! mod (fromEnum p) 3) :: Int -> Int -> Maybe Int) ((Lazy.fromList [(10, 3), (-1, 1)]) :: IntMap Int))
  , check 25 (M.unionWith ((\p q -> q) :: Int -> Int -> Int) ((Lazy.fromList [(-2, 2), (8, 1)]) :: IntMap Int) ((Lazy.fromList [(-2, bottom), (11, 1)]) :: IntMap Int))
  , check 26 (M.intersectionWith ((\p q -> [0, 2, 1] !! mod (fromEnum p - fromEnum q) 3) :: Int -> Int -> Int) ((Lazy.fromList [(1, bottom), (7, 2), (9, 1), (4, bottom), (0, 1), (11, bottom), (-2, (-1))]) :: IntMap Int) ((Lazy.fromList [(7, 0)]) :: IntMap Int))
  , check 27 (M.unionWithKey ((\p q r -> [1, 3, (-1)] !! mod (fromEnum p - fromEnum r) 3) :: Int -> Int -> Int -> Int) ((Lazy.fromList [(7, 0), (3, (-1)), (-1, 0), (0, 1), (9, 2), (10, 2), (5, 0)]) :: IntMap Int) ((Lazy.fromList []) :: IntMap Int))
  , check 28 (M.intersectionWithKey ((\p q r -> [2, 2, 3] !! mod (fromEnum p - fromEnum r) 3) :: Int -> Int -> Int -> Int) (bottom :: IntMap Int) ((Lazy.fromList [(11, 1), (3, 1), (-2, (-1)), (1, (-1)), (4, 1), (6, (-1)), (-1, (-1)), (7, 5), (8, bottom), (0, 1), (2, 2)]) :: IntMap Int))
  , check 29 (M.unionsWith ((\p q -> [2, (-1), 2] !! mod (fromEnum p - fromEnum q) 3) :: Int -> Int -> Int) [ (bottom :: IntMap Int) , ((Lazy.fromList [(-1, bottom), (5, (-1))]) :: IntMap Int) , ((Lazy.fromList [(8, 1), (11, 5), (-2, 5), (6, bottom), (10, 5), (2, 1), (4, 1), (9, 0), (0, bottom), (7, 1), (5, 0)]) :: IntMap Int) ])
  , check 30 (M.differenceWith ((\p q -> [(Just 2), (Just 3), (Just (-1))] !! mod (fromEnum p - fromEnum q) 3) :: Int -> Int -> Maybe Int) ((Lazy.fromList [(0, 1)]) :: IntMap Int) ((Lazy.fromList []) :: IntMap Int))
  , check 31 (M.differenceWithKey ((\p q r -> [(Just 2), (Just 1), (Just 2)] !! mod (fromEnum p - fromEnum q - fromEnum r) 3) :: Int -> Int -> Int -> Maybe Int) ((Lazy.fromList [(10, 2), (5, 2), (-1, (-1)), (9, 2), (2, 1), (11, 1), (4, (-1)), (-2, 0), (0, 2), (8, 5), (6, 3)]) :: IntMap Int) ((Lazy.fromList [(5, 2), (-1, 2), (6, (-1)), (8, 5), (2, 0), (11, 1), (1, 1), (4, 1), (3, 0), (-2, 2), (9, 5)]) :: IntMap Int))
  , check 32 (M.mergeWithKey ((\p q r -> [Nothing, Nothing, bottom] !! mod (fromEnum p - fromEnum q - fromEnum r) 3) :: Int -> Int -> Int -> Maybe Int) (M.filter ((\p -> [False, False, False] !! mod (fromEnum p) 3) :: Int -> Bool)) (fmap negate) ((Lazy.fromList []) :: IntMap Int) ((Lazy.fromList [(7, 1), (4, 0), (2, 0), (10, 1), (8, 5), (-2, 2), (6, 1)]) :: IntMap Int))
  , check 33 (M.map ((\p -> [2, 0, 3] !! mod (fromEnum p) 3) :: Int -> Int) ((Lazy.fromList [(3, 2), (-1, 2)]) :: IntMap Int))
  , check 34 (M.mapWithKey ((\p q -> [(-1), 0, bottom] !! mod (fromEnum q) 3) :: Int -> Int -> Int) ((Lazy.fromList [(5, 2)]) :: IntMap Int))
  , check 35 (M.traverseWithKey (\k x -> ([k], ((\p q -> p) :: Int -> Int -> Int) k x)) ((Lazy.fromList []) :: IntMap Int))
  , check 36 (M.traverseMaybeWithKey (\k x -> ([k], ((\p -> (Just 3)) :: Int -> Maybe Int) x)) ((Lazy.fromList [(0, 0), (2, 2), (4, 3), (8, 1), (3, 2), (5, (-1)), (1, 2)]) :: IntMap Int))
  , check 37 (M.mapKeysWith ((\p q -> [2, 0, 5] !! mod (fromEnum p) 3) :: Int -> Int -> Int) ((\p -> 0) :: Int -> Int) ((Lazy.fromList []) :: IntMap Int))
  , check 38 (M.mapAccum (bottom :: Int -> Int -> (Int, Int)) (1 :: Int) ((Lazy.fromList [(9, 1), (7, 2), (6, 3), (0, 3), (3, 0), (11, 2), (5, 0)]) :: IntMap Int))
  , check 39 (M.mapAccumWithKey ((\p q r -> [(2, bottom), (2, 3), ((-1), (-1))] !! mod (fromEnum q) 3) :: Int -> Int -> Int -> (Int, Int)) ((-1) :: Int) (bottom :: IntMap Int))
  , check 40 (M.mapAccumRWithKey ((\p q r -> [(5, 2), (1, 0), bottom] !! mod (fromEnum p - fromEnum q - fromEnum r) 3) :: Int -> Int -> Int -> (Int, Int)) (0 :: Int) ((Lazy.fromList [(7, 2), (1, bottom)]) :: IntMap Int))
  , check 41 (M.mapMaybe ((\p -> [(Just 2), (Just 5), (Just (-1))] !! mod (fromEnum p) 3) :: Int -> Maybe Int) ((Lazy.fromList []) :: IntMap Int))
  , check 42 (M.mapMaybeWithKey ((\p q -> [(Just 2), Nothing, (Just 0)] !! mod (fromEnum p - fromEnum q) 3) :: Int -> Int -> Maybe Int) ((Lazy.fromList [(10, 1), (-1, 3), (5, 1), (4, 3), (-2, 5), (0, 2), (6, (-1))]) :: IntMap Int))
  , check 43 (M.mapEither ((\p -> [(Right False), (Left bottom), (Left bottom)] !! mod (fromEnum p) 3) :: Int -> Either Int Bool) ((Lazy.fromList [(-2, 1)]) :: IntMap Int))
  , check 44 (M.mapEitherWithKey (bottom :: Int -> Int -> Either Int Bool) ((Lazy.fromList [(8, 5), (3, 5), (-1, 1), (4, bottom), (2, 1), (1, 5), (5, 2)]) :: IntMap Int))
  ]
