-- The instances of lists. The folds are among them, as the methods of Foldable.
module Base.ListInstances where

instance Eq a => Eq [a] where
  [] == [] = True
  (x : xs) == (y : ys) = x == y && xs == ys
  _ == _ = False

instance Ord a => Ord [a] where
  compare [] [] = EQ
  compare [] (_ : _) = LT
  compare (_ : _) [] = GT
  compare (x : xs) (y : ys) = case compare x y of
    EQ -> compare xs ys
    decided -> decided

instance Semigroup [a] where
  (<>) = (++)
  stimes count list
    | count < 0 = error "stimes: [], negative multiplier"
    | otherwise = go count
    where
      go n = if n == 0 then [] else list ++ go (n - 1)

instance Monoid [a] where
  mempty = []
  mconcat = concat

-- As a monad, a list tries each of its elements in turn.

instance Functor [] where
  fmap = map

instance Applicative [] where
  pure x = [x]
  fs <*> xs = [f x | f <- fs, x <- xs]
  liftA2 f xs ys = [f x y | x <- xs, y <- ys]
  xs *> ys = [y | _ <- xs, y <- ys]

instance Alternative [] where
  empty = []
  (<|>) = (++)

instance Monad [] where
  xs >>= next = concatMap next xs
  (>>) = (*>)

instance MonadFail [] where
  fail _ = []

instance MonadPlus []

-- Each element of the result is the fixed point of f's element at the same position.
instance MonadFix [] where
  mfix f = case fix (\result -> f (head result)) of
    [] -> []
    x : _ -> x : mfix (\y -> tail (f y))

instance Foldable [] where
  toList = identity#prim

  foldr _ end [] = end
  foldr f end (x : xs) = f x (foldr f end xs)

  -- Nothing needs acc before the list ends, so the calls of f pile up unevaluated.
  foldl _ acc [] = acc
  foldl f acc (x : xs) = foldl f (f acc x) xs

  foldl' _ acc [] = acc
  foldl' f acc (x : xs) = acc `seq` foldl' f (f acc x) xs

  foldr1 _ [] = emptyList "foldr1"
  foldr1 _ [x] = x
  foldr1 f (x : xs) = f x (foldr1 f xs)

  foldl1 _ [] = emptyList "foldl1"
  foldl1 f (x : xs) = foldl f x xs

  null [] = True
  null (_ : _) = False

  length list = go 0 list
    where
      go count [] = count
      go count (_ : xs) = count `seq` go (count + 1) xs

  elem _ [] = False
  elem wanted (x : xs) = wanted == x || elem wanted xs

  maximum [] = emptyList "maximum"
  maximum (x : xs) = foldl' max x xs

  minimum [] = emptyList "minimum"
  minimum (x : xs) = foldl' min x xs

  sum list = go 0 list
    where
      go total [] = total
      go total (x : xs) = total `seq` go (total + x) xs

  product list = foldl' (*) 1 list

instance Traversable [] where
  traverse act = go
    where
      go [] = pure []
      go (x : xs) = liftA2 (:) (act x) (go xs)
