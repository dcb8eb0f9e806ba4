{-# LANGUAGE PatternSynonyms #-}
-- The patterns of Data.Sequence, which also build sequences.
import Data.Sequence (Seq ((:|>)), fromList, pattern Empty, pattern (:<|))
import qualified Data.Sequence as Seq (Seq (..))

isPalindrome :: Eq a => Seq a -> Bool
isPalindrome Empty = True
isPalindrome (_ :<| Empty) = True
isPalindrome (x :<| (middle :|> y)) = x == y && isPalindrome middle

rotate :: Seq a -> Seq a
rotate Seq.Empty = Seq.Empty
rotate (x Seq.:<| xs) = xs Seq.:|> x

main :: IO ()
main = do
  print (map (isPalindrome . fromList) ["", "a", "abba", "abca", "level"])
  print (take 3 (iterate rotate (1 :<| 2 :<| 3 :<| Empty)))
  print (foldr (:<|) Empty "abc", foldl (:|>) Empty "abc")
  let a :<| b :<| _ = fromList [1, 2, undefined]
      _ :|> z = Empty
  print (a + b, const 'k' z)
  print [x | _ :|> x <- map fromList ["ab", "", "c"]]
