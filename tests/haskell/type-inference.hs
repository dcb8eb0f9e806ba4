-- Hindley-Milner inference, with the state and the failure passed by hand.
import Data.List (nub, union, (\\))
import Data.Maybe

infixr 5 :->
infixl 9 :@

data Type = TVar Int | TInt | TBool | Type :-> Type | TList Type deriving (Eq, Show)
data Expr = Var String | Num Int | Expr :@ Expr | Lam String Expr | Let String Expr Expr
data Scheme = Forall [Int] Type
type Subst = [(Int, Type)]
newtype Infer a = Infer { runInfer :: (Int, Subst) -> Either String (a, (Int, Subst)) }

unit x = Infer $ \s -> Right (x, s)
infixl 1 >>-
m >>- k = Infer $ \s -> case runInfer m s of
                          Left e        -> Left e
                          Right (a, s') -> runInfer (k a) s'
failWith = Infer . const . Left
fresh = Infer (\(n, s) -> Right (TVar n, (succ n, s)))
zonk t = Infer $ \st@(_, s) -> Right (apply s t, st)

apply s t@(TVar v) = maybe t (apply s) (lookup v s)
apply s (a :-> b)  = apply s a :-> apply s b
apply s (TList a)  = TList (apply s a)
apply _ t          = t

ftv (TVar v)  = [v]
ftv (a :-> b) = ftv a `union` ftv b
ftv (TList a) = ftv a
ftv _         = []

unify t u = zonk t >>- \t -> zonk u >>- \u -> go t u
  where
    go a b | a == b = unit ()
    go (TVar v) b
      | v `elem` ftv b = failWith $ "infinite type: " ++ pretty (TVar v :-> b)
      | otherwise      = Infer $ \(n, s) -> Right ((), (n, (v, b) : s))
    go a b@TVar{} = go b a
    go (a :-> b) (c :-> d) = unify a c >>- \() -> unify b d
    go (TList a) (TList b) = unify a b
    go a b = failWith $ unwords ["cannot match", show a, "with", show b]

each _ []     = unit []
each f (x:xs) = f x >>- \y -> each f xs >>- \ys -> unit (y:ys)

infer env expr = case expr of
  Num _ -> unit TInt
  Var x | Just (Forall vs t) <- lookup x env ->
            each (const fresh) vs >>- \us -> unit (apply (zip vs us) t)
        | otherwise -> failWith ("unbound: " ++ show x)
  f :@ a -> infer env f >>- \tf ->
            infer env a >>- \ta ->
            fresh       >>- \r  ->
            unify tf (ta :-> r) >>- \_ ->
            zonk r
  Lam x b -> fresh >>- \a -> infer ((x, Forall [] a) : env) b >>- \r -> zonk (a :-> r)
  Let x a b -> infer env a >>- zonk >>- \t ->
    each zonk [s | (_, Forall _ s) <- env] >>- \ts ->
    infer ((x, Forall (ftv t \\ concatMap ftv ts) t) : env) b

pretty t = go False t ""
  where
    names = zip (nub (ftv t)) ['a'..]
    go _ (TVar v)  = showChar (fromJust (lookup v names))
    go p (a :-> b) = showParen p $ go True a . showString " -> " . go False b
    go _ (TList a) = ('[' :) . go False a . (']' :)
    go _ other     = showString . tail . show $ other

builtins = [ ("cons", Forall [-1] (a :-> TList a :-> TList a))
           , ("nil", Forall [-1] (TList a)), ("zero", Forall [] (TInt :-> TBool)) ]
  where a = TVar (-1)

main = mapM_ (putStrLn . either ("error: " ++) (pretty . fst) . flip runInfer (0, []) . infer builtins)
  [ Lam "f" $ Lam "g" $ Lam "x" $ Var "f" :@ Var "x" :@ (Var "g" :@ Var "x")
  , Let "id" (Lam "x" (Var "x")) (Var "id" :@ Var "zero" :@ (Var "id" :@ Num 1))
  , Lam "x" (Var "x" :@ Var "x")
  , Var "cons" :@ Var "zero" :@ (Var "cons" :@ Num 1 :@ Var "nil")
  , Lam "x" (Var "cons" :@ Var "x" :@ Var "nil")
  , Var "y" ]
