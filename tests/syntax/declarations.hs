{-# LANGUAGE TupleSections, LambdaCase, NamedFieldPuns, ScopedTypeVariables #-}
import Prelude hiding (Either (..))

infixr 5 :+:
infixl 6 :*, `Over`
infix 4 :=

type Name = String
type Table k v = [(k, v)]

data Expr = Lit Int | Expr :+: Expr | Expr :* Expr | Expr `Over` Expr | Name := Maybe Int | (:-) Int Int
  deriving (Show, Eq, Ord)
data Direction = Left | Right | Up | Space deriving (Show, Eq, Ord, Enum, Bounded)
data Person = Person { name :: Name, age, height :: !Int } | Robot { name :: Name, (%%) :: Maybe Int }
  deriving (Show, Eq)
data Strict a = Strict {-# UNPACK #-} !Int a | !Int :! !(Maybe a) deriving Show
newtype Age = Age { years :: Int } deriving (Show, Eq, Ord)
newtype Parser a = Parser { runParser :: String -> [(a, String)] }
newtype Stream = Stream (Int, Stream)
data Unit = Unit {} deriving Show
data Never
data Rose a = Rose a [Rose a] deriving (Show, Eq, Ord)

{-# INLINE birthday #-}
birthday :: Person -> Person
birthday person@Person { age } = person { age = age + 1 }
birthday robot = robot

rename name person = person { name = name }

from :: Int -> Stream
from n = Stream (n, from (n + 1))

size :: forall a. (Eq a, Show a) => Rose a
     -> Int
size (Rose (_ :: a) children) = 1 + sum (map size children)

main :: IO ()
main = do
  print (Lit 1 :+: Lit (-2) :+: Lit 3 :* Lit 4 :* Lit 5)
  print ((Lit 1 :+: Lit 2) `Over` Lit 3, "x" := Just (-1), (:-) 1 (-2), 3 :- 4, Just (Lit 1 :* Lit 2))
  putStrLn (show (Just (Lit (-1) `Over` Lit 2)) ++ show [(:-) 1 2] ++ showsPrec 7 (-5) "")
  print ([Left ..], [Space, Up ..], succ Left, fromEnum Up, Left < Right, compare (Lit 9) (Lit 0 :+: Lit 0))
  let one :: Int = 1
      (two, _) :: (Int, ()) = (one + 1, ())
  print two
  let ann = Person { height = 170, name = "Ann", age = -1 }
      bot = Robot "R2" Nothing
  print (birthday ann, Just bot { (%%) = Just 2 })
  putStrLn (show (Just (rename "Bo" ann), rename "C3" bot))
  print (map name [ann, bot], age ann { age = 1 } { height = 2 }, (%%) bot, ann == ann { age = 0 })
  print (name Robot { name = "partial" }, case Strict 1 undefined of Strict n _ -> n, 1 :! Just 'a')
  print (Age 3, Just (Age { years = -3 }), years (Age 4) { years = 5 }, map Age [1] < [Age 2], Unit, Unit {})
  print (runParser (Parser (\s -> [(length s, s)])) "ab", case from 1 of Stream (_, Stream (n, _)) -> n)
  print (Rose 1 [Rose 2 []], size (Rose 1 [Rose 2 []]), zipWith Rose "a" [[]], map (`Rose` []) [()])
  print (map (,True) [1], map (1,,3) "a", map (\case { 0 -> 'z'; _ -> 'n' }) [0, 1])
