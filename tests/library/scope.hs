-- What the expressions in the .cases files can use.
import Data.Char
import Data.Function
import Data.List
import Data.Maybe

infixr 5 :+:
infixl 6 `Plus`

data Colour = Red | Green | Blue | Black deriving (Show, Eq, Ord, Enum)
data Tree a = Leaf | Node (Tree a) a (Tree a) deriving (Show, Eq, Ord)
data Sum = Lit Integer | Sum :+: Sum | Sum `Plus` Sum | (:*:) Sum Sum deriving (Show, Eq, Ord)
data Point = Point {px :: Integer, py :: Maybe Integer} | (:%) {(%%) :: Integer} deriving Show
newtype Age = Age Integer deriving (Show, Eq, Ord)

-- Undefined values that can be told apart.
a, b :: t
a = error "a"
b = error "b"

-- Needs a value no further than its outermost constructor.
whnf :: t -> ()
whnf x = x `seq` ()

-- Needs the cells of a list, and none of its elements.
spine :: [t] -> [()]
spine [] = []
spine (_ : xs) = () : spine xs
