import Data.Char (chr, ord)

data Tape = Tape [Int] !Int [Int]
data Cmd = L | R | Inc Int | Out | Loop [Cmd] deriving (Show)

parse :: String -> ([Cmd], String)
parse [] = ([], [])
parse (']':s) = ([], s)
parse ('[':s) = let (body, s') = parse s; (cs, s'') = parse s' in (Loop body : cs, s'')
parse (c:s) = maybe id (\k ~(cs, r) -> (k : cs, r)) (lookup c simple) (parse s)
  where simple = zip "<>+-." [L, R, Inc 1, Inc (-1), Out]

exec :: [Cmd] -> (Tape -> String) -> Tape -> String
exec [] k t = k t
exec all@(c:cs) k t@(Tape ls x rs) =
  case c of
    L | l:ls' <- ls -> continue (Tape ls' l (x:rs))
    R | r:rs' <- rs -> continue (Tape (x:ls) r rs')
    Inc n -> continue (Tape ls ((x + n) `mod` 256) rs)
    Out -> chr x : continue t
    Loop _ | x == 0 -> continue t
    Loop body -> exec body (exec all k) t
  where continue = exec cs k

run source = exec (fst (parse source)) (const "") (Tape zeros 0 zeros) where zeros = 0 : zeros

main = do
  print (fst (parse "+[->]"))
  putStrLn (run "++++++++[>+++++++++<-]>.+.")
  putStrLn (take 10 (run "++++++++[>++++++++<-]>[+.]"))
