import Data.List (nub, union, (\\), transpose)

infixr 3 :&&:
infixr 2 :||:
infixr 1 :=>:, -->

data Prop = T | F | V Char | Not Prop | Prop :&&: Prop | Prop :||: Prop | Prop :=>: Prop
  deriving (Eq, Ord, Show)

(-->) :: Bool -> Bool -> Bool
True --> False = False
_    --> _     = True

vars :: Prop -> [Char]
vars (V c) = [c]
vars (Not p) = vars p
vars (p :&&: q) = vars p `union` vars q
vars ((:||:) p q) = vars p `union` vars q
vars (p :=>: q) = nub $ vars p <> vars q
vars _ = []

holds true = go where
  go T = True; go F = False
  go (V c) = c `elem` true
  go (Not p) = not $ go p
  go (p :&&: q) = go p && go q
  go (p :||: q) = go p || go q
  go (p :=>: q) = go p --> go q

subsets = foldr (\x r -> r ++ map (x:) r) [[]]
tautology p = all (`holds` p) . subsets $ vars p

[p, q, r] = map V "pqr"

main = mapM_ report [ (p :=>: q) :&&: (q :=>: r) :=>: p :=>: r
                    , p :||: Not (q :&&: T), ((p :=>: q) :=>: p) :=>: p ]
  where report x = do putStr (show x)
                      putStr " is "
                      if tautology x then putStrLn "valid" else do
                        let Just s = lookup False [(holds s x, s) | s <- subsets (vars x)]
                        putStrLn ("false when only " ++ s ++ " holds")
