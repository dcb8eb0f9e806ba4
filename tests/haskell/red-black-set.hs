{-# OPTIONS_GHC -Wall #-}
module Main (main) where

import Prelude hiding (lookup)
import Data.List (foldl')

data Color = R | B deriving (Show, Eq)
data Map k v = E | T !Color !(Map k v) !(k, v) !(Map k v) deriving Show

lookup :: Ord k => k -> Map k v -> Maybe v
lookup _ E = Nothing
lookup k (T _ l (k', v) r) = case compare k k' of
  LT -> lookup k l
  EQ -> Just v
  GT -> lookup k r

insert :: Ord k => (k, v) -> Map k v -> Map k v
insert x@(k, _) s = T B a y b
  where
    T _ a y b = ins s
    ins E = T R E x E
    ins (T c l e@(k', _) r)
      | k < k' = balance c (ins l) e r
      | k > k' = balance c l e (ins r)
      | otherwise = T c l x r

balance :: Color -> Map k v -> (k, v) -> Map k v -> Map k v
balance B (T R (T R a x b) y c) z d = T R (T B a x b) y (T B c z d)
balance B (T R a x (T R b y c)) z d = T R (T B a x b) y (T B c z d)
balance B a x (T R (T R b y c) z d) = T R (T B a x b) y (T B c z d)
balance B a x (T R b y (T R c z d)) = T R (T B a x b) y (T B c z d)
balance c a x b = T c a x b

depth :: Map k v -> Int
depth E = 0
depth (T _ l _ r) = 1 + (depth l `max` depth r)

main :: IO ()
main = do
  let build xs = foldl' (flip insert) E xs
      big = build [(n * 37 `mod` 101, n) | n <- [1 .. 100 :: Int]]
  print (build (zip "tree" [1 :: Int ..]))
  print (depth big, map (`lookup` big) [0, 37, 100])
