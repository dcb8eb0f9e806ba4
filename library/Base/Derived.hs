-- What the derived instances of an enumeration call. A constructor's tag is its position in its
-- type, counted from 0. Some of these functions are given the type's name, for their errors.
module Base.Derived where

tagOf :: a -> Int
tagOf = tag#prim

lastTagOf :: a -> Int
lastTagOf = lastTag#prim

-- The constructor with this tag, of the same type as the first argument.
siblingOf :: a -> Int -> a
siblingOf = sibling#prim

derivedSucc :: String -> a -> a
derivedSucc typeName x
  | tagOf x < lastTagOf x = siblingOf x (tagOf x + 1)
  | otherwise = error ("succ{" ++ typeName ++ "}: tried to take `succ' of last tag in enumeration")

derivedPred :: String -> a -> a
derivedPred typeName x
  | tagOf x > 0 = siblingOf x (tagOf x - 1)
  | otherwise = error ("pred{" ++ typeName ++ "}: tried to take `pred' of first tag in enumeration")

derivedToEnum :: String -> a -> Int -> a
derivedToEnum typeName x tag
  | tag >= 0 && tag <= lastTagOf x = siblingOf x tag
  | otherwise = error ("toEnum{" ++ typeName ++ "}: tag (" ++ show tag ++ outside)
  where
    outside = ") is outside of enumeration's range (0," ++ show (lastTagOf x) ++ ")"

derivedFromTo :: a -> Int -> [a]
derivedFromTo from lastTag = go (tagOf from)
  where
    go !tag = if tag > lastTag then [] else siblingOf from tag : go (tag + 1)

derivedFromThen :: a -> a -> [a]
derivedFromThen from next = map (siblingOf from) [tagOf from, tagOf next .. limit]
  where
    limit = if tagOf from > tagOf next then 0 else lastTagOf from
