{-# LANGUAGE UnicodeSyntax #-}
import Data.Char (toLower, isAlpha, isPunctuation, toUpper)
import Data.List

text = unlines
  [ "Für Élise: the cat, the hat, and the café."
  , ""
  , "\tAnd THE hat -- again!"
  ]

naïve ∷ String → [(Int, String)]
naïve = sortBy (flip compare) . map (\ws → (length ws, head ws)) . group . sort . words . clean
  where clean s = [toLower c | c ← s, not (isPunctuation c)]

bar (n, w) = w ++ replicate (8 - length w) ' ' ++ ['*' | _ <- [1 .. n]]

main = do
  putStr . unlines . map bar . take 3 $ naïve text
  print (map toUpper <$> filter (any (> 'z')) (words text))
  print (length (lines text), transpose ["abc", "de", "f"])
