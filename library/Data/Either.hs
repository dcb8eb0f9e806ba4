-- Values of one of two types.
module Data.Either
  ( Either (..), either, lefts, rights, partitionEithers, isLeft, isRight, fromLeft, fromRight
  ) where

lefts :: [Either a b] -> [a]
lefts list = [x | Left x <- list]

rights :: [Either a b] -> [b]
rights list = [y | Right y <- list]

partitionEithers :: [Either a b] -> ([a], [b])
partitionEithers [] = ([], [])
partitionEithers (choice : rest) = case choice of
  Left x -> (x : xs, ys)
  Right y -> (xs, y : ys)
  where
    (xs, ys) = partitionEithers rest

isLeft :: Either a b -> Bool
isLeft (Left _) = True
isLeft (Right _) = False

isRight :: Either a b -> Bool
isRight (Left _) = False
isRight (Right _) = True

fromLeft :: a -> Either a b -> a
fromLeft _ (Left x) = x
fromLeft fallback (Right _) = fallback

fromRight :: b -> Either a b -> b
fromRight fallback (Left _) = fallback
fromRight _ (Right y) = y
