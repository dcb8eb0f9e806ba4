{-# LANGUAGE FunctionalDependencies, FlexibleInstances, FlexibleContexts #-}
-- Generalization, the monomorphism restriction, defaulting and the choice of instances.

square x = x * x

isEven 0 = True
isEven n = isOdd (n - 1)

isOdd 0 = False
isOdd n = isEven (n - 1)

-- The restriction leaves its type to the uses further down.
limit = 2 ^ 63

(identity, none) = (\x -> x, [])

class Container f e | f -> e where
  empty :: f
  insert :: e -> f -> f
  contents :: f -> [e]

instance Container [a] a where
  empty = []
  insert = (:)
  contents = id

insertTwo x y container = insert x (insert y container)

class Pretty a where
  pretty :: a -> String
  pretty _ = "?"

instance Pretty Bool

instance {-# OVERLAPPING #-} Pretty [Char] where
  pretty = id

instance Pretty a => Pretty [a] where
  pretty = concatMap pretty

newtype Mod7 = Mod7 Int deriving Show

instance Eq Mod7 where
  Mod7 a == Mod7 b = (a - b) `mod` 7 == 0

instance Num Mod7 where
  fromInteger = Mod7 . fromInteger
  Mod7 a + Mod7 b = Mod7 (a + b)
  Mod7 a * Mod7 b = Mod7 (a * b)
  negate (Mod7 a) = Mod7 (negate a)
  abs = id
  signum = id

name :: Mod7 -> String
name 0 = "zero"
name (-1) = "minus one"
name _ = "other"

data Pair a b = Pair {left :: a, right :: b} deriving (Show, Eq)

main :: IO ()
main = do
  print (square 3, square 1.5, square (Mod7 3), isEven 10, isOdd 7.0)
  print (limit + length "")
  print (identity 'a', identity True, 'b' : none, False : none)
  print (contents (insertTwo 'a' 'b' "c"))
  putStrLn (pretty ["ab", "cd"] ++ pretty [True, False])
  print (map name [14, 6, 2])
  -- The instance for Mod7 is not derived, so neither is the comparison of data around it.
  print ([Just (Mod7 1)] == [Just 8], Pair (Mod7 0) () == Pair 7 ())
  print (Pair 1 'a') {left = "changed"}
  let scale k = map (* k)
  print (scale 2 [1, 2], scale 0.5 [1, 2], 2 ^ 64, 7 / 2, fromIntegral (length "ab") / 4)
  print (show "", show ([] :: [Int]), -0.0 :: Double, 9223372036854775808 :: Int)
