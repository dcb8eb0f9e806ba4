-- Containers and actions that can be mapped over.
module Data.Functor (Functor (..), (<$>), ($>), (<&>), void) where

import Base (void)

infixl 4 $>
infixl 1 <&>

($>) :: Functor f => f a -> b -> f b
container $> x = x <$ container

(<&>) :: Functor f => f a -> (a -> b) -> f b
container <&> f = fmap f container
