-- Without the monomorphism restriction, a plain variable may be overloaded.
{-# LANGUAGE NoMonomorphismRestriction #-}
plus = (+)
three = 3

main = print (plus three (1 :: Int), plus three 0.5, let s = show in s 'a' ++ s True)
