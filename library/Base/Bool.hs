-- Truth values. The type stands for the core's own `False` and `True`.
module Base.Bool where

infixr 3 &&
infixr 2 ||

data Bool = False | True
  deriving (Eq, Ord, Bounded, Show, Read)

(&&) :: Bool -> Bool -> Bool
(&&) = and#prim

(||) :: Bool -> Bool -> Bool
(||) = or#prim

not :: Bool -> Bool
not b = if b then False else True

otherwise :: Bool
otherwise = True

instance Enum Bool where
  fromEnum = tag#prim
  toEnum 0 = False
  toEnum 1 = True
  toEnum _ = badEnumArgument "Bool.toEnum"
  succ b = if b then badEnumArgument "Bool.succ" else True
  pred b = if b then False else badEnumArgument "Bool.pred"
  enumFrom = enumFromToBound
  enumFromThen = enumFromThenToBound
