-- A value of one of two types. As a monad, Either stops at the first `Left`.
module Base.Either where

data Either a b = Left a | Right b
  deriving (Eq, Ord, Show, Read)

either :: (a -> c) -> (b -> c) -> Either a b -> c
either onLeft _ (Left x) = onLeft x
either _ onRight (Right y) = onRight y

instance Semigroup (Either a b) where
  Left _ <> other = other
  found <> _ = found

  stimes count x = if count <= 0 then error "stimes: positive multiplier expected" else x

instance Functor (Either e) where
  fmap _ (Left e) = Left e
  fmap f (Right x) = Right (f x)

instance Applicative (Either e) where
  pure = Right

  Left e <*> _ = Left e
  Right f <*> argument = fmap f argument

  Left e *> _ = Left e
  Right _ *> rest = rest

instance Monad (Either e) where
  Left e >>= _ = Left e
  Right x >>= next = next x

  (>>) = (*>)

instance MonadFix (Either e) where
  mfix f = let result = f (either (\_ -> error "mfix Either: Left") id result) in result

instance Foldable (Either e) where
  foldMap _ (Left _) = mempty
  foldMap f (Right x) = f x

  foldr _ end (Left _) = end
  foldr f end (Right x) = f x end

instance Traversable (Either e) where
  traverse _ (Left e) = pure (Left e)
  traverse f (Right x) = fmap Right (f x)
