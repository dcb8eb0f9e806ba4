The numbers game, by brute force
--------------------------------

> import Data.List

> data Op   = Add | Sub | Mul | Div deriving (Enum, Show)
> data Expr = Val Int | App Op Expr Expr

Only positive whole numbers may turn up on the way.

> valid         :: Op -> Int -> Int -> Bool
> valid Add x y =  x <= y
> valid Sub x y =  x > y
> valid Mul x y =  x /= 1 && x <= y
> valid Div x y =  y /= 1 && x `mod` y == 0
>
> apply o = [(+), (-), (*), div] !! fromEnum o

> results [n] = [(Val n, n)]
> results ns  = [ (App o l r, apply o x y)
>               | (ls@(_:_), rs@(_:_)) <- zip (inits ns) (tails ns),
>                 (l,x) <- results ls, (r,y) <- results rs,
>                 o <- [Add ..], valid o x y ]

The printer builds its text by composition.

> pretty _ (Val n)     = shows n
> pretty p (App o l r) = showParen p $ pretty True l . showChar ("+-*/" !! fromEnum o)
>                                    . pretty True r

> main = putStr $ unlines [ pretty False e "" | s <- subsequences [2,3,7],
>                                               ns <- permutations s,
>                                               (e,v) <- results ns, v `elem` [2,20,23] ]
