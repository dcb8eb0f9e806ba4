-- Corners of Haskell 2010 that involve types: definitions, layout, contexts and imports.
{-# LANGUAGE DatatypeContexts #-}
module Main (main, Queue (..), type', (<+>), Sized (size)) where

import Prelude hiding (lookup, (.))
import qualified Prelude as P
import Data.List as L (sortBy, (\\))
import qualified Data.List as L (lookup)
import Data.Maybe ()
import Data.Char hiding (ord)

data (Eq a) => Queue a = Queue {front, back :: [a]} | a `Then` (Queue a) | (:%) !Int a
  deriving (Eq, Show)
newtype Compose f g a = Compose (f (g a))
data Empty
type Table k = [] ((,) k Int)
type Arrow = (->) Int

infixr 9 .
(f . g) x = f (g x)

class () => Sized a where
  size, weight :: a -> Int
  weight = (* 2) . size
  (<+>) :: Sized b => a -> b -> Int
  infixl 6 <+>
  a <+> b = size a + size b

instance Sized () where size () = 0
instance (Sized a, Sized b) => Sized (a, b) where { ; size (a, b) = a <+> b ; }
instance Sized ([] a) where
  size xs | null xs = none
          | otherwise = length xs
    where none = -1
instance Sized ((->) a b) where
  size _ = 9
  _ <+> _ = 99

instance (Functor f, Functor g) => Functor (Compose f g) where
  f `fmap` Compose x = Compose (fmap f `fmap` x)

type' :: Table Char -> Arrow (Maybe Int)
type' table n = (+ n) <$> L.lookup 'a' table

(quotient, remainder) = 17 `divMod` 5
one, two :: Int
[one, two] | quotient > 9 = [] | otherwise = [1, 2]

even' 0 = True
even' n = odd' (n - 1)
odd' 0 = False
odd' n = even' (n - 1)

as qualified hiding = qualified P.++ hiding where { forall = (); family = forall; rec = (); mdo = rec }

main :: IO ()
main = do
  print (Queue "a" "", 'x' `Then` (1 :% 'y'), (Queue [] [1]) {front = [2]})
  print (weight ((), "ab"), "" <+> "abc", id <+> (), type' [('a', 1)] 2)
  let Compose inner = fmap toUpper (Compose [Just 'a', Nothing]); in print inner
  if even' 4
  then print (quotient, remainder, one + two)
  else return ()
  let a |> f = f a
      infixl 1 |>
      pair x = (x, x)
  print (1 |> pair |> pair, pair 'a', - 2 ^ 2, subtract 1 `map` [1], (`div` 2) 9, (2 -) 1)
  case L.sortBy (flip compare) ([1 .. 4] \\ [2]) of
    x : _ | x < 0 -> pure ()
          | [y] <- [x], let z = y, z > 3 -> do
      print z
    _ -> print 0
  Just n : ~(_ : _) <- return [Just (as "a" "b")]
  do { putStrLn n ; ; return () } >> return () :: IO ()
  print $ do (x, True) <- zip "abc" (cycle [True, False])
             [x, x]
  print (let f :: (Eq a) => (Show a) => a -> String; f x = show (x, x == x) in f ())
