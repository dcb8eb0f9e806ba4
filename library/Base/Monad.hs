-- The classes from Functor to Monad, which `do` stands on. Control.Monad has more functions.
module Base.Monad where

infixl 4 <$>, <$, <*>, <*, *>
infixl 3 <|>
infixl 1 >>, >>=
infixr 1 =<<

class Functor f where
  fmap :: (a -> b) -> f a -> f b
  (<$) :: a -> f b -> f a

  x <$ container = fmap (const x) container

class Functor f => Applicative f where
  pure :: a -> f a
  (<*>) :: f (a -> b) -> f a -> f b
  liftA2 :: (a -> b -> c) -> f a -> f b -> f c
  (*>) :: f a -> f b -> f b
  (<*) :: f a -> f b -> f a

  function <*> argument = liftA2 id function argument
  liftA2 f left right = fmap f left <*> right
  left *> right = (id <$ left) <*> right
  left <* right = liftA2 const left right

class Applicative f => Alternative f where
  empty :: f a
  (<|>) :: f a -> f a -> f a
  some :: f a -> f [a]
  many :: f a -> f [a]

  some action = let oneOrMore = liftA2 (:) action (oneOrMore <|> pure []) in oneOrMore
  many action = let anyNumber = liftA2 (:) action anyNumber <|> pure [] in anyNumber

class Applicative m => Monad m where
  (>>=) :: m a -> (a -> m b) -> m b
  (>>) :: m a -> m b -> m b
  return :: a -> m a

  action >> rest = action >>= \_ -> rest
  return = pure

-- A pattern in a `do` block that does not match calls `fail`.
class Monad m => MonadFail m where
  fail :: String -> m a

class (Alternative m, Monad m) => MonadPlus m where
  mzero :: m a
  mplus :: m a -> m a -> m a

  mzero = empty
  mplus = (<|>)

-- `mfix f` runs f once, on its own result. `mdo` and `rec` stand for it.
class Monad m => MonadFix m where
  mfix :: (a -> m a) -> m a

(<$>) :: Functor f => (a -> b) -> f a -> f b
(<$>) = fmap

void :: Functor f => f a -> f ()
void action = () <$ action

(=<<) :: Monad m => (a -> m b) -> m a -> m b
next =<< action = action >>= next

when :: Applicative f => Bool -> f () -> f ()
when condition action = if condition then action else pure ()

unless :: Applicative f => Bool -> f () -> f ()
unless condition action = if condition then pure () else action

-- A monad's instances of Functor and Applicative can be defined by these two.

liftM :: Monad m => (a -> b) -> m a -> m b
liftM f action = action >>= \x -> return (f x)

ap :: Monad m => m (a -> b) -> m a -> m b
ap function argument = function >>= \f -> argument >>= \x -> return (f x)
