{-# LANGUAGE DeriveTraversable, EmptyDataDeriving, ExistentialQuantification, GADTs #-}
{-# LANGUAGE RankNTypes, StandaloneDeriving #-}
-- Derived instances of the declarations that random ones do not reach.
import Data.Foldable
import Prelude hiding (Maybe (..), Ordering (..))

-- These constructors have the names of some that derived text uses.
data Clash = LT | EQ Int Int | GT | Nothing | Unmarked deriving (Eq, Ord, Show, Read)

data Empty a deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)

data Phantom a = Phantom Int deriving (Show, Functor, Foldable, Traversable)

type Pair a = (a, a)
type Reading r = (->) r

data Machine a = Machine (Int -> Pair a) ((a -> Int) -> Int) (Reading Bool [a]) deriving Functor

newtype Church a = Church (forall r. (a -> r) -> r) deriving Functor

data Nested a = Flat a | Nest (Nested (Pair a)) deriving (Show, Functor, Foldable, Traversable)

data Snoc a = Lin | Snoc (Snoc a) a deriving Foldable

data Over f a = Over (f a) (f [a]) deriving (Functor, Foldable)

data Some = forall a. Show a => Some a Int

deriving instance Show Some

data Tree a where
  Leaf :: Tree b
  Node :: Tree c -> c -> Tree c -> Tree c
  deriving (Eq, Ord, Show, Functor, Foldable)

data Measure = Measure Int Double deriving (Eq, Ord)

data Größe = Größe {höhe :: Int} deriving (Show, Read)

main :: IO ()
main = do
  print (compare (EQ 1 2) (EQ 1 3), LT < GT, Nothing == Unmarked, read "[EQ 1 2,GT]" :: [Clash])
  let nothing = undefined :: Empty Int
  print (nothing == nothing, compare nothing nothing, length nothing)
  print (reads "x" :: [(Empty Int, String)])
  print (length (undefined :: Phantom Int), traverse (\c -> [c, c]) (Phantom 1 :: Phantom Char))
  let Machine f g h = fmap show (Machine (\n -> (n, n + 1)) ($ 100) (\b -> [fromEnum b]))
  print (f 1, g length, h True)
  print (case fmap (+ 1) (Church ($ 1)) of Church run -> run show)
  let nested = Nest (Nest (Flat ((1, 2), (3, 4 :: Int))))
  print (fmap negate nested, toList nested)
  traverse print nested >>= print
  print (null (let endless = Snoc endless 'x' in endless), toList (Snoc (Snoc Lin 'a') 'b'))
  print (sum (fmap (* 2) (Over [1] [[2, 3], [4 :: Int]])))
  print ([Some 'x' 1, Some [LT] (-2)])
  let wide = (1, 'b', 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, "m", -14, 0.5)
  print (read (show wide) `asTypeOf` wide, wide < wide, minBound :: (Bool, (), Bool, Char))
  print (fmap succ (Node Leaf 'a' Leaf), Leaf < Node Leaf 'a' Leaf, length (Node Leaf () Leaf))
  let nan = Measure 1 (0 / 0)
  print (nan == nan, nan < nan, nan <= nan, nan > nan, nan >= nan, compare nan nan)
  print (höhe (read (show (Größe 3))))
