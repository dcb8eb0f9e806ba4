-- The primes, each tested against the primes before it.
-- isPrime reads the very list that it is building, but stops short of the unfinished end.
-- `:break call isPrime if n == 25`, `c` and `:where` show the chain of demands.
primes :: [Integer]
primes = 2 : filter isPrime [3, 5 ..]

isPrime :: Integer -> Bool
isPrime n = all (\p -> n `mod` p /= 0) (takeWhile (\p -> p * p <= n) primes)

main = print (take 15 primes)
