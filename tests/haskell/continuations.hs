-- Continuations, Church encodings and functions kept in data.
newtype Cont r a = Cont { runCont :: (a -> r) -> r }
newtype State s a = State { runState :: s -> (a, s) }
newtype Rec a = In { out :: Rec a -> a }
ret a = Cont ($ a)
m `bind` k = Cont $ \c -> runCont m $ \a -> runCont (k a) c
callCC f = Cont $ \c -> runCont (f $ \a -> Cont $ \_ -> c a) c
reset m = ret $ runCont m id
shift f = Cont $ \k -> runCont (f k) id
y f = (\x -> f (out x x)) (In (\x -> f (out x x)))
prod xs = flip runCont id $ callCC $ \k ->
  let go [] = ret 1
      go (0:_) = k 0
      go (x:r) = go r `bind` (ret . (x *))
  in go xs
-- The state flows backwards.
m `back` k = State $ \s -> let (a, s'') = runState m s'
                               (b, s')  = runState (k a) s
                           in (b, s'')
get = State $ \s -> (s, s)
put s = State $ const ((), s)
modify f = State $ \s -> ((), f s)
done a = State ((,) a)
fibs = fst . flip runState [] $ get `back` \fs -> modify (scanl (+) 0) `back` \_ -> put (1 : fs) `back` \_ -> done fs
data Free a = Pure a | Say String (Free a) | Ask (Int -> Free a)
interp _ (Pure a) = print a
interp is (Say s k) = putStrLn s >> interp is k
interp (i:is) (Ask k) = do
  putStr "> " ; print i
  interp is $ k i
main = do
  print $ prod [1,2,0,undefined]
  print $ runCont (reset (shift (\k -> ret (k (k 1))) `bind` \x -> ret (x + 10))) (* 2)
  print $ y (\f n -> if n == 0 then 1 else n * f (n-1)) 20
  print $ take 12 fibs
  interp [3, 4] $ Say "a?" $ Ask $ \a -> Say "b?" $ Ask $ \b -> Pure $ a * b
  print $ ($ 3) <$> [(+1), (*2), subtract 1, (2^), (^2), negate]
  print $ zipWith ($) [max 1, min 1] [5, 5]
  print $ (+) 1 $ (*) 2 $ 3
  print $ - 3
  print $ 1 + 2 `seq` id $ 4
  print $ uncurry (+) . (\x -> (x, x)) $ 2
  (print $) 1
  print $! 1 + 2
