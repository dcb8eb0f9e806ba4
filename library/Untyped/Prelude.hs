-- The Prelude of programs that run without types. Its other parts are in Prelude/.
--
-- The files of Untyped/ share one namespace, and an export list says what programs see of it.
-- Arithmetic, comparisons, `seq`, `error`, `&&`, `||` and the names with `#` are built in. The
-- files define only what a type would otherwise decide, such as `show` and `fmap`. Any other
-- function, such as `map` or `sort`, is the typed library's, read in this namespace.
module Prelude
  ( Bool (..), Ordering (..), Maybe (..), Either (..)
  , (&&), (||), not, otherwise, maybe, either, fst, snd, curry, uncurry
  , Eq ((==), (/=)), Ord ((<), (<=), (>), (>=), compare, max, min)
  , Enum (succ, pred, fromEnum, enumFrom, enumFromThen, enumFromTo, enumFromThenTo)
  , Num ((+), (-), (*), negate, abs, signum, fromInteger), (^), subtract, even, odd, gcd, lcm
  , Integral (div, mod, quot, rem, divMod, quotRem, toInteger), fromIntegral
  , id, const, (.), flip, ($), ($!), seq, until, asTypeOf
  , error, errorWithoutStackTrace, undefined
  , Functor (fmap, (<$)), (<$>), Semigroup ((<>)), Monoid (mappend, mconcat)
  , Foldable (foldMap, foldr, foldl, foldr1, foldl1, null, length, elem, sum, product,
      maximum, minimum), notElem, and, or, any, all, concat, concatMap
  , map, (++), filter, head, last, tail, init, (!!), reverse, lookup
  , scanl, scanl1, scanr, scanr1, iterate, repeat, replicate, cycle
  , take, drop, splitAt, takeWhile, dropWhile, span, break
  , zip, zip3, zipWith, zipWith3, unzip, unzip3, lines, words, unlines, unwords
  , Show (show, showsPrec, showList), shows, showChar, showString, showParen, lex
  , print, putChar, putStr, putStrLn, Monad ((>>), return), Applicative (pure), mapM_, sequence_
  ) where

infixr 9 .
infixl 9 !!
infixr 8 ^
infixl 7 *, *#, `div`, `mod`, `quot`, `rem`
infixl 6 +, -, +#, -#
infixr 6 <>
infixr 5 :, ++
infix  4 ==, /=, <, <=, >, >=, `elem`, `notElem`
infixl 4 <$>, <$
infixr 3 &&
infixr 2 ||
infixl 1 >>
infixr 0 $, $!, `seq`

max :: Ord a => a -> a -> a
max x y = if x <= y then y else x

min :: Ord a => a -> a -> a
min x y = if x <= y then x else y

data Either a b = Left a | Right b

-- Output. An action is data, which the machine's printer performs.

print :: Show a => a -> IO ()
print x = Print#io x

putStr :: String -> IO ()
putStr text = PutStr#io text

putStrLn :: String -> IO ()
putStrLn text = Then#io (PutStr#io text) (PutStr#io "\n")

putChar :: Char -> IO ()
putChar c = PutStr#io [c]

(>>) :: IO a -> IO b -> IO b
action >> rest
  | isAction action = Then#io action rest
  | otherwise = error "(>>) joins output actions only: other monads are not supported"

return :: () -> IO ()
return _ = Return#io

pure :: () -> IO ()
pure _ = Return#io

mapM_ :: (a -> IO b) -> [a] -> IO ()
mapM_ act = foldr (\x rest -> act x >> rest) Return#io

sequence_ :: [IO a] -> IO ()
sequence_ actions = foldr (>>) Return#io actions

isAction :: a -> Bool
isAction (Print#io _) = True
isAction (PutStr#io _) = True
isAction (Then#io _ _) = True
isAction Return#io = True
isAction _ = False
