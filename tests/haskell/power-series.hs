-- Formal power series with integer coefficients, as streams.
infixl 6 .+
infixl 7 .*

(f:fs) .+ (g:gs) = f+g : fs .+ gs
fs     .+ []     = fs
[]     .+ gs     = gs

(f:fs) .* gg@(g:gs) = f*g : (map (f*) gs .+ fs .* gg)
_      .* _         = []

catalan = 1 : catalan .* catalan
pascal  = iterate (.* [1,1]) [1]

thueMorse = 0 : tail (concatMap (\x -> [x, 1-x]) thueMorse)

kolakoski = 1 : 2 : drop 2 (concat . zipWith replicate kolakoski . cycle $ [1, 2])

main = do
    print $ take 12 catalan
    mapM_ (putStrLn . unwords . map show) $ take 6 pascal
    print $ take 16 thueMorse
    print $ take 20 kolakoski
