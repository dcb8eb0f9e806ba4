-- Resolution with backtracking as a lazy list of answers.
import Data.List (intercalate)

data Term = Var Int String | Fun String [Term] deriving Eq
data Clause = Term :- [Term]

atom name = Fun name []
v = Var 0
list = foldr cons (atom "[]")
cons h t = Fun "." [h, t]

walk env t@(Var _ _) | Just u <- lookup t env = walk env u
walk _ t = t

unify env [] = [env]
unify env ((a, b) : rest) = case (walk env a, walk env b) of
    (x, y) | x == y -> unify env rest
    (x@(Var _ _), y) -> unify ((x, y) : env) rest
    (x, y@(Var _ _)) -> unify ((y, x) : env) rest
    (Fun f xs, Fun g ys) | f == g, length xs == length ys -> unify env (zip xs ys ++ rest)
    _ -> []

solve _ _ env [] = [env]
solve db depth env (goal : goals) =
    [ answer
    | conclusion :- premises <- db
    , env' <- unify env [(goal, rename conclusion)]
    , answer <- solve db (depth + 1) env' (map rename premises ++ goals)
    ]
  where rename (Var _ x) = Var depth x
        rename (Fun f ts) = Fun f (map rename ts)

display env t = case walk env t of
    Var n x -> '_' : x ++ show n
    Fun "." [h, r] -> "[" ++ display env h ++ more (walk env r)
    Fun f [] -> f
    Fun f ts -> f ++ "(" ++ intercalate "," (map (display env) ts) ++ ")"
  where more (Fun "[]" []) = "]"
        more (Fun "." [h, r]) = ',' : display env h ++ more (walk env r)
        more r = '|' : display env r ++ "]"

append a b c = Fun "append" [a, b, c]
program =
    [ append (list []) (v "Y") (v "Y") :- []
    , append (cons (v "H") (v "T")) (v "Y") (cons (v "H") (v "Z")) :- [append (v "T") (v "Y") (v "Z")]
    ]

query n goal = mapM_ (putStrLn . (`display` goal)) (take n (solve program 1 [] [goal]))

main = do query 9 (append (v "A") (v "B") (list (map atom ["a", "b", "c"])))
          query 3 (append (v "A") (list [atom "z"]) (v "C"))
