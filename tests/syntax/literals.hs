#!/usr/bin/env runghc
{-# LANGUAGE UnicodeSyntax, BinaryLiterals, NumericUnderscores #-}
größe ∷ [α] → Int
größe xs = sum [1 | _ ← xs]

λ = 3
x' = 1
x'' = x' + 1
_x'y = 'y'
a ∘ b = \x → a (b x)

main = do
  print (0xFF, 0Xff, 0o17, 0b101, 1_000_000, 007, 2 ^ 70)
  print ['\'', '"', '\\', '\n', '\t', '\0', '\DEL', '\^A', '\x41', '\o101', '\65', ' ', 'é', '\1114111']
  print ('\'', '"', '\SOH', '\SO', '\SP')
  print "\SOH\SO\&H\1234\&5\&\"'\a\b\f\v\r\ESC[0m"
  putStrLn "-- no comment {- nor this"
  putStrLn "a gap \
           \ends here, \   \and here"
  print (größe "naïve", λ, x'', [_x'y,'z'], (succ ∘ succ) 1, length "\&")
  print ([1..3], [1,3..8], [5,4..1], [3..1], take 2 [10,8..], take 2 [1,1..1], ['a'..'e'], ['a','c'..'g'], [False ..])
  print ([x'..x''], [-2..2], [-1,-3.. -6], [LT ..], [(), ()], [[], [[]]] :: [[[Int]]])
