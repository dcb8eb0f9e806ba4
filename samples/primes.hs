-- The primes, each tested against those before it.
-- isPrime reads the list that it is building, but stops short of its end.
-- `:break call isPrime if n == 25`, `c` and `:print primes` show how far.
primes :: [Integer]
primes = 2 : filter isPrime [3, 5 ..]

isPrime :: Integer -> Bool
isPrime n = all (\p -> n `mod` p /= 0) (takeWhile (\p -> p * p <= n) primes)

main = print (take 15 primes)
