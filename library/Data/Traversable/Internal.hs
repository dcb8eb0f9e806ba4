-- Traversals that thread a state through the elements. Data.List exports them too, and this file
-- spares it the imports of Data.Traversable.
module Data.Traversable.Internal (mapAccumL, mapAccumR) where

mapAccumL :: Traversable t => (s -> a -> (s, b)) -> s -> t a -> (s, t b)
mapAccumL f start container = case traverse (\x -> Rightward#prim (`f` x)) container of
  Rightward#prim run -> run start

mapAccumR :: Traversable t => (s -> a -> (s, b)) -> s -> t a -> (s, t b)
mapAccumR f start container = case traverse (\x -> Leftward#prim (`f` x)) container of
  Leftward#prim run -> run start

-- An action whose state flows from left to right.
newtype Rightward s a = Rightward#prim (s -> (s, a))

instance Functor (Rightward s) where
  fmap f (Rightward#prim run) = Rightward#prim (\state -> let (next, x) = run state in (next, f x))

instance Applicative (Rightward s) where
  pure x = Rightward#prim (\state -> (state, x))
  liftA2 f (Rightward#prim left) (Rightward#prim right) = Rightward#prim both
    where
      both state = (final, f x y)
        where
          (next, x) = left state
          (final, y) = right next

-- An action whose state flows from right to left.
newtype Leftward s a = Leftward#prim (s -> (s, a))

instance Functor (Leftward s) where
  fmap f (Leftward#prim run) = Leftward#prim (\state -> let (next, x) = run state in (next, f x))

instance Applicative (Leftward s) where
  pure x = Leftward#prim (\state -> (state, x))
  liftA2 f (Leftward#prim left) (Leftward#prim right) = Leftward#prim both
    where
      both state = (final, f x y)
        where
          (next, y) = right state
          (final, x) = left next
