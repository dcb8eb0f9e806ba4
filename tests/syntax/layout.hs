{-# OPTIONS_GHC -Wall #-}
{- A {- nested -} comment, with "a quote and -- dashes
-}
module Main
  ( main
  , Shape (..), (-->)
  , module Main
  ) where
import Data.List (sort,)

data Shape
  = Circle Int
  | Box { wide :: Int
        , high :: Int
        }
  deriving
    ( Show
    , Eq
    )

-- Dashes that are part of an operator start no comment.
(-->), (|--) :: Bool -> Bool -> Bool
a --> b = not a || b --- but these do
a |-- b = a && b--and these

-- A block ends where its next token cannot be parsed.
closers = (let x = 1 in x, [case y of Just z -> z | y <- [Just 2]], (case 3 of n -> n), if case 1 of 1 -> True then do 4 else 5)
oneLine = let a = 1; b = 2 in let { c = 3; ; d = 4; } in a + b + c + d
emptyLet = let in let {} in 7
scrutinee = case case 1 of n -> n + 1 of m -> m * 2
qualifiers = [ (a, b) | let a = 1, let b = 2
                                       c = 3, b < c ]

emptyWhere x = x
  where

whereAfterCase x = case x of
  0 -> zero
  n | n < 0 -> inner
    where inner = "negative"
  _ -> other
  where zero = "zero"
        other = "other"

nestedWhere x = f x where
 f y = g y + k where
  g z = z * k where k = 10
  k = 1

hanging x = let
  a = x + 1
  b = a
    * 2
 in a
  + b

guardsOnTheLeft n
 | n < 0
 = "below"
 | n == 0, True
 = "at"
 | otherwise =
 "above"

commaFirst = [ case n of
                 1 -> "one"
                 _ -> "many"
             , let s = "let"
               in s
             ] where n = 1 :: Int

braces x = case x of {
Nothing -> 0;
  Just n | n > 0 -> n
         | otherwise -> m where { m = negate n }
}

recordInBlock = let box = Box {
  wide = 1,
 high = 2 } in box

gap = let s = "a\
  \b"; t = "c" in s ++ t

x1 = 1; x2 = 2 ; x3 = 3

afterDo = do putStr "a"
             putStr "b"
             >> putStrLn "c"

main :: IO ()
main = do
  print (True --> False, True |-- True)
  print closers
  print (oneLine, emptyLet, scrutinee, qualifiers, emptyWhere 1)
  mapM_ (putStrLn . whereAfterCase) [0, -1, 1]
  print (nestedWhere 2, hanging 1, map guardsOnTheLeft [-1, 0, 1])
  print (commaFirst, map braces [Nothing, Just 2, Just (-3)], recordInBlock, gap, x1 + x2 + x3)
  afterDo
  let double n = n + n
      classify n
        | even n = "even"
        | otherwise = odd'
        where odd' = "odd"
      (lo, hi) = (1, 3)
  if double 2 == 4
  then putStrLn "then in line with if"
  else return ()
  if lo > hi then return () else do
    putStrLn "else do"
    putStrLn (classify hi)
  case sort [hi, lo] of
    [] -> return ()
    least : _ -> do
      let more = least + 1
      print more
  let y = 5 in print y
  let z = 6
   in print z
  do { putStr "x" ; putStr "y"
     ; let { w = "z" } ; putStrLn w ; }
  do putStr "p"; if True; then putStrLn "q"; else return ()
  mapM_ (\n -> do
    let square = n * n
    print square) [2, 3]
  flip mapM_ [1, 2] $ \n -> case n of
    1 -> putStrLn "first"
    _ -> putStrLn "second"
  (do putStr "in "
      putStrLn "brackets")
  if False then return () else do
  putStrLn "no deeper"
  putStrLn local
  where
    local = "where in line with the statements"
