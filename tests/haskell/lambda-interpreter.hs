{- An evaluator {- with a nested comment -} whose environments are tied in a knot. -}
import Data.Maybe

infixl 9 :@
data Term = Var String | Lam String Term | Term :@ Term | Lit Integer
          | Prim Char Term Term | IfZero Term Term Term | Rec [(String, Term)] Term
  deriving (Show, Eq)

data Value = N Integer | F (Value -> Value)

eval env term = case term of
  Var x -> fromMaybe (error ("unbound " ++ x)) (lookup x env)
  Lit n -> N n
  Lam x b -> F $ \v -> eval ((x, v) : env) b
  f :@ a | F g <- eval env f -> g (eval env a)
         | otherwise -> error "not a function"
  Prim o a b -> let { N x = eval env a; N y = eval env b } in N (op x y)
    where op = case o of '+' -> (+); '-' -> (-); '*' -> (*)
  IfZero c t e -> case eval env c of N 0 -> eval env t
                                     _   -> eval env e
  Rec ds b -> eval env' b where env' = [(x, eval env' t) | (x, t) <- ds] ++ env

display (N n) = show n
display F{} = "<function>"

fact = Rec [("f", Lam "n" (IfZero n (Lit 1) (Prim '*' n (Var "f" :@ Prim '-' n (Lit 1)))))] (Var "f")
  where n = Var "n"
omega = let w = Lam "x" (Var "x" :@ Var "x") in w :@ w

main = do
  print (omega :@ Lit (-1))
  mapM_ (putStrLn . display . eval []) [fact :@ Lit 22, Lam "x" (Lit 7) :@ omega, fact]
