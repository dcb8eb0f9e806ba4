-- Existential types, constructor contexts, GADT syntax and types of higher rank.
{-# LANGUAGE GADTs, RankNTypes, KindSignatures, StandaloneDeriving, ScopedTypeVariables #-}
{-# LANGUAGE EmptyCase, LambdaCase #-}
data Shown = forall a. Show a => Shown a
data Counter = forall s. Counter { start :: s, next :: s -> s, look :: s -> Int }
data Pair = forall a. (Eq a, Show a) => a :=: a

instance Show Shown where
  showsPrec d (Shown x) = showsPrec d x

data Stack :: * -> * where
  Bottom :: Stack a
  (:>) :: a -> Stack a -> Stack a
  Left', Right' :: !Int -> Stack a
  Named :: { name :: String, rest :: Stack a } -> Stack a
infixr 5 :>

deriving instance Show a => Show (Stack a)
deriving instance Eq a => Eq (Stack a)

data Box where
  Box :: (Show b, Num b) => b -> Box

data Set a where
  Set :: Ord a => [a] -> Set a

largest :: Set a -> a
largest (Set xs) = maximum xs

newtype Church = Church (forall a. (a -> a) -> a -> a)
type Lens s a = forall f. Functor f => (a -> f a) -> s -> f s

first :: Lens (a, b) a
first f (a, b) = fmap (\x -> (x, b)) (f a)

both :: (forall a. Show a => a -> String) -> (Int, Bool) -> String
both f (n, b) = f n ++ f b

data Never

never :: Never -> a
never = \case {}

nothing :: Never -> Int
nothing n = case n of {}

pairs :: forall a b. (Read a, Show a) => a -> b -> (String, b)
pairs _ b = (show parsed, b)
  where
    parsed :: a
    parsed = read "12"

main = do
  print [Shown 1, Shown "a", Shown (Just (Shown (-2.5)))]
  print [look (next (next start)) | Counter start next look <- [Counter "" ('x' :) length, Counter 1 (* 3) id]]
  print [if a == b then show a else "" | a :=: b <- ['a' :=: 'a', 1 :=: 2]]
  print (1 :> Named "n" (2 :> Right' 3), Bottom == 'a' :> Bottom)
  print ([show (b * 2) | Box b <- [Box 1, Box 1.5]], largest (Set "hello"))
  print (case Church (\f -> f . f) of Church n -> (n (+ 1) 0, n ('a' :) ""))
  print (first (\x -> [x, x + 1]) (1, 'b'), both show (1, True))
  print (either never id (Right 1), either nothing id (Right 2), pairs (0 :: Double) ())
