-- A functional dependency decides a type that nothing else mentions.
{-# LANGUAGE FunctionalDependencies, FlexibleInstances, UndecidableInstances #-}
class Collection c e | c -> e where
  insert :: e -> c -> c
  members :: c -> [e]

instance Collection [a] a where
  insert = (:)
  members = id

newtype Bits = Bits Integer

instance Collection Bits Int where
  insert n (Bits b) = Bits (b + 2 ^ n)
  members (Bits b) = [n | n <- [0 .. 8], odd (b `div` 2 ^ n)]

class Times a b c | a b -> c, a c -> b where
  (.*) :: a -> b -> c

instance Times Int Int Int where (.*) = (*)
instance Times Int Double Double where x .* y = fromIntegral x * y
instance Times a b c => Times a [b] [c] where x .* ys = map (x .*) ys

size c = length (members c)

main = do
  print (members (insert 3 (insert 5 (Bits 0))), size (insert 'a' "bc"))
  print ((2 :: Int) .* [[1.5 :: Double], []], (2 :: Int) .* ((3 :: Int) .* (4 :: Int)))
