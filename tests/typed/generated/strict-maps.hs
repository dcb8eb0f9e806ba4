-- Random calls of the library, which a script in ../generate/ wrote.
import Probe
import Control.Applicative
import Control.DeepSeq
import Data.Foldable
import Data.List (sort, sortOn)
import Data.Semigroup (stimes)
import Data.Map (Map)
import qualified Data.Map as Lazy
import Data.Set (Set)
import qualified Data.Set as Set
import qualified Data.Map.Strict as M

instance (Probe k, Ord k, Probe a) => Probe (Map k a) where
  probe m = cell (show (Lazy.valid m)) (map part (Lazy.toList m))

instance (Probe a, Ord a) => Probe (Set a) where
  probe s = cell (show (Set.valid s)) (map part (Set.toList s))

main :: IO ()
main = sequence_ cases

cases :: [IO ()]
cases =
  [ check 1 (M.singleton (1 :: Int) (2 :: Int))
  , check 2 (M.fromSet ((\p -> p) :: Int -> Int) ((Set.fromList [10, 11]) :: Set Int))
  , check 3 (M.fromList ([(5, 2)] :: [(Int, Int)]))
  , check 4 (M.fromListWith ((\p q -> [2, 1, 1] !! mod (fromEnum p - fromEnum q) 3) :: Int -> Int -> Int) ([(2, 2), (2, 1)] :: [(Int, Int)]))
  , check 5 (M.fromListWithKey ((\p q r -> [2, (-1), 1] !! mod (fromEnum p - fromEnum r) 3) :: Int -> Int -> Int -> Int) ([(2, 1), (0, (-1)), (5, 5)] :: [(Int, Int)]))
  , check 6 (M.fromAscList (sortOn fst (zip ([2, 5, 3] :: [Int]) ([2] :: [Int]))))
  , check 7 (M.fromAscListWith ((\p q -> p) :: Int -> Int -> Int) (sortOn fst (zip ([2, 3, 1, 5, 1] :: [Int]) ([2, 3, 0] :: [Int]))))
  , check 8 (M.fromAscListWithKey ((\p q r -> [3, 2, 3] !! mod (fromEnum q - fromEnum r) 3) :: Int -> Int -> Int -> Int) (sortOn fst (zip ([] :: [Int]) ([] :: [Int]))))
  , check 9 (M.fromDistinctAscList (zip [1 .. 6 :: Int] ([3, (-1), 2] :: [Int])))
  , check 10 (M.insert (2 :: Int) (1 :: Int) ((Lazy.fromList [(9, 1), (3, 2), (4, 0), (-1, 5), (8, 2), (11, 1), (6, 5), (0, 3), (5, 2), (7, 1), (-2, bottom)]) :: Map Int Int))
  , check 11 (M.insertWith ((\p q -> [1, (-1), 3] !! mod (fromEnum p - fromEnum q) 3) :: Int -> Int -> Int) (bottom :: Int) (bottom :: Int) ((Lazy.fromList [(5, (-1)), (-1, (-1)), (11, 1), (6, 1), (10, 2), (0, 3), (4, bottom)]) :: Map Int Int))
  , check 12 (M.insertWithKey ((\p q r -> r) :: Int -> Int -> Int -> Int) (2 :: Int) (1 :: Int) ((Lazy.fromList [(11, 0)]) :: Map Int Int))
  , check 13 (M.insertLookupWithKey ((\p q r -> [1, 2, bottom] !! mod (fromEnum q - fromEnum r) 3) :: Int -> Int -> Int -> Int) (bottom :: Int) (5 :: Int) ((Lazy.fromList [(5, 2), (4, 1), (11, (-1)), (9, 1), (1, 2), (3, 2), (6, (-1))]) :: Map Int Int))
  , check 14 (M.adjust ((\p -> [bottom, 2, 5] !! mod (fromEnum p) 3) :: Int -> Int) (bottom :: Int) ((Lazy.fromList [(10, bottom), (5, 1), (4, (-1)), (9, bottom), (-2, 2), (-1, 0), (6, 2)]) :: Map Int Int))
  , check 15 (M.adjustWithKey ((\p q -> q) :: Int -> Int -> Int) (bottom :: Int) ((Lazy.fromList [(7, 1), (1, 2), (11, 2), (10, (-1)), (3, 0), (2, (-1)), (-2, 1)]) :: Map Int Int))
  , check 16 (M.update ((\p -> [Nothing, bottom, (Just 0)] !! mod (fromEnum p) 3) :: Int -> Maybe Int) (2 :: Int) ((Lazy.fromList []) :: Map Int Int))
  , check 17 (M.updateWithKey ((\p q -> [Nothing, Nothing, (Just 2)] !! mod (fromEnum q) 3) :: Int -> Int -> Maybe Int) (1 :: Int) ((Lazy.fromList [(0, 3), (8, 3)]) :: Map Int Int))
  , check 18 (M.updateLookupWithKey ((\p q -> [(Just 2), Nothing, (Just 1)] !! mod (fromEnum p - fromEnum q) 3) :: Int -> Int -> Maybe Int) (1 :: Int) ((Lazy.fromList [(-1, 3), (1, 0), (6, bottom), (4, 3)]) :: Map Int Int))
  , check 19 (M.alter (maybe ((Just 2) :: Maybe Int) ((\p -> [(Just 2), Nothing, (Just bottom)] !! mod (fromEnum p) 3) :: Int -> Maybe Int)) (1 :: Int) ((Lazy.fromList [(10, 0)]) :: Map Int Int))
  , check 20 (M.alterF (maybe ([(Just bottom), Nothing, (Just bottom)] :: [Maybe Int]) ((\p -> [(concat (repeat [(Just 1), (Just 5)])), [Nothing, Nothing, (Just 1)], []] !! mod (fromEnum p) 3) :: Int -> [Maybe Int])) (2 :: Int) ((Lazy.fromList [(-1, 3), (-2, 1), (2, 1), (11, 1), (8, (-1)), (7, 0), (9, 3)]) :: Map Int Int))
  , check 21 (M.updateMin ((\p -> [(Just 2), (Just 5), (Just 5)] !! mod (fromEnum p) 3) :: Int -> Maybe Int) ((Lazy.fromList [(5, 2), (1, 2), (7, 1), (-2, 1)]) :: Map Int Int))
  , check 22 (M.updateMax ((\p -> (Just 2)) :: Int -> Maybe Int) ((Lazy.fromList []) :: Map Int Int))
  , check 23 (M.updateMinWithKey ((\p q -> [(Just 1), Nothing, (Just 3)] !! mod (fromEnum p - fromEnum q) 3) :: Int -> Int -> Maybe Int) ((Lazy.fromList []) :: Map Int Int))
  , check 24 (M.updateMaxWithKey ((\p q -> Nothing) :: Int -> Int -> Maybe Int) ((Lazy.fromList [(3, 1), (5, 3), (0, 2), (8, 2)]) :: Map Int Int))
  , check 25 (M.unionWith ((\p q -> q) :: Int -> Int -> Int) ((Lazy.fromList [(3, 1), (0, 0), (1, bottom), (8, 5), (6, 1), (-2, 0), (10, 1)]) :: Map Int Int) ((Lazy.fromList [(10, 5), (3, 3), (11, 5), (-2, 3), (-1, bottom), (4, 2), (7, 2), (0, 0), (6, 0), (5, bottom), (1, 1)]) :: Map Int Int))
  , check 26 (M.intersectionWith ((\p q -> [2, 2, 5] !! mod (fromEnum p) 3) :: Int -> Int -> Int) ((Lazy.fromList []) :: Map Int Int) ((Lazy.fromList [(-2, 1), (-1, 2)]) :: Map Int Int))
  , check 27 (M.unionWithKey ((\p q r -> [2, 3, 1] !! mod (fromEnum p - fromEnum q - fromEnum r) 3) :: Int -> Int -> Int -> Int) ((Lazy.fromList [(8, 3)]) :: Map Int Int) ((Lazy.fromList [(10, bottom), (5, 5), (7, 5), (6, 3)]) :: Map Int Int))
  , check 28 (M.intersectionWithKey ((\p q r -> [2, 1, 2] !! mod (fromEnum p - fromEnum q) 3) :: Int -> Int -> Int -> Int) ((Lazy.fromList [(4, 2)]) :: Map Int Int) ((Lazy.fromList [(-1, 0), (4, 1), (7, 2), (5, 5)]) :: Map Int Int))
  , check 29 (M.unionsWith ((\p q -> (-1)) :: Int -> Int -> Int) [ ((Lazy.fromList [(5, 1), (11, 3), (-1, 1), (-2, (-1)), (9, 1), (10, (-1)), (7, 1)]) :: Map Int Int) , ((Lazy.fromList [(1, (-1))]) :: Map Int Int) , ((Lazy.fromList [(1, 1)]) :: Map Int Int) ])
  , check 30 (M.differenceWith ((\p q -> [Nothing, (Just 3), Nothing] !! mod (fromEnum p - fromEnum q) 3) :: Int -> Int -> Maybe Int) ((Lazy.fromList [(6, 1), (5, 1), (9, 2), (2, 0), (10, 5), (4, 0), (7, 5)]) :: Map Int Int) ((Lazy.fromList [(-1, 1)]) :: Map Int Int))
  , check 31 (M.differenceWithKey ((\p q r -> [(Just 2), Nothing, (Just 5)] !! mod (fromEnum p - fromEnum q - fromEnum r) 3) :: Int -> Int -> Int -> Maybe Int) ((Lazy.fromList [(9, 1), (-1, 3)]) :: Map Int Int) ((Lazy.fromList [(1, 2)]) :: Map Int Int))
  , check 32 (M.mergeWithKey (bottom :: Int -> Int -> Int -> Maybe Int) (M.filter ((\p -> [True, False, True] !! mod (fromEnum p) 3) :: Int -> Bool)) (fmap negate) ((Lazy.fromList [(10, 0), (-1, 1), (9, 2), (4, 2), (-2, 0), (6, 5), (1, 0), (2, 3), (0, 2), (5, 2), (8, bottom)]) :: Map Int Int) (bottom :: Map Int Int))
  , check 33 (M.map ((\p -> [0, 5, 1] !! mod (fromEnum p) 3) :: Int -> Int) ((Lazy.fromList [(8, 2), (11, 1), (-1, 5), (9, (-1)), (-2, 2), (10, 1), (0, (-1))]) :: Map Int Int))
  , check 34 (M.mapWithKey (bottom :: Int -> Int -> Int) ((Lazy.fromList [(7, 5), (-1, 1), (2, 2), (8, 0), (4, 1), (-2, 5), (0, 1), (10, 2), (5, 5), (3, 1), (1, 2)]) :: Map Int Int))
  , check 35 (M.traverseWithKey (\k x -> ([k], ((\p q -> [(-1), 3, 1] !! mod (fromEnum p - fromEnum q) 3) :: Int -> Int -> Int) k x)) ((Lazy.fromList [(5, 0)]) :: Map Int Int))
  , check 36 (M.traverseMaybeWithKey (\k x -> ([k], ((\p -> [bottom, Nothing, (Just bottom)] !! mod (fromEnum p) 3) :: Int -> Maybe Int) x)) (bottom :: Map Int Int))
  , check 37 (M.mapKeysWith ((\p q -> [1, bottom, 1] !! mod (fromEnum p) 3) :: Int -> Int -> Int) ((\p -> [bottom, 5, 3] !! mod (fromEnum p) 3) :: Int -> Int) ((Lazy.fromList [(4, 5), (3, 5), (-2, 5), (8, 0), (6, (-1)), (10, 1), (0, 1)]) :: Map Int Int))
  , check 38 (M.mapAccum ((\p q -> [(1, 3), ((-1), 5), (2, 3)] !! mod (fromEnum p) 3) :: Int -> Int -> (Int, Int)) (1 :: Int) ((Lazy.fromList [(9, 1), (4, 3), (7, 0), (6, (-1)), (10, 1), (0, 3), (5, 1)]) :: Map Int Int))
  , check 39 (M.mapAccumWithKey ((\p q r -> [(2, bottom), (0, 1), (1, 0)] !! mod (fromEnum p - fromEnum q - fromEnum r) 3) :: Int -> Int -> Int -> (Int, Int)) (5 :: Int) ((Lazy.fromList [(8, 2), (9, 1), (3, 2), (0, 0), (6, 1), (-2, (-1)), (10, (-1)), (11, 2), (-1, 1), (7, 2), (2, 0)]) :: Map Int Int))
  , check 40 (M.mapAccumRWithKey ((\p q r -> [(1, bottom), (1, 5), (5, bottom)] !! mod (fromEnum p - fromEnum r) 3) :: Int -> Int -> Int -> (Int, Int)) (1 :: Int) ((Lazy.fromList [(11, (-1)), (3, 3), (-1, (-1)), (5, bottom), (-2, (-1)), (10, 1), (0, 1), (9, 1), (6, bottom), (8, 3), (2, 3)]) :: Map Int Int))
  , check 41 (M.mapMaybe ((\p -> [(Just 5), Nothing, (Just 1)] !! mod (fromEnum p) 3) :: Int -> Maybe Int) ((Lazy.fromList [(7, 1), (10, 1), (3, 5), (2, 2), (6, 2), (5, 0), (1, 5), (0, (-1)), (-1, 1), (9, bottom), (4, 1)]) :: Map Int Int))
  , check 42 (M.mapMaybeWithKey ((\p q -> [(Just 2), (Just 2), (Just 5)] !! mod (fromEnum q) 3) :: Int -> Int -> Maybe Int) ((Lazy.fromList [(1, 2), (2, (-1))]) :: Map Int Int))
  , check 43 (M.mapEither ((\p -> [(Right bottom), (Left bottom), (Right False)] !! mod (fromEnum p) 3) :: Int -> Either Int Bool) ((Lazy.fromList []) :: Map Int Int))
  , check 44 (M.mapEitherWithKey ((\p q -> [(Left 2), (Left 2), (Right True)] !! mod (fromEnum q) 3) :: Int -> Int -> Either Int Bool) ((Lazy.fromList []) :: Map Int Int))
  , check 45 (M.fromDescList (reverse (sortOn fst (zip ([1, 3] :: [Int]) ([5, 0, 2] :: [Int])))))
  , check 46 (M.fromDescListWith (bottom :: Int -> Int -> Int) (reverse (sortOn fst (zip ([0, 0, 3] :: [Int]) ([0] :: [Int])))))
  , check 47 (M.fromDescListWithKey ((\p q r -> [3, 0, (-1)] !! mod (fromEnum p - fromEnum q - fromEnum r) 3) :: Int -> Int -> Int -> Int) (reverse (sortOn fst (zip ([] :: [Int]) ([(-1), 2] :: [Int])))))
  , check 48 (M.fromDistinctDescList (zip [6, 5 .. 1 :: Int] ([1, 2, 3, 2, 1] :: [Int])))
  , check 49 (M.updateAt ((\p q -> [Nothing, (Just 1), Nothing] !! mod (fromEnum p) 3) :: Int -> Int -> Maybe Int) (3 :: Int) ((Lazy.fromList [(-2, 2), (9, bottom), (-1, 3), (6, 2)]) :: Map Int Int))
  ]
