-- The methods of Functor and Monoid. Without types, each picks its instance by looking at a value.
module Prelude.Overloaded () where

isFunction :: a -> Bool
isFunction x = kind#prim x == 7

fmap :: Functor f => (a -> b) -> f a -> f b
fmap f container
  | isFunction container = f . container
  -- No program can look at an action's result, so mapping over it changes nothing.
  | isAction container = container
  | otherwise = case container of
      [] -> []
      _ : _ -> map f container
      Nothing -> Nothing
      Just x -> Just (f x)
      Left e -> Left e
      Right x -> Right (f x)
      (a, x) -> (a, f x)
      (a, b, x) -> (a, b, f x)
      (a, b, c, x) -> (a, b, c, f x)
      _ -> error "fmap needs a list, a Maybe, an Either, a tuple or a function"

(<$>) :: Functor f => (a -> b) -> f a -> f b
f <$> container = fmap f container

(<$) :: Functor f => a -> f b -> f a
x <$ container = fmap (const x) container

(<>) :: Semigroup a => a -> a -> a
left <> right
  | isFunction left = \x -> left x <> right x
  | isAction left = left >> right
  | otherwise = case left of
      [] -> right
      _ : _ -> left ++ right
      LT -> LT
      EQ -> right
      GT -> GT
      Nothing -> right
      Just x -> maybe left (\y -> Just (x <> y)) right
      Left _ -> right
      Right _ -> left
      () -> ()
      (a, b) -> case right of (x, y) -> (a <> x, b <> y)
      (a, b, c) -> case right of (x, y, z) -> (a <> x, b <> y, c <> z)
      _ -> error "(<>) needs lists, orderings, Maybes, Eithers, pairs, triples or functions"

mappend :: Monoid a => a -> a -> a
mappend left right = left <> right

mconcat :: Monoid a => [a] -> a
mconcat [] = error "mconcat: only a type could say what the result is for an empty list"
mconcat list@(x : _) = foldr (<>) (neutralLike x) list
mconcat other = mconcat (contents other)

foldMap :: Monoid m => (a -> m) -> [a] -> m
foldMap f list = mconcat (foldr (\x rest -> f x : rest) [] list)

-- The `mempty` of the type that `model` has.
neutralLike :: Monoid a => a -> a
neutralLike model
  | isFunction model = neutralLike . model
  | isAction model = Return#io
  | otherwise = case model of
      [] -> []
      _ : _ -> []
      Nothing -> Nothing
      Just _ -> Nothing
      () -> ()
      (a, b) -> (neutralLike a, neutralLike b)
      (a, b, c) -> (neutralLike a, neutralLike b, neutralLike c)
      _ -> EQ
