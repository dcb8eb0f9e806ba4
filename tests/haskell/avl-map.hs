module Main (main) where

import Prelude hiding (lookup)
import qualified Data.List as L
import Data.Maybe (fromMaybe, Maybe(..))

data Map k v = Tip
             | Bin { height :: {-# UNPACK #-} !Int
                   , key    :: !k
                   , value  :: v
                   , left, right :: !(Map k v)
                   }
             deriving (Show, Eq)

depth :: Map k v -> Int
depth Tip{} = 0
depth Bin{height = h} = h

bin k v l r = Bin (1 + depth l `max` depth r) k v l r

balance :: k -> v -> Map k v -> Map k v -> Map k v
balance k v l r
    | d > 1, Bin _ lk lv ll lr <- l =
        if depth ll >= depth lr
        then bin lk lv ll (bin k v lr r)
        else let Bin _ k' v' a b = lr in bin k' v' (bin lk lv ll a) (bin k v b r)
    | d < -1, Bin _ rk rv rl rr <- r =
        if depth rr >= depth rl
          then bin rk rv (bin k v l rl) rr
          else case rl of Bin _ k' v' a b -> bin k' v' (bin k v l a) (bin rk rv b rr)
    | otherwise = bin k v l r
  where d = depth l - depth r

insertWith :: (Ord k) => (v -> v -> v) -> k -> v -> Map k v -> Map k v
insertWith _ k v Tip = bin k v Tip Tip
insertWith f k v t@(Bin _ k' v' l r) = case k `compare` k' of
    LT -> balance k' v' (insertWith f k v l) r
    GT -> balance k' v' l (insertWith f k v r)
    EQ -> t { value = f v v' }

lookup _ Tip = Nothing
lookup k t | k < key t = lookup k $ left t
           | k > key t = lookup k $ right t
           | True      = Just $ value t

toList t = go t [] where
  go Tip = id
  go (Bin _ k v l r) = go l . ((k, v):) . go r

main :: IO ()
main = do
    let m = L.foldl' (\acc w -> insertWith (+) w (1 :: Int) acc) Tip . words $ text
        text = "the cat and the dog and the bird saw \
               \a cat"
    mapM_ print $ toList m
    print (depth m, fromMaybe 0 $ lookup "cat" m, lookup "emu" m)
    print $ foldr (\k -> insertWith const k (-k)) Tip [1,2,3]
    print $ L.lookup "the" (toList m)
