-- Structures that are defined in terms of themselves.
import Data.Function (fix)
import Data.List

data Ring a = Ring { before :: Ring a, item :: a, after :: Ring a }

ring :: [a] -> Ring a
ring xs = first
  where (first, final) = link final xs first
        link prev []     next = (next, prev)
        link prev (y:ys) next = let this         = Ring prev y rest
                                    (rest, end)  = link this ys next
                                in  (this, end)

loeb :: [[a] -> a] -> [a]
loeb fs = fix $ \xs -> map ($ xs) fs

-- The automaton of Knuth, Morris and Pratt.
data KMP = KMP { done :: Bool, next :: Char -> KMP }

table :: String -> KMP
table needle = start
  where start = build needle (const start)
        build [] back = KMP True back
        build (x:xs) back = KMP False test
          where test c = if c == x then success else back c
                success = build xs (next (back x))

matches needle = findIndices done . scanl next (table needle)

data Trie a = Trie a (Trie a) (Trie a)
memo f = look where
  trie = grow 1
  grow n = Trie (f n) (grow (2*n)) (grow (2*n+1))
  look n = let Trie v _ _ = path n in v
  path 1 = trie
  path n = case (path (n `div` 2), odd n) of (Trie _ l _, False) -> l
                                             (Trie _ _ r, True)  -> r

fib = memo fib' where fib' n | n <= 2 = 1 | otherwise = fib (n-1) + fib (n-2)

kolakoski = 1 : 2 : drop 2 (concat . zipWith replicate kolakoski . cycle $ [1, 2])
thueMorse = 0 : concatMap (\x -> [x, 1-x]) thueMorse `tailOf` () where xs `tailOf` _ = tail xs
hofstadter = 1 : 1 : [q (n - q (n-1)) + q (n - q (n-2)) | n <- [3..]] where q n = hofstadter !! (n-1)

data Asm = Label String | Jump String | Op Char
assemble program = code
  where ((_, labels), code) = fmap concat (mapAccumL one (0, []) program)
        one (pc, ls) (Label l) = ((pc, (l, pc) : ls), [])
        one (pc, ls) (Jump l)  = ((pc + 1, ls), [Left (lookup l labels)])
        one (pc, ls) (Op c)    = ((pc + 1, ls), [Right c])

main = do
  let r = ring "abcd"
  putStrLn (take 9 (map item (iterate before r)) ++ take 9 (map item (iterate after r)))
  print (loeb [(!! 3), const 4, \s -> s !! 0 + s !! 1, length])
  print (matches "abab" "abababxabab")
  print (fib 100)
  mapM_ (print . take 20) [kolakoski, thueMorse, hofstadter]
  print (assemble [Label "top", Jump "end", Op 'x', Jump "top", Label "end", Jump "nowhere"])
