-- Actions that can be combined without looking at each other's results, and choice between them.
module Control.Applicative
  ( Applicative (..), Alternative (..), Const (..), WrappedMonad (..), WrappedArrow (..)
  , ZipList (..), (<$>), (<$), (<**>), liftA, liftA3, optional
  ) where

import Base
import Control.Arrow
import Control.DeepSeq.Internal
import Data.Functor.Const

infixl 4 <**>

(<**>) :: Applicative f => f a -> f (a -> b) -> f b
argument <**> function = liftA2 (\x f -> f x) argument function

liftA :: Applicative f => (a -> b) -> f a -> f b
liftA f action = pure f <*> action

liftA3 :: Applicative f => (a -> b -> c -> d) -> f a -> f b -> f c -> f d
liftA3 f fa fb fc = liftA2 f fa fb <*> fc

optional :: Alternative f => f a -> f (Maybe a)
optional action = fmap Just action <|> pure Nothing

-- Lists that combine position by position

newtype ZipList a = ZipList {getZipList :: [a]}
  deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)

instance Applicative ZipList where
  pure x = ZipList (repeat x)
  liftA2 f (ZipList xs) (ZipList ys) = ZipList (zipWith f xs ys)

-- The right list supplies the positions that the left one lacks.
instance Alternative ZipList where
  empty = ZipList []
  ZipList xs <|> ZipList ys = ZipList (xs ++ drop (length xs) ys)

instance NFData a => NFData (ZipList a) where
  rnf (ZipList x) = rnf x

-- Any monad, as an applicative functor

newtype WrappedMonad m a = WrapMonad {unwrapMonad :: m a}

instance Monad m => Functor (WrappedMonad m) where
  fmap = liftM

instance Monad m => Applicative (WrappedMonad m) where
  pure x = WrapMonad (return x)
  (<*>) = ap

instance Monad m => Monad (WrappedMonad m) where
  WrapMonad action >>= next = WrapMonad (action >>= unwrapMonad . next)

instance MonadPlus m => Alternative (WrappedMonad m) where
  empty = WrapMonad mzero
  WrapMonad x <|> WrapMonad y = WrapMonad (x `mplus` y)

-- Any arrow, as an applicative functor

newtype WrappedArrow a b c = WrapArrow {unwrapArrow :: a b c}

instance Arrow a => Functor (WrappedArrow a b) where
  fmap f (WrapArrow arrow) = WrapArrow (arrow >>^ f)

instance Arrow a => Applicative (WrappedArrow a b) where
  pure x = WrapArrow (arr (const x))
  liftA2 f (WrapArrow x) (WrapArrow y) = WrapArrow (x &&& y >>^ uncurry f)

instance ArrowPlus a => Alternative (WrappedArrow a b) where
  empty = WrapArrow zeroArrow
  WrapArrow x <|> WrapArrow y = WrapArrow (x <+> y)
