Prose may say anything: {- " λ

> module Main where

> collatz :: Int -> Int
> collatz n
>	| n == 1 = 0

A definition may be interrupted.

>       | even n = 1 + collatz half
>	| otherwise = 1 + collatz (3 * n + 1)
>   where	half = n `div` two
>               two = 2

< not code

> main = do	print (collatz 27)
>		print (collatz 1)
>               print (collatz 2)
