import Prelude hiding ((++), (^), lookup, seq)
import qualified Prelude as P
import Data.List as L hiding (insert, (++), lookup)
import qualified Data.Char as C (toUpper)
import Data.Function (on, (&))

infixr 5 +++
(+++) :: [a] -> [a] -> [a]
[] +++ ys = ys
(x : xs) +++ ys = x : xs +++ ys

-- A name that shadows the library's does not inherit its fixity.
a ^ b = a - b
(++) a b = a * b

infixl 6 `plus`, `minus`
plus, minus :: Int -> Int -> Int
plus = (+)
a `minus` b = a - b

(f `after` g) x = f (g x)
(f .: g) x y = f (g x y)
infixr 8 .:

xs ! i = xs !! i
infixl 9 !

infix 4 ~=
a ~= b = abs (a - b) <= 1

x |> f = f x
infixl 1 |>

insert = "mine"
lookup key = P.lookup key [(1, "one")]
seq = [1, 2, 3]
cons = 'c'
car = "a car"

localFixity = 1 <+> 2 <+> 3 * 2
  where
    infixr 8 <+>
    a <+> b = a - b

parameter (%) a b = a % b % a
shadowedPlus = let a + b = a * b in 2 + 3 * 4
shadowedRange = let enumFromTo _ _ = []; negate = id; (>>) = const in ([1 .. 3], -2)

main = do
  print ([1] +++ [2] +++ [3], 10 ^ 3 ^ 2, 2 P.^ 3 P.^ 2, 1 + 2 ++ 3, "a" P.++ "b")
  print (1 `plus` 2 * 3 `minus` 4, (succ `after` (* 2)) 5, (negate .: (+)) 1 2)
  print ([[1, 2], [3]] ! 0 ! 1, seq!2, (! 1) seq, (seq !) 0, 1 + 1 ~= 3, 3 |> succ |> show)
  print (insert, Main.lookup 1, L.sort "cab", map C.toUpper car, cons : "at", L.foldl' (-) 0 seq)
  print (localFixity, parameter (-) 5 2, shadowedPlus, shadowedRange)
  print (- 2 P.^ 2, -7 `div` 2, (-7) `div` 2, - 7 `mod` 2, 3 - (-3), -(-3), - 1 + 2, 1 == -1)
  print ([-1, - 2], (-) 1 2, (subtract 1) 5, (5 -) 1, (+ (-1)) 1, (== -1) (-1), abs (-3) -1)
  print (map (`div` 2) [7], map (100 `div`) [7], map (: []) "a", map (1 :) [[]], (1 + 2 +) 3, (+ 2 * 3) 1)
  print ((.) succ succ 1, (succ.succ) 1, (P..) pred pred 1, (succ .) (* 2) 4, ($ 3) succ, zipWith ($) [succ] [1])
  print $ succ $ length . filter even $ [1 .. 10]
  print $ ((==) `on` abs) 1 (-1) && 1 < 2 || undefined
  print (1 + if True then 2 else 3 + 4, 2 * let x = 1 in x + 1, negate $ case 1 of n -> n + 1, [1] & map succ)
  print ((,) 1 2, (,,) 1 2 3, uncurry (:) (1, []), foldr (&&) True [False, undefined], (False &&) undefined)
  print ((1 :: Int) + 2, [1 .. 3 :: Integer], (fst :: (a, b) -> a) (1, ()), (\x -> x) 1 :: Int)
