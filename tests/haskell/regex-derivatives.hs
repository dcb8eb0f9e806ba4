import Data.List
data Re = Zero | One | Sym Char | Alt [Re] | Re `Seq` Re | Star Re deriving (Eq, Ord, Show)
infixr 7 `Seq`
nullable r = case r of { Zero -> False; One -> True; Sym{} -> False
                       ; Alt rs -> any nullable rs; a `Seq` b -> nullable a && nullable b; Star _ -> True }
alt rs = case map head . group . sort $ concat [ case r of Alt xs -> xs; Zero -> []; _ -> [r] | r <- rs ] of
  [] -> Zero
  [r] -> r
  xs -> Alt xs
Zero # _ = Zero
_ # Zero = Zero
One # r = r
r # One = r
a # b = Seq a b
d c (Sym x) | c == x = One
d c (Alt rs) = alt (map (d c) rs)
d c (Seq a b) = alt $ (d c a # b) : [d c b | nullable a]
d c r@(Star a) = d c a # r
d _ _ = Zero
match r = nullable . foldl (flip d) r
states r = go [r] [] where
  go [] seen = reverse seen
  go (s:ss) seen | s `elem` seen = go ss seen
                 | otherwise = go (ss ++ [d c s | c <- "ab"]) (s:seen)
strings = [] : [c:s | s <- strings, c <- "ab"]
main = let r = Star (Alt [Sym 'a', Sym 'b']) `Seq` Sym 'a' `Seq` Sym 'b' in do
  print (take 8 (filter (match r) strings))
  mapM_ print (states r)
