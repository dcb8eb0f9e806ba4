{-# LANGUAGE RankNTypes, ExistentialQuantification, ScopedTypeVariables #-}
-- The cases in which a dictionary cannot be known before the run.
import Data.Functor.Const
import Data.Functor.Identity

data Nested a = Flat a | Deeper (Nested (a, a)) deriving (Show, Eq)

nest :: Int -> a -> Nested a
nest 0 x = Flat x
nest n x = Deeper (nest (n - 1) (x, x))

wrap :: Show a => Int -> a -> String
wrap 0 x = show x
wrap n x
  | even n = wrap (n - 1) [x]
  | otherwise = wrap (n - 1) (Just x)

data Number = forall a. (Show a, Num a, Ord a) => Number a

describe :: Number -> String
describe (Number 0) = "zero"
describe (Number x)
  | x < 0 = "minus " ++ show (negate x)
  | otherwise = show (sum [x, x, 1])

both :: (forall a. Num a => a -> a) -> (Int, Double)
both f = (f 2, f 0.5)

newtype Shower = Shower {showWith :: forall a. Show a => a -> String}

type Lens s a = forall f. Functor f => (a -> f a) -> s -> f s

at :: Int -> Lens [a] a
at n f xs = fmap (\x -> take n xs ++ x : drop (n + 1) xs) (f (xs !! n))

bump :: Lens s Int -> s -> (Int, s)
bump lens s = (getConst (lens Const s), runIdentity (lens (Identity . (+ 1)) s))

data Bag = forall t. Foldable t => Bag (t Int)

main :: IO ()
main = do
  print (nest 3 'x')
  print (nest 7 () == nest 7 (), length (show (nest 7 ())))
  putStrLn (wrap 45 ())
  mapM_ (putStrLn . describe) [Number (0 :: Int), Number (-2.5), Number 20]
  print (both (\x -> x * x + 1))
  let shower = Shower (\x -> "<" ++ show x ++ ">")
  putStrLn (showWith shower 1 ++ showWith shower "a")
  print (bump (at 1) [1, 2, 3])
  print [(sum xs, foldMap show xs) | Bag xs <- [Bag [1, 2], Bag (Just 3)]]
