-- Fibonacci numbers, a list defined from itself.
-- Each new cell needs only older cells, so it never stalls. Press `n` a few
-- times, and watch the list grow with `:print fibs`.
fibs :: [Integer]
fibs = 0 : 1 : zipWith (+) fibs (tail fibs)

main = print (take 10 fibs)
