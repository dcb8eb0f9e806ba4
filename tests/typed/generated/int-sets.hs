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
import qualified Data.IntSet as M

instance Probe a => Probe (IntMap a) where probe m = cell "" (map part (Lazy.toList m))

instance Probe IntSet where probe s = cell "" (map part (Set.toList s))

main :: IO ()
main = sequence_ cases

cases :: [IO ()]
cases =
  [ check 1 (M.singleton (2 :: Int))
  , check 2 (M.fromList ((2 : bottom) :: [Int]))
  , check 3 (M.fromAscList (sort ([1, 2] :: [Int])))
  , check 4 (M.fromDistinctAscList [1 .. ((-1) :: Int)])
  , check 5 (M.insert (1 :: Int) ((Set.fromList [7]) :: IntSet))
  , check 6 (M.delete (2 :: Int) ((Set.fromList [2]) :: IntSet))
  , check 7 (M.member (bottom :: Int) ((Set.fromList [4, 10, 6, 8, 0, 1, 9]) :: IntSet))
  , check 8 (M.notMember (2 :: Int) ((Set.fromList [3, -2, 11, 10, 6, 7, 9, 1, 0, 2, 5]) :: IntSet))
  , check 9 (M.split (bottom :: Int) ((Set.fromList [4, 3, 6, -1]) :: IntSet))
  , check 10 (M.splitMember (bottom :: Int) ((Set.fromList [9, 0]) :: IntSet))
  , check 11 (M.lookupLT (3 :: Int) ((Set.fromList []) :: IntSet))
  , check 12 (M.lookupGT (3 :: Int) ((Set.fromList [11]) :: IntSet))
  , check 13 (M.lookupLE (5 :: Int) ((Set.fromList []) :: IntSet))
  , check 14 (M.lookupGE (1 :: Int) ((Set.fromList []) :: IntSet))
  , check 15 (M.alterF ((\p -> [(concat (repeat [False])), (True : True : False : bottom), []] !! mod (fromEnum p) 3) :: Bool -> [Bool]) (0 :: Int) ((Set.fromList []) :: IntSet))
  , check 16 (M.null ((Set.fromList []) :: IntSet))
  , check 17 (M.size ((Set.fromList []) :: IntSet))
  , check 18 (M.elems ((Set.fromList [4, -2, 11, 1, 0, -1, 9]) :: IntSet))
  , check 19 (M.toList ((Set.fromList [1, 9, 2, 0]) :: IntSet))
  , check 20 (M.toAscList ((Set.fromList [1, -1]) :: IntSet))
  , check 21 (M.toDescList ((Set.fromList [-1, 4, 2, 11, 6, 5, -2]) :: IntSet))
  , check 22 (Shown ((Set.fromList [3, 0, 2, 11, 8, 10, 9, -1, 5, 6, 1]) :: IntSet))
  , check 23 (rnf ((Set.fromList [4, 10, 0, 1, -1, 5, 2, 3, 6, -2, 9]) :: IntSet))
  , check 24 (Shown $ Just ((Set.fromList [6]) :: IntSet))
  , check 25 (M.isSubsetOf (bottom :: IntSet) ((Set.fromList [11, -2, 5, 1, 10, 0, 8, 7, 4, 3, 9]) :: IntSet))
  , check 26 (M.isProperSubsetOf ((Set.fromList []) :: IntSet) ((Set.fromList [7, 6, 10, 8, 4, 3, 5, -1, 11, 9, 1]) :: IntSet))
  , check 27 (M.disjoint (bottom :: IntSet) ((Set.fromList [4]) :: IntSet))
  , check 28 ((==) (bottom :: IntSet) (bottom :: IntSet))
  , check 29 (compare ((Set.fromList [5, 9, 11, 2, 8, 7, 0, 3, 10, -2, 1]) :: IntSet) ((Set.fromList [6, 10, 5, 11, 9, 0, 7, 2, 1, -2, 4]) :: IntSet))
  , check 30 (M.union ((Set.fromList [10, 3]) :: IntSet) ((Set.fromList []) :: IntSet))
  , check 31 (M.difference ((Set.fromList []) :: IntSet) ((Set.fromList [1, 5, 6, -2]) :: IntSet))
  , check 32 ((M.\\) ((Set.fromList []) :: IntSet) ((Set.fromList [5, -2, 4, -1, 6, 7, 9, 1, 2, 0, 10]) :: IntSet))
  , check 33 (M.intersection ((Set.fromList [2, 9, -2, 4, 11, 3, 7]) :: IntSet) ((Set.fromList [6, 11, 0, 4]) :: IntSet))
  , check 34 ((<>) ((Set.fromList [11]) :: IntSet) ((Set.fromList [5, 6, 1, 9, 3, 0, 7, -1, 2, -2, 10]) :: IntSet))
  , check 35 (M.unions [ ((Set.fromList [10]) :: IntSet) , ((Set.fromList [1, 4]) :: IntSet) , ((Set.fromList [6, -1]) :: IntSet) ])
  , check 36 (mconcat [ ((Set.fromList [7, -2, 11, 1, 3, 4, 2, -1, 6, 8, 9]) :: IntSet) , ((Set.fromList [4, 9, 5, 10, 2, 11, -1]) :: IntSet) , (bottom :: IntSet) ])
  , check 37 (M.filter ((\p -> [False, True, True] !! mod (fromEnum p) 3) :: Int -> Bool) ((Set.fromList []) :: IntSet))
  , check 38 (M.partition ((\p -> [True, True, bottom] !! mod (fromEnum p) 3) :: Int -> Bool) ((Set.fromList [11, 5, 7, -1, 9, 10, 1, 0, 2, 8, 4]) :: IntSet))
  , check 39 (M.unions $ M.splitRoot ((Set.fromList [0]) :: IntSet))
  , check 40 (M.map ((\p -> p) :: Int -> Int) ((Set.fromList [8, 0]) :: IntSet))
  , check 41 (M.mapMonotonic (* 2) (bottom :: IntSet))
  , check 42 (M.foldr (:) ([1, 5] :: [Int]) ((Set.fromList []) :: IntSet))
  , check 43 (M.foldr' (:) ([5, 0] :: [Int]) ((Set.fromList [2, 9]) :: IntSet))
  , check 44 (M.fold (:) ([0, 5] :: [Int]) ((Set.fromList [-1, 11, 5, 10]) :: IntSet))
  , check 45 (M.foldl (flip (:)) ([] :: [Int]) ((Set.fromList [2, 3]) :: IntSet))
  , check 46 (M.foldl' (flip (:)) (bottom :: [Int]) ((Set.fromList [-1, 2, 4, 6, -2, 9, 11]) :: IntSet))
  , check 47 (M.findMin ((Set.fromList [11, 3, 6, 7, 4, -2, 0, 10, 8, 9, 1]) :: IntSet))
  , check 48 (M.findMax ((Set.fromList [9, -2, 8, 1, 10, 11, 3, 2, 0, -1, 7]) :: IntSet))
  , check 49 (M.deleteMin ((Set.fromList [7, 2, 11, -2]) :: IntSet))
  , check 50 (M.deleteMax ((Set.fromList [10, 1, 6, 2, 9, 5, 7]) :: IntSet))
  , check 51 (M.deleteFindMin (bottom :: IntSet))
  , check 52 (M.deleteFindMax ((Set.fromList [9]) :: IntSet))
  , check 53 (M.minView ((Set.fromList []) :: IntSet))
  , check 54 (M.maxView ((Set.fromList [5]) :: IntSet))
  , check 55 ((\s -> read (show s) `asTypeOf` s) ((Set.fromList [8, 9]) :: IntSet))
  ]
