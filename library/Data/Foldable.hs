-- Containers whose elements can be reduced to one value, or visited in order by an action.
module Data.Foldable
  ( Foldable (..), foldrM, foldlM, traverse_, for_, sequenceA_, asum, mapM_, forM_, sequence_, msum
  , concat, concatMap, and, or, any, all, maximumBy, minimumBy, notElem, find
  ) where

import Base

find :: Foldable t => (a -> Bool) -> t a -> Maybe a
find p container = go (toList container)
  where
    go [] = Nothing
    go (x : xs) = if p x then Just x else go xs

-- If several elements are greatest, the result is the last of them.
maximumBy :: Foldable t => (a -> a -> Ordering) -> t a -> a
maximumBy order = chooseElement "maximumBy" (\best y -> if order best y == GT then best else y)

-- If several elements are least, the result is the first of them.
minimumBy :: Foldable t => (a -> a -> Ordering) -> t a -> a
minimumBy order = chooseElement "minimumBy" (\best y -> if order best y == GT then y else best)

-- Actions

foldlM :: (Foldable t, Monad m) => (b -> a -> m b) -> b -> t a -> m b
foldlM step start container = go (toList container) start
  where
    go [] acc = return acc
    go (x : xs) acc = step acc x >>= go xs

foldrM :: (Foldable t, Monad m) => (a -> b -> m b) -> b -> t a -> m b
foldrM step end container = foldlM (flip step) end (foldl (flip (:)) [] container)

traverse_ :: (Foldable t, Applicative f) => (a -> f b) -> t a -> f ()
traverse_ act container = go (toList container)
  where
    go [] = pure ()
    go (x : xs) = act x *> go xs

for_ :: (Foldable t, Applicative f) => t a -> (a -> f b) -> f ()
for_ container act = traverse_ act container

sequenceA_ :: (Foldable t, Applicative f) => t (f a) -> f ()
sequenceA_ actions = foldr (*>) (pure ()) actions

asum :: (Foldable t, Alternative f) => t (f a) -> f a
asum choices = foldr (<|>) empty choices

msum :: (Foldable t, MonadPlus m) => t (m a) -> m a
msum = asum
