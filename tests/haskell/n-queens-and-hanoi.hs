queens n = foldl place [[]] [1..n]
    where place bs _ = [q:b | b <- bs, q <- [1..n], safe q b]
          safe q b = and [q /= c && abs (q-c) /= d | (d,c) <- zip [1..] b]

hanoi :: Int -> a -> a -> a -> [(a, a)]
hanoi 0 _ _ _ = []
hanoi n a b c = hanoi (n-1) a c b ++ [(a,b)] ++ hanoi (n-1) c b a

ackermann 0 n = n+1
ackermann m 0 = ackermann (m-1) 1
ackermann m n = ackermann (m-1) (ackermann m (n-1))

countdown :: Int -> IO ()
countdown 0 = putStrLn "go"
countdown n = do
    putStr (show n ++ "... ")
    countdown (n - 1)

main = do
    print (queens 5 !! 0, length (queens 5))
    let say (x, y) = putStrLn $ "Move " ++ show x ++ " to " ++ show y
    mapM_ say $ hanoi 2 'L' 'R' 'M'
    let a = ackermann 2 3 in print (a, -a, a - 1, subtract 1 a, (`div` 2) a, - a `mod` 5)
    countdown 3
    putStr "no newline"
