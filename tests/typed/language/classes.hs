-- Classes with defaults, superclasses, constructor classes, operators and instance signatures.
{-# LANGUAGE InstanceSigs, FlexibleInstances, FlexibleContexts, MultiParamTypeClasses #-}
{-# LANGUAGE KindSignatures, ConstrainedClassMethods #-}
module Main (module Main) where

import Data.Kind (Type)

class Show a => Shape a where
  area, perimeter :: a -> Double
  describe :: a -> String
  describe x = show x ++ " of area " ++ show (area x)
  perimeter _ = 0
  {-# MINIMAL area #-}

data Square = Square Double deriving Show
newtype Circle = Circle { radius :: Double } deriving (Show)

instance Shape Square where
  area :: Square -> Double
  area (Square s) = s * s
  {-# INLINE area #-}
  perimeter (Square s) = 4 * s

instance Shape Circle where { area c = 3 * radius c ^ 2; describe _ = "round" }

class Container (f :: Type -> Type) where
  infixr 5 +:
  empty :: f a
  (+:) :: a -> f a -> f a
  items :: f a -> [a]
  has :: Eq a => a -> f a -> Bool
  has x = elem x . items

instance Container [] where
  empty = []
  x +: xs = x : xs
  items = id

instance Container Maybe where
  empty = Nothing
  (+:) x _ = Just x
  items Nothing = []
  items (Just x) = [x]

class Convert a b where
  convert :: a -> b

instance Convert Int String where convert = show
instance Convert Int Bool where convert = (/= 0)
instance Convert a b => Convert (Maybe a) [b] where convert = map convert . items

twice :: Convert a String => a -> String
twice x = convert x ++ convert x
{-# SPECIALISE twice :: Int -> String #-}

class Marker a
instance Marker ()

data Nested a = Flat a | Nest (Nested [a])

depth :: Show a => Nested a -> String
depth (Flat x) = show x
depth (Nest n) = '>' : depth n

main :: IO ()
main = do
  mapM_ putStrLn [describe (Square 1.5), describe (Circle 2)]
  print (perimeter (Square 2), perimeter (Circle 2))
  print (1 +: 2 +: empty :: [Int], 'a' +: 'b' +: empty :: Maybe Char, has 'b' "abc")
  print (twice (7 :: Int), convert (Just (0 :: Int)) :: [Bool])
  putStrLn (depth (Nest (Nest (Flat ["ab", ""]))))
