-- The methods of Enum for a program in which a newtype derives Enum. Such a newtype counts as its
-- field does. These take the place of the plain methods only in such a program, so that no other
-- spends steps on looking for a newtype.
--
-- `rewrap#prim x y` applies the constructor of the newtype value x to the new field y.
module Prelude.Newtype () where

-- No other value of an Enum type has a field.
isNewtype :: Enum a => a -> Bool
isNewtype x = arity#prim x == 1

unwrap :: a -> b
unwrap x = field#prim x 0

rewrapAll :: a -> [b] -> [a]
rewrapAll x = map (\field -> rewrap#prim x field)

newtypeFromEnum :: Enum a => a -> Int
newtypeFromEnum x = if isNewtype x then newtypeFromEnum (unwrap x) else fromEnum x

newtypeSucc :: Enum a => a -> a
newtypeSucc x = if isNewtype x then rewrap#prim x (newtypeSucc (unwrap x)) else succ x

newtypePred :: Enum a => a -> a
newtypePred x = if isNewtype x then rewrap#prim x (newtypePred (unwrap x)) else pred x

newtypeEnumFrom :: Enum a => a -> [a]
newtypeEnumFrom from
  | isNewtype from = rewrapAll from (newtypeEnumFrom (unwrap from))
  | otherwise = [from ..]

newtypeEnumFromTo :: Enum a => a -> a -> [a]
newtypeEnumFromTo from to
  | isNewtype from = rewrapAll from (newtypeEnumFromTo (unwrap from) (unwrap to))
  | otherwise = [from .. to]

newtypeEnumFromThen :: Enum a => a -> a -> [a]
newtypeEnumFromThen from next
  | isNewtype from = rewrapAll from (newtypeEnumFromThen (unwrap from) (unwrap next))
  | otherwise = [from, next ..]

newtypeEnumFromThenTo :: Enum a => a -> a -> a -> [a]
newtypeEnumFromThenTo from next to
  | isNewtype from = rewrapAll from (newtypeEnumFromThenTo (unwrap from) (unwrap next) (unwrap to))
  | otherwise = [from, next .. to]
