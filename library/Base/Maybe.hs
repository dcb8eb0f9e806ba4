-- Optional values. As a monad, Maybe stops at the first `Nothing`.
module Base.Maybe where

data Maybe a = Nothing | Just a
  deriving (Eq, Ord, Show, Read)

maybe :: b -> (a -> b) -> Maybe a -> b
maybe fallback _ Nothing = fallback
maybe _ f (Just x) = f x

fromMaybe :: a -> Maybe a -> a
fromMaybe fallback Nothing = fallback
fromMaybe _ (Just x) = x

instance Semigroup a => Semigroup (Maybe a) where
  Nothing <> right = right
  left <> Nothing = left
  Just x <> Just y = Just (x <> y)

  stimes _ Nothing = Nothing
  stimes count (Just x)
    | count < 0 = error "stimes: Maybe, negative multiplier"
    | count == 0 = Nothing
    | otherwise = Just (stimes count x)

instance Semigroup a => Monoid (Maybe a) where
  mempty = Nothing

instance Functor Maybe where
  fmap _ Nothing = Nothing
  fmap f (Just x) = Just (f x)

instance Applicative Maybe where
  pure = Just

  Nothing <*> _ = Nothing
  Just f <*> argument = fmap f argument

  liftA2 f (Just x) (Just y) = Just (f x y)
  liftA2 _ _ _ = Nothing

  Nothing *> _ = Nothing
  Just _ *> rest = rest

instance Alternative Maybe where
  empty = Nothing

  Nothing <|> right = right
  left <|> _ = left

instance Monad Maybe where
  Nothing >>= _ = Nothing
  Just x >>= next = next x

  (>>) = (*>)

instance MonadFail Maybe where
  fail _ = Nothing

instance MonadPlus Maybe

instance MonadFix Maybe where
  mfix f = let result = f (fromMaybe (error "mfix Maybe: Nothing") result) in result

instance Foldable Maybe where
  foldMap _ Nothing = mempty
  foldMap f (Just x) = f x

  foldr _ end Nothing = end
  foldr f end (Just x) = f x end

  foldl _ acc Nothing = acc
  foldl f acc (Just x) = f acc x

instance Traversable Maybe where
  traverse _ Nothing = pure Nothing
  traverse f (Just x) = fmap Just (f x)
