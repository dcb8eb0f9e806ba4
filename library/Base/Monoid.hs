-- Types with an associative operation, and those that also have a neutral element for it.
module Base.Monoid where

infixr 6 <>
infixr 5 :|

-- `sconcat` needs this type. Its functions and other instances are in Data.List.NonEmpty.
data NonEmpty a = a :| [a]
  deriving (Eq, Ord, Show, Read)

class Semigroup a where
  (<>) :: a -> a -> a
  sconcat :: NonEmpty a -> a
  stimes :: Integral b => b -> a -> a

  sconcat (x :| xs) = foldr1 (<>) (x : xs)
  stimes count x
    | count <= 0 = error "stimes: positive multiplier expected"
    | otherwise = combineCopies (<>) count x

class Semigroup a => Monoid a where
  mempty :: a
  mappend :: a -> a -> a
  mconcat :: [a] -> a

  mappend = (<>)
  mconcat list = foldr mappend mempty list

-- Combines one or more copies of a value, by doubling, in a logarithmic number of operations.
combineCopies :: Integral n => (a -> a -> a) -> n -> a -> a
combineCopies combine count x = go count
  where
    go n
      | n == 1 = x
      | even n = let half = go (n `quot` 2) in combine half half
      | otherwise = combine x (go (n - 1))

-- This is `stimes` for a monoid in which `x <> x` is `x`.
stimesIdempotentMonoid :: (Integral b, Monoid a) => b -> a -> a
stimesIdempotentMonoid count x
  | count < 0 = error "stimesIdempotentMonoid: negative multiplier"
  | count == 0 = mempty
  | otherwise = x

-- This is `stimes` for any monoid: it allows no copies at all.
stimesMonoid :: (Integral b, Monoid a) => b -> a -> a
stimesMonoid count x
  | count < 0 = error "stimesMonoid: negative multiplier"
  | count == 0 = mempty
  | otherwise = combineCopies mappend count x
