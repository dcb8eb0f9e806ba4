-- Arrows: computations from an input to an output that can be wired together side by side as well
-- as end to end. Plain functions are the best known.
module Control.Arrow
  ( Arrow (..), Kleisli (..), returnA, (^>>), (>>^), (>>>), (<<<), (<<^), (^<<)
  , ArrowZero (..), ArrowPlus (..), ArrowChoice (..), ArrowApply (..), ArrowMonad (..), leftApp
  , ArrowLoop (..)
  ) where

import Base (Alternative (..), MonadFix (..), MonadPlus (..), liftM)
import Control.Category (Category, (<<<), (>>>))
import qualified Control.Category as Category

infixr 5 <+>
infixr 3 ***, &&&
infixr 2 +++, |||
infixr 1 ^>>, >>^, ^<<, <<^

class Category a => Arrow a where
  arr :: (b -> c) -> a b c
  first :: a b c -> a (b, d) (c, d)
  second :: a b c -> a (d, b) (d, c)
  (***) :: a b c -> a b' c' -> a (b, b') (c, c')
  (&&&) :: a b c -> a b c' -> a b (c, c')

  first f = f *** Category.id
  second g = Category.id *** g
  f *** g = first f >>> arr swapLazily >>> first g >>> arr swapLazily
  f &&& g = arr (\x -> (x, x)) >>> f *** g

class Arrow a => ArrowZero a where
  zeroArrow :: a b c

class ArrowZero a => ArrowPlus a where
  (<+>) :: a b c -> a b c -> a b c

class Arrow a => ArrowChoice a where
  left :: a b c -> a (Either b d) (Either c d)
  right :: a b c -> a (Either d b) (Either d c)
  (+++) :: a b c -> a b' c' -> a (Either b b') (Either c c')
  (|||) :: a b d -> a c d -> a (Either b c) d

  left f = f +++ Category.id
  right g = Category.id +++ g
  f +++ g = left f >>> arr (either Right Left) >>> left g >>> arr (either Right Left)
  f ||| g = f +++ g >>> arr (either id id)

class Arrow a => ArrowApply a where
  app :: a (a b c, b) c

-- `loop` feeds the second half of an arrow's output back to its input.
class Arrow a => ArrowLoop a where
  loop :: a (b, d) (c, d) -> a b c

swapLazily :: (a, b) -> (b, a)
swapLazily ~(x, y) = (y, x)

returnA :: Arrow a => a b b
returnA = arr id

(^>>) :: Arrow a => (b -> c) -> a c d -> a b d
f ^>> arrow = arr f >>> arrow

(>>^) :: Arrow a => a b c -> (c -> d) -> a b d
arrow >>^ f = arrow >>> arr f

(<<^) :: Arrow a => a c d -> (b -> c) -> a b d
arrow <<^ f = arrow <<< arr f

(^<<) :: Arrow a => (c -> d) -> a b c -> a b d
f ^<< arrow = arr f <<< arrow

-- This is `left` for an arrow that can run other arrows.
leftApp :: ArrowApply a => a b c -> a (Either b d) (Either c d)
leftApp f = arr (\input -> (either onLeft onRight input, ())) >>> app
  where
    onLeft x = const x ^>> f >>^ Left
    onRight y = arr (const (Right y))

-- Plain functions

instance Arrow (->) where
  arr f = f
  first f ~(x, y) = (f x, y)
  second g ~(x, y) = (x, g y)
  (***) f g ~(x, y) = (f x, g y)
  (&&&) f g x = (f x, g x)

instance ArrowChoice (->) where
  f +++ g = either (Left . f) (Right . g)
  (|||) = either

instance ArrowApply (->) where
  app (f, x) = f x

instance ArrowLoop (->) where
  loop f x = let (y, feedback) = f (x, feedback) in y

-- Functions that return an action

newtype Kleisli m a b = Kleisli {runKleisli :: a -> m b}

instance Monad m => Category (Kleisli m) where
  id = Kleisli return
  Kleisli later . Kleisli earlier = Kleisli (\x -> earlier x >>= later)

instance Monad m => Arrow (Kleisli m) where
  arr f = Kleisli (return . f)
  first (Kleisli f) = Kleisli (\ ~(x, y) -> f x >>= \result -> return (result, y))
  second (Kleisli g) = Kleisli (\ ~(x, y) -> g y >>= \result -> return (x, result))

instance MonadPlus m => ArrowZero (Kleisli m) where
  zeroArrow = Kleisli (const mzero)

instance MonadPlus m => ArrowPlus (Kleisli m) where
  Kleisli f <+> Kleisli g = Kleisli (\x -> f x `mplus` g x)

instance Monad m => ArrowChoice (Kleisli m) where
  f +++ g = (f >>^ Left) ||| (g >>^ Right)
  Kleisli f ||| Kleisli g = Kleisli (either f g)

instance Monad m => ArrowApply (Kleisli m) where
  app = Kleisli (\(Kleisli f, x) -> f x)

instance MonadFix m => ArrowLoop (Kleisli m) where
  loop (Kleisli f) = Kleisli (\x -> liftM fst (mfix (\output -> f (x, snd output))))

instance Functor m => Functor (Kleisli m a) where
  fmap f (Kleisli g) = Kleisli (fmap f . g)

instance Applicative m => Applicative (Kleisli m a) where
  pure x = Kleisli (const (pure x))
  Kleisli f <*> Kleisli g = Kleisli (\x -> f x <*> g x)

instance Alternative m => Alternative (Kleisli m a) where
  empty = Kleisli (const empty)
  Kleisli f <|> Kleisli g = Kleisli (\x -> f x <|> g x)

instance Monad m => Monad (Kleisli m a) where
  Kleisli f >>= next = Kleisli (\x -> f x >>= \y -> runKleisli (next y) x)

instance MonadPlus m => MonadPlus (Kleisli m a)

-- An arrow that needs no input, as an action

newtype ArrowMonad a b = ArrowMonad (a () b)

instance Arrow a => Functor (ArrowMonad a) where
  fmap f (ArrowMonad arrow) = ArrowMonad (arrow >>^ f)

instance Arrow a => Applicative (ArrowMonad a) where
  pure x = ArrowMonad (arr (const x))
  ArrowMonad f <*> ArrowMonad x = ArrowMonad (f &&& x >>^ uncurry id)

instance ArrowPlus a => Alternative (ArrowMonad a) where
  empty = ArrowMonad zeroArrow
  ArrowMonad f <|> ArrowMonad g = ArrowMonad (f <+> g)

instance ArrowApply a => Monad (ArrowMonad a) where
  ArrowMonad arrow >>= next = ArrowMonad (arrow >>> arr continue >>> app)
    where
      continue x = case next x of ArrowMonad rest -> (rest, ())

instance (ArrowApply a, ArrowPlus a) => MonadPlus (ArrowMonad a)
