-- Combinators on functions, strictness and errors.
module Base.Function where

infixr 9 .
infixr 0 $, $!, `seq`

id :: a -> a
id x = x

const :: a -> b -> a
const x _ = x

(.) :: (b -> c) -> (a -> b) -> a -> c
(.) f g x = f (g x)

flip :: (a -> b -> c) -> b -> a -> c
flip f x y = f y x

($) :: (a -> b) -> a -> b
f $ x = f x

asTypeOf :: a -> a -> a
asTypeOf x _ = x

until :: (a -> Bool) -> (a -> a) -> a -> a
until done next = go
  where
    go x = if done x then x else go (next x)

-- The result is shared: `fix (1 :)` is a single cell.
fix :: (a -> a) -> a
fix f = let result = f result in result

-- Strictness

seq :: a -> b -> b
seq = seq#prim

($!) :: (a -> b) -> a -> b
f $! x = x `seq` f x

-- Errors

error :: String -> a
error = errorWithPlace#prim

errorWithoutStackTrace :: String -> a
errorWithoutStackTrace = error#prim

undefined :: a
undefined = error "Prelude.undefined"

-- Instances. Each passes one argument to all the functions that it combines.

instance Semigroup b => Semigroup (a -> b) where
  f <> g = \x -> f x <> g x
  stimes n f x = stimes n (f x)

instance Monoid b => Monoid (a -> b) where
  mempty _ = mempty

instance Functor ((->) r) where
  fmap = (.)

instance Applicative ((->) r) where
  pure = const
  (<*>) f g x = f x (g x)
  liftA2 combine f g x = combine (f x) (g x)

instance Monad ((->) r) where
  f >>= next = \x -> next (f x) x

instance MonadFix ((->) r) where
  mfix f x = let result = f result x in result
