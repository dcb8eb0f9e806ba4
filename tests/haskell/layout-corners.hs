module Main (module Main, T(..), (+++),) where
import Data.List(sortBy,) ; import Data.Function(on)
import Data.Char hiding (isSpace)
data T = A | B deriving (Show,Eq,Ord,Enum,Bounded,Read)
(+++) :: [a]->[a]->[a] ; (+++) = flip (++)
f x = case x of
        0 -> a
        1 -> b
          where b = 2
        _ -> a+c
   where a = 1; c = 10
g x = (case x of Just y -> y
                 Nothing -> 0) + 1
h = let a = 1
        b = 2 in a+b
k = let {a = 1;
  b = 2} in a*b
l x = let y | x > 0 = 1
            | otherwise = 2
      in y
m = [y | x <- [1,2,3], let y = x*2; z = 1, y > z]
n x = if x
  then 1
  else 2
(x `o` y) z = x+y+z
(f <.> g) x = f (g x)
p = let in 3
q = 4 where
r = 5
  where {}
isSpace = (=='_')
s = let f 0 = 1; f n = n * f (n-1) in f 5
t (-1) = 0
t n = -n
u = \x -> \(a,b) [c] -> x+a+b+c
x' = 1; x'' = 2; _x = 3; x_1'a = 4
a --> b = not a || b
a |-- b = a - b
(!) = (!!)
xs !? i = xs ! i
infixl 5 |>
x |> f = f x
main = do
 print (map f [0,1,2], g (Just 1), h, k, l 1, m, n True)
 if h > 2 then print 1 else print 2
 if h > 2
 then print 3
 else print 4
 if h > 2 then do
   print 5
   print 6
 else do
   print 7
 case h of
  3 -> do print 8
          print 9
  _ -> return ()
 let
   a = 1
   b = 2
   (c, d) | a > b = (a, b)
          | otherwise = (b, a)
 let e = 5 in print e
 print (a, b, c, d, o 1 2 3, (succ <.> pred) 1, p, q, r, s, t (-1), t 2, u 1 (2,3) [4])
 do print 1
    do print 2
 do { print 3; ; print 4; }
 print [x', x'', _x, x_1'a] --comment
 print (True --> False, 3 |-- 1, "abc" ! 1, "abc" !? 2, [1] +++ [2], 3 |> succ |> show)
 print $ - 1 + 2
 print (- 2 ^ 2, -2 `mod` 3, (-2) `mod` 3, subtract 1 3, (\x -> -x) 1, (`div` 2) 7, (2^) 3, (2-) 1, (-) 2 1)
 print [A ..]
 print (0o17, 0xFF, 0XaB, '\'', '"', "\"'", '\\', "\1234\&5", "\SOH\SO\&H\DEL\^A\x41\o101", '\t')
 print $ let z = 1 in z + 1
 print $ if True then 1 else 2 + 3
 print $ 1 + if False then 1 else 2 + 3
 print . sum . map (\x -> x * 2) $ [1..3]
 print ((,) 1 2, (,,) 1 2 3, (), ((),[()]), (:) 1 [], (:[]) 1, (1:) [])
 mapM_ (\(i, s) -> do
   putStr (show i)
   putStrLn s) (zip [1..] ["a", "b"])
 flip mapM_ [1,2] $ \i -> do
   let j = i * 2
   print j
 putStrLn $ "a" ++
   "b"
 print(sortBy(compare`on`negate)[1,2,3],isSpace '_',ord 'a')
 where unused = ()
