-- Containers whose elements can be reduced to one value, or visited in order by an action.
-- Most functions here turn the container into a list, which costs nothing when it is one.
module Base.Foldable where

infix 4 `elem`, `notElem`

class Foldable t where
  fold :: Monoid m => t m -> m
  foldMap :: Monoid m => (a -> m) -> t a -> m
  foldMap' :: Monoid m => (a -> m) -> t a -> m
  foldr :: (a -> b -> b) -> b -> t a -> b
  foldr' :: (a -> b -> b) -> b -> t a -> b
  foldl :: (b -> a -> b) -> b -> t a -> b
  foldl' :: (b -> a -> b) -> b -> t a -> b
  foldr1 :: (a -> a -> a) -> t a -> a
  foldl1 :: (a -> a -> a) -> t a -> a
  toList :: t a -> [a]
  null :: t a -> Bool
  length :: t a -> Int
  elem :: Eq a => a -> t a -> Bool
  maximum :: Ord a => t a -> a
  minimum :: Ord a => t a -> a
  sum :: Num a => t a -> a
  product :: Num a => t a -> a

  fold container = foldMap id container
  foldMap f container = foldr (\x rest -> f x `mappend` rest) mempty container
  foldMap' f container = foldl' (\acc x -> acc <> f x) mempty container
  foldr f end container = case foldMap (\x -> RightFold#prim (f x)) container of
    RightFold#prim run -> run end
  foldr' f end container = foldl' (flip f) end (foldl (flip (:)) [] container)
  foldl f start container = case foldMap (\x -> LeftFold#prim (`f` x)) container of
    LeftFold#prim run -> run start
  foldl' f start container = foldl' f start (toList container)
  foldr1 f container = case toList container of
    [] -> emptyStructure "foldr1"
    list -> foldr1 f list
  foldl1 f container = fromMaybe (emptyStructure "foldl1") (foldl step Nothing container)
    where
      step before x = Just (maybe x (`f` x) before)
  toList container = foldr (:) [] container
  null container = foldr (\_ _ -> False) True container
  length container = foldl' (\count _ -> count + 1) 0 container
  elem wanted container = elem wanted (toList container)
  maximum container = chooseElement "maximum" (\x y -> if x >= y then x else y) container
  minimum container = chooseElement "minimum" (\x y -> if x <= y then x else y) container
  sum container = foldl' (+) 0 container
  product container = foldl' (*) 1 container

-- With these two monoids of functions, an instance that gives only `foldMap` gets the other folds.

newtype RightFold b = RightFold#prim (b -> b)

instance Semigroup (RightFold b) where
  RightFold#prim left <> RightFold#prim right = RightFold#prim (\end -> left (right end))

instance Monoid (RightFold b) where
  mempty = RightFold#prim id

newtype LeftFold b = LeftFold#prim (b -> b)

instance Semigroup (LeftFold b) where
  LeftFold#prim left <> LeftFold#prim right = LeftFold#prim (\start -> right (left start))

instance Monoid (LeftFold b) where
  mempty = LeftFold#prim id

emptyStructure :: String -> a
emptyStructure function = error (function ++ ": empty structure")

-- Finds one element, by choosing between the best so far and the next. The name is for the error.
chooseElement :: Foldable t => String -> (a -> a -> a) -> t a -> a
chooseElement function choose container = case toList container of
  [] -> emptyStructure function
  x : xs -> foldl' choose x xs

-- Searches, which stop at the first element that settles the answer

any :: Foldable t => (a -> Bool) -> t a -> Bool
any p container = go (toList container)
  where
    go [] = False
    go (x : xs) = p x || go xs

all :: Foldable t => (a -> Bool) -> t a -> Bool
all p container = go (toList container)
  where
    go [] = True
    go (x : xs) = p x && go xs

or :: Foldable t => t Bool -> Bool
or container = go (toList container)
  where
    go [] = False
    go (x : xs) = x || go xs

and :: Foldable t => t Bool -> Bool
and container = go (toList container)
  where
    go [] = True
    go (x : xs) = x && go xs

notElem :: (Foldable t, Eq a) => a -> t a -> Bool
notElem unwanted container = not (elem unwanted container)

-- Concatenation. `copy` moves to the next list by a tail call, so empty lists take no space.

concat :: Foldable t => t [a] -> [a]
concat container = go (toList container)
  where
    go [] = []
    go (list : lists) = copy list
      where
        copy [] = go lists
        copy (x : xs) = x : copy xs

concatMap :: Foldable t => (a -> [b]) -> t a -> [b]
concatMap f container = go (toList container)
  where
    go [] = []
    go (x : xs) = copy (f x)
      where
        copy [] = go xs
        copy (y : ys) = y : copy ys

-- Actions whose results are dropped

mapM_ :: (Foldable t, Monad m) => (a -> m b) -> t a -> m ()
mapM_ act container = go (toList container)
  where
    go [] = return ()
    go (x : xs) = act x >> go xs

forM_ :: (Foldable t, Monad m) => t a -> (a -> m b) -> m ()
forM_ container act = mapM_ act container

sequence_ :: (Foldable t, Monad m) => t (m a) -> m ()
sequence_ actions = foldr (>>) (return ()) actions

-- Actions whose results fill a container of the same shape

class (Functor t, Foldable t) => Traversable t where
  traverse :: Applicative f => (a -> f b) -> t a -> f (t b)
  sequenceA :: Applicative f => t (f a) -> f (t a)
  mapM :: Monad m => (a -> m b) -> t a -> m (t b)
  sequence :: Monad m => t (m a) -> m (t a)

  traverse act container = sequenceA (fmap act container)
  sequenceA actions = traverse id actions
  mapM = traverse
  sequence = sequenceA

forM :: (Traversable t, Monad m) => t a -> (a -> m b) -> m (t b)
forM container act = mapM act container
