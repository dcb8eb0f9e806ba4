{-# LANGUAGE BangPatterns #-}
data Tree = Leaf | Node Tree Int Tree
data Pair = Pair { left :: Int, right :: Int }
newtype Wrap a = Wrap a
data Box a = Box a

-- Rows are tried from the top, and columns from the left.
diagonal _ False True = 1
diagonal False True _ = 2
diagonal True _ False = 3
diagonal _ _ _ = 4

-- The fields of a record pattern are matched as they are written.
rightFirst Pair { right = 0, left = 0 } = "origin"
rightFirst Pair {} = "elsewhere"

fallsThrough (Just n) _ | n > 10 = "big"
fallsThrough _ (x : _) | x == 'a' = "a"
                       | Just y <- lookup x [('b', "b")], let z = y ++ y, not (null z) = z
fallsThrough (Just n) [] | even half = "half even" where half = n `div` 2
fallsThrough m s = show (m, length s)

literal 0 = "zero"
literal (-1) = "minus one"
literal 123456789012345678901234567890 = "huge"
literal n = case n of { -2 -> "minus two"; 0x10 -> "sixteen"; _ -> "other" }

command "go" = 1
command ('g' : 'o' : _ : _) = 2
command "" = 3
command ['\n'] = 4
command _ = 5

rotate (Node (Node a x b) y c) = Node a x (Node b y c)
rotate whole@(Node Leaf _ inner@(Node _ _ _)) = Node inner 0 whole
rotate other = other

flatten Leaf = []
flatten (Node l x r) = flatten l ++ x : flatten r

-- The same name stands for different arguments in different equations.
swapped x [] = x
swapped (y : _) x = y : x
crossed a b | a > b = a - b
crossed b a = a * 10 + b

lazy ~(a, b) = 0 : [a + b]
lazyInside (a, ~(b, ~(Just c))) = if a then b else c
unwrap (Wrap _) = "not forced"
unwrapDeep (Wrap (Wrap (Box _))) = "forced"
bang !_ y = y
bangLater False _ = 0
bangLater _ !n = 1

(evens, odds) = (0 : map succ odds, map succ evens)
first : second : _ = [1 ..]
whole@(Just part) = Just 'p'
[p, q] | first > 1 = [0, 0]
       | otherwise = [r, r + 1]
  where r = 7
Pair { left = l } = Pair 8 undefined

(a1, b1, [c1, d1, e1, f1, g1, h1], ~(i1, Just j1), k1@(l1 : m1), Wrap n1, (o1, p1, q1, r1, s1)) =
  (1, a1 + 1, [3 .. 8], undefined, [9, 10], Wrap 11, (12, 13, 14, 15, n1 + 5))

main = do
  print [diagonal undefined False True, diagonal False True undefined, diagonal True True False]
  putStrLn (rightFirst (Pair undefined 1))
  mapM_ putStrLn [fallsThrough (Just 11) undefined, fallsThrough Nothing "a", fallsThrough (Just 1) "b"]
  mapM_ putStrLn [fallsThrough (Just 4) "", fallsThrough (Just 2) "", fallsThrough Nothing "c"]
  print (map literal [0, -1, 123456789012345678901234567890, -2, 16, 5])
  print (map command ["go", "gone", "", "\n", "g", 'x' : undefined])
  print (map (flatten . rotate) [Node (Node Leaf 1 Leaf) 2 Leaf, Node Leaf 1 (Node Leaf 2 Leaf), Leaf])
  print (swapped "a" "", swapped "a" "b", crossed 2 1, crossed 1 2)
  print (head (lazy undefined), lazyInside (True, (1, undefined)), lazyInside (False, (undefined, Just 2)))
  print (unwrap undefined, unwrapDeep (Wrap (Wrap (Box undefined))), bang (Just undefined) 1, bangLater False undefined)
  print (take 3 evens, take 3 odds, first, second, whole, part, p, q, l)
  print (a1, b1, c1, h1, k1, l1, m1, n1, s1)
  print (let Just _ = Nothing; (_, _) = undefined; [x] = [1, 2] in 1)
  print (case undefined of _ -> 1, case undefined of x -> 2, case undefined of ~[] -> 3, case undefined of Wrap x -> 4)
  print ((\(a, b) c -> a) undefined `seq` 1, (\ ~(a, b) -> 2) undefined, (\[a, b] (c : _) _ -> a + b + c) [1, 2] [3] undefined)
  print (let !x = 1; !(y, _) = (x + 1, undefined) in y, case 1 of n | n > 1 -> 0 | n > 2 -> 1; otherwise -> otherwise)
  print [x | Just x <- [Just 1, Nothing, Just 3], odd x]
  print [(x, z) | (x, 'a') <- zip [1 ..] "aba", let y = x * x; w = y + 1, z : _ <- [[], [w]]]
  print ([x | x <- [1, 2], x <- [x, x * 10]], [0 | False], [0 | let _ = undefined], [1 | ~(Just _) <- [Nothing]], [1 | _ <- [undefined]])
  print (take 3 [(x, y) | x <- [1 ..], y <- [1 .. x]], [[y | y <- xs, even y] | xs@(_ : _) <- [[1, 2], [], [4]]])
