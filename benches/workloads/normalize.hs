-- normalize.lam for the peers: the same term, normalized by evaluation.
data Term = Lam String (Term -> Term) | Var String | App Term Term

infixl 9 %
(%) :: Term -> Term -> Term
Lam _ body % argument = body argument
inert % argument = App inert argument

write :: Term -> String
write (Lam name body) = "\\" ++ name ++ "." ++ write (body (Var name))
write (Var name) = name
write (App function (Var name)) = write function ++ " " ++ name
write (App function argument) = write function ++ " (" ++ write argument ++ ")"

three = Lam "f" (\f -> Lam "x" (\x -> f % (f % (f % x))))
four = Lam "f" (\f -> Lam "x" (\x -> f % (f % (f % (f % x)))))
times = Lam "m" (\m -> Lam "n" (\n -> Lam "f" (\f -> m % (n % f))))
predecessor = Lam "n" (\n -> Lam "f" (\f -> Lam "x" (\x ->
  n % Lam "g" (\g -> Lam "h" (\h -> h % (g % f))) % Lam "u" (\u -> x) % Lam "u" (\u -> u))))
minus = Lam "m" (\m -> Lam "n" (\n -> n % predecessor % m))
twelve = times % three % four
big = times % twelve % (times % twelve % twelve)

main = putStrLn (write (minus % big % (minus % big % three)))
