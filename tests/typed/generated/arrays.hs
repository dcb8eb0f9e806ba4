{-# LANGUAGE FlexibleContexts, UndecidableInstances #-}
-- Random calls of the library, which a script in ../generate/ wrote.
import Probe
import Control.Monad.ST
import qualified Data.Array as A
import Data.Array.IO
import Data.Array.ST
import Data.Array.Unboxed
import Data.Foldable

instance (Ix i, Probe i, Probe e) => Probe (Array i e) where
  probe a = cell "Array" [part (bounds a), part (elems a)]

instance (Ix i, Probe i, Probe e, IArray UArray e) => Probe (UArray i e) where
  probe a = cell "UArray" [part (bounds a), part (elems a)]

type Lazy = Array Int Int
type Strict = UArray Int Int
type Bounds = (Int, Int)

boxed :: Lazy -> IO (IOArray Int Int)
boxed = thaw

unboxed :: Strict -> IO (IOUArray Int Int)
unboxed = thaw

main :: IO ()
main = sequence_ cases

cases :: [IO ()]
cases =
  [ check 1 (A.array ((-1, 5) :: Bounds) ([] :: [(Int, Int)]))
  , check 2 (A.listArray (((True, 1), (True, 5)) :: ((Bool, Int), (Bool, Int))) (['b', '\n', 'b', 'b', ' '] :: [Char]))
  , check 3 (A.listArray (((True, (-1)), (True, 5)) :: ((Bool, Int), (Bool, Int))) (['\n', '\n'] :: [Char]))
  , check 4 (A.accumArray ((\p q -> p) :: Int -> Bool -> Int) ((-1) :: Int) ((0, 2) :: Bounds) ([(1, True), (2, True), (1, False)] :: [(Int, Bool)]))
  , check 5 (A.accumArray ((\p q -> [2, 1, bottom] !! mod (fromEnum q) 3) :: Int -> Bool -> Int) (bottom :: Int) ((0, 2) :: Bounds) ([((-1), True), (bottom, True), (2, False)] :: [(Int, Bool)]))
  , check 6 (((listArray (0, 2) [0, 1, 1]) :: Lazy) A.! (1 :: Int))
  , check 7 (((listArray (1, 0) [(-1)]) :: Lazy) A.! (0 :: Int))
  , check 8 (((listArray bottom (2 : bottom)) :: Lazy) A.// (((2, 3) : (1, 0) : ((-1), 2) : (2, 0) : bottom) :: [(Int, Int)]))
  , check 9 (((listArray (0, 3) [5, 5, 0, 2, 2]) :: Lazy) A.// ([(1, 5), (3, (-1)), (2, 1)] :: [(Int, Int)]))
  , check 10 (A.accum ((\p q -> q) :: Int -> Int -> Int) (bottom :: Lazy) ([] :: [(Int, Int)]))
  , check 11 (A.accum ((\p q -> [1, 0, 1] !! mod (fromEnum p - fromEnum q) 3) :: Int -> Int -> Int) ((listArray (1, 1) [1, 0, 2, 2]) :: Lazy) ([(3, 1)] :: [(Int, Int)]))
  , check 12 (A.ixmap ((1, 1) :: Bounds) ((\p -> [1, 1, (-1)] !! mod (fromEnum p) 3) :: Int -> Int) ((listArray (-1, 5) []) :: Lazy))
  , check 13 (A.ixmap ((-1, 5) :: Bounds) ((\p -> p) :: Int -> Int) ((listArray (-1, 5) [0, 2, 0, 2]) :: Lazy))
  , check 14 (A.assocs ((listArray (1, 1) [1, 2, 1]) :: Lazy))
  , check 15 (A.assocs ((listArray (0, 2) []) :: Lazy))
  , check 16 (A.elems ((listArray (1, 1) (concat (repeat [0, 1, bottom]))) :: Lazy))
  , check 17 (A.elems ((listArray (1, 0) (concat (repeat [5, 2]))) :: Lazy))
  , check 18 (A.indices ((listArray (-1, 5) [5, 0, (-1), 5, 5]) :: Lazy))
  , check 19 (A.indices ((listArray (0, 3) [0, 5]) :: Lazy))
  , check 20 (A.listArray (('b', 'b') :: (Char, Char)) ([] :: [Int]) A.! (' ' :: Char))
  , check 21 (A.listArray (('Z', 'a') :: (Char, Char)) ([] :: [Int]) A.! ('b' :: Char))
  , check 22 (A.listArray ((3, (-1)) :: (Integer, Integer)) ([1, 2, 2, 2, 3] :: [Int]) A.! (2 :: Integer))
  , check 23 (A.listArray ((3, 5) :: (Integer, Integer)) ([2, 2, 2] :: [Int]) A.! (bottom :: Integer))
  , check 24 (fmap ((\p -> [bottom, bottom, False] !! mod (fromEnum p) 3) :: Int -> Bool) ((listArray (1, 0) (concat (repeat [2, 1, 2]))) :: Lazy))
  , check 25 (fmap ((\p -> False) :: Int -> Bool) ((listArray (-1, 5) [(-1)]) :: Lazy))
  , check 26 (traverse ((\p -> [Nothing, (Just 1), (Just 1)] !! mod (fromEnum p) 3) :: Int -> Maybe Int) ((listArray (1, 1) [2, 1, 1, 5, 1]) :: Lazy))
  , check 27 (traverse ((\p -> (Just 2)) :: Int -> Maybe Int) ((listArray (0, 2) [5, 2, 1, (-1), 5]) :: Lazy))
  , check 28 (foldr ((\p q -> [2, bottom, 2] !! mod (fromEnum p - fromEnum q) 3) :: Int -> Int -> Int) ((-1) :: Int) ((listArray (-1, 5) [(-1), 2, 1, (-1), bottom]) :: Lazy))
  , check 29 (foldr ((\p q -> [2, 2, 0] !! mod (fromEnum p - fromEnum q) 3) :: Int -> Int -> Int) (0 :: Int) ((listArray (0, 3) [2, 5, 1, 0, 2]) :: Lazy))
  , check 30 (foldl ((\p q -> q) :: Int -> Int -> Int) (1 :: Int) ((listArray (-1, 5) []) :: Lazy))
  , check 31 (foldl ((\p q -> [1, 5, 0] !! mod (fromEnum p) 3) :: Int -> Int -> Int) (3 :: Int) (bottom :: Lazy))
  , check 32 (foldl' ((\p q -> [(-1), bottom, (-1)] !! mod (fromEnum p - fromEnum q) 3) :: Int -> Int -> Int) (0 :: Int) (bottom :: Lazy))
  , check 33 (foldl' ((\p q -> [bottom, 2, 3] !! mod (fromEnum q) 3) :: Int -> Int -> Int) (3 :: Int) ((listArray (1, 1) []) :: Lazy))
  , check 34 (foldr' ((\p q -> 2) :: Int -> Int -> Int) (1 :: Int) ((listArray (1, 1) [2, (-1), (-1)]) :: Lazy))
  , check 35 (foldr' ((\p q -> q) :: Int -> Int -> Int) (3 :: Int) ((listArray (0, 3) [0, 2]) :: Lazy))
  , check 36 (foldr1 ((\p q -> (-1)) :: Int -> Int -> Int) ((listArray (0, 3) [1, 5, 1]) :: Lazy))
  , check 37 (foldr1 ((\p q -> [0, 2, 2] !! mod (fromEnum p) 3) :: Int -> Int -> Int) ((listArray (-1, 5) [2, 5, 2]) :: Lazy))
  , check 38 (foldl1 ((\p q -> [1, 5, 0] !! mod (fromEnum p) 3) :: Int -> Int -> Int) ((listArray (1, 1) [2]) :: Lazy))
  , check 39 (foldl1 ((\p q -> p) :: Int -> Int -> Int) ((listArray (1, 0) [1, 1, 3]) :: Lazy))
  , check 40 ((\a -> (length a, null a, sum a, maximum a)) ((listArray (1, 1) [2]) :: Lazy))
  , check 41 ((\a -> (length a, null a, sum a, maximum a)) ((listArray (1, 0) (concat (repeat [(-1), bottom]))) :: Lazy))
  , check 42 (array ((0, 2) :: Bounds) ([(1, 1), (2, 1), (1, 2)] :: [(Int, Int)]) :: Lazy)
  , check 43 (listArray ((1, 0) :: Bounds) ([0, 2, 1] :: [Int]) :: Lazy)
  , check 44 (accumArray ((\p q -> [5, bottom, (-1)] !! mod (fromEnum p - fromEnum q) 3) :: Int -> Bool -> Int) (5 :: Int) ((1, 1) :: Bounds) (((0, True) : (0, True) : (1, True) : bottom) :: [(Int, Bool)]) :: Lazy)
  , check 45 (((listArray (-1, 5) (concat (repeat [0, 1, 2, 1]))) :: Lazy) ! (1 :: Int))
  , check 46 (((listArray (-1, 5) [2, 2]) :: Lazy) // ([(2, 0), (2, (-1))] :: [(Int, Int)]))
  , check 47 (accum ((\p q -> [3, 2, 2] !! mod (fromEnum p - fromEnum q) 3) :: Int -> Int -> Int) ((listArray (1, 1) [1, 2, 2]) :: Lazy) ([(2, (-1)), (5, (-1))] :: [(Int, Int)]))
  , check 48 (amap ((\p -> [False, bottom, False] !! mod (fromEnum p) 3) :: Int -> Bool) ((listArray bottom (concat (repeat [0, 2, 1]))) :: Lazy))
  , check 49 (ixmap ((1, 1) :: Bounds) ((\p -> [5, 1, 5] !! mod (fromEnum p) 3) :: Int -> Int) ((listArray (0, 2) [2, (-1), 2]) :: Lazy))
  , check 50 (assocs ((listArray (1, 1) [1, bottom, 0]) :: Lazy))
  , check 51 ((bottom :: Lazy) == ((listArray (1, 1) [0]) :: Lazy))
  , check 52 (compare ((listArray (1, 0) [5, 3, 1, 0, 2]) :: Lazy) ((listArray (-1, 5) [2, 0, 1]) :: Lazy))
  , check 53 (Shown (Just ((listArray (-1, 5) [3, 3]) :: Lazy)))
  , check 54 (Shown (showsPrec 10 ((listArray (0, 3) [2]) :: Lazy) []))
  , check 55 (read (show ((listArray (1, 0) [(-1), 1, 1, 1, 2]) :: Lazy)) :: Lazy)
  , check 56 (array ((0, 3) :: Bounds) ([(5, (-1)), (bottom, 0), (3, bottom), ((-1), 2)] :: [(Int, Int)]) :: Strict)
  , check 57 (listArray ((1, 1) :: Bounds) ((2 : 2 : bottom : bottom) :: [Int]) :: Strict)
  , check 58 (accumArray ((\p q -> [1, 2, 1] !! mod (fromEnum q) 3) :: Int -> Bool -> Int) (1 :: Int) ((-1, 5) :: Bounds) ([(2, False), (1, True), (1, True), (3, True), (2, False)] :: [(Int, Bool)]) :: Strict)
  , check 59 (((listArray (-1, 5) [0]) :: Strict) ! (5 :: Int))
  , check 60 (((listArray (1, 1) []) :: Strict) // ([(2, 1)] :: [(Int, Int)]))
  , check 61 (accum ((\p q -> [5, 3, 2] !! mod (fromEnum p - fromEnum q) 3) :: Int -> Int -> Int) ((listArray (0, 3) [5, 5]) :: Strict) ([] :: [(Int, Int)]))
  , check 62 (amap ((\p -> [False, False, bottom] !! mod (fromEnum p) 3) :: Int -> Bool) ((listArray (1, 1) (1 : bottom)) :: Strict))
  , check 63 (ixmap ((-1, 5) :: Bounds) ((\p -> [0, 0, 5] !! mod (fromEnum p) 3) :: Int -> Int) ((listArray (-1, 5) [1, bottom, (-1), 2, 5]) :: Strict))
  , check 64 (assocs (bottom :: Strict))
  , check 65 (((listArray (1, 0) [(-1), 2, (-1), 1, 1]) :: Strict) == ((listArray (-1, 5) [1, 1, (-1)]) :: Strict))
  , check 66 (compare ((listArray (-1, 5) [2, 5, bottom, 2]) :: Strict) ((listArray (1, 0) []) :: Strict))
  , check 67 (Shown (Just ((listArray bottom [(-1), 3]) :: Strict)))
  , check 68 (Shown (showsPrec 10 ((listArray (0, 2) [0, 3, 1]) :: Strict) []))
  , check 69 (read (show ((listArray (1, 1) [2, 0, 0, 1]) :: Strict)) :: Strict)
  , checkIO 70 ((newArray ((-1, 5) :: Bounds) (3 :: Int) :: IO (IOArray Int Int)) >>= getAssocs)
  , checkIO 71 ((newListArray ((1, 1) :: Bounds) (([] :: [Double]) ++ repeat 7) :: IO (IOArray Int Double)) >>= getElems)
  , checkIO 72 (boxed ((listArray (-1, 5) [5, 1, (-1), 5, 2]) :: Lazy) >>= getBounds)
  , checkIO 73 (boxed ((listArray (0, 2) [2, 1, (-1), 5]) :: Lazy) >>= \a -> fmap Just (readArray a (bottom :: Int)))
  , checkIO 74 (boxed ((listArray (-1, 5) [2, 3, 2, 2, 1]) :: Lazy) >>= \a -> writeArray a ((-1) :: Int) (2 :: Int) >> getElems a)
  , checkIO 75 (boxed (bottom :: Lazy) >>= mapArray ((\p -> ['7', '\n', ' '] !! mod (fromEnum p) 3) :: Int -> Char) >>= getElems)
  , checkIO 76 (boxed ((listArray (1, 0) [3]) :: Lazy) >>= mapIndices ((-1, 5) :: Bounds) ((\p -> [1, (-1), bottom] !! mod (fromEnum p) 3) :: Int -> Int) >>= getElems)
  , checkIO 77 (boxed ((listArray (1, 0) []) :: Lazy) >>= freeze :: IO Lazy)
  , checkIO 78 (boxed ((listArray (0, 2) [5, 5, 5, 1, 1]) :: Lazy) >>= freeze :: IO Strict)
  , checkIO 79 ((newArray ((1, 0) :: Bounds) (1 :: Int) :: IO (IOUArray Int Int)) >>= getAssocs)
  , checkIO 80 ((newListArray ((0, 3) :: Bounds) (([1e21, 1e21, 1e21, 1] :: [Double]) ++ repeat 7) :: IO (IOUArray Int Double)) >>= getElems)
  , checkIO 81 (unboxed ((listArray (1, 1) [(-1), 1]) :: Strict) >>= getBounds)
  , checkIO 82 (unboxed ((listArray (1, 1) (1 : 1 : bottom)) :: Strict) >>= \a -> fmap Just (readArray a (bottom :: Int)))
  , checkIO 83 (unboxed ((listArray (-1, 5) [5, 1]) :: Strict) >>= \a -> writeArray a (1 :: Int) (5 :: Int) >> getElems a)
  , checkIO 84 (unboxed ((listArray (0, 3) [0, 3]) :: Strict) >>= mapArray ((\p -> ['\n', '\n', 'Z'] !! mod (fromEnum p) 3) :: Int -> Char) >>= getElems)
  , checkIO 85 (unboxed ((listArray (1, 1) [2, 2]) :: Strict) >>= mapIndices ((0, 2) :: Bounds) ((\p -> p) :: Int -> Int) >>= getElems)
  , checkIO 86 (unboxed ((listArray (-1, 5) [5]) :: Strict) >>= freeze :: IO Lazy)
  , checkIO 87 (unboxed (bottom :: Strict) >>= freeze :: IO Strict)
  , checkIO 88 ((newArray_ ((0, 3) :: Bounds) :: IO (IOArray Int Bool)) >>= getElems)
  , checkIO 89 ((newArray_ ((1, 0) :: Bounds) :: IO (IOArray Int Bool)) >>= getElems)
  , checkIO 90 ((newListArray ((-1, 5) :: Bounds) (['b', 'Z', ' ', 'Z', bottom] :: [Char]) :: IO (IOArray Int Char)) >>= getElems)
  , checkIO 91 ((newListArray ((-1, 5) :: Bounds) (['7'] :: [Char]) :: IO (IOArray Int Char)) >>= getElems)
  , check 92 (runSTArray (thaw ((listArray (1, 0) [0, (-1), 1, 2]) :: Strict) >>= \a -> writeArray a (2 :: Int) (5 :: Int) >> return a))
  , check 93 (runSTArray (thaw ((listArray (1, 1) [1, 1, 2]) :: Strict) >>= \a -> writeArray a (2 :: Int) (2 :: Int) >> return a))
  , check 94 (runSTUArray (thaw ((listArray (-1, 5) [1, 0, 1]) :: Lazy) >>= \a -> writeArray a (2 :: Int) (2 :: Int) >> return a))
  , check 95 (runSTUArray (thaw ((listArray (1, 1) [3, 0, 3, 2]) :: Lazy) >>= \a -> writeArray a (3 :: Int) (5 :: Int) >> return a))
  ]
