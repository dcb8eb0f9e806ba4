-- Instances of Show and Read that a program writes by hand, inside derived and library ones.
import Control.DeepSeq
import Control.Exception
import Data.Char
import Text.Read
import Text.Show

data Bit = O | I

instance Show Bit where
  show O = "0"
  show I = "1"
  showList bits = showString "0b" . showString (concatMap show bits)

instance Read Bit where
  readsPrec _ text = [(if c == '0' then O else I, rest) | c : rest <- [text], c `elem` "01"]

-- `print` goes by `show`, and a container by `showsPrec`.
data Twofold = Twofold

instance Show Twofold where
  show _ = "by show"
  showsPrec d _ = showString "by showsPrec " . shows d

data Sum = Number' Int | Sum :+ Sum deriving Show

infixr 5 :+

instance Read Sum where
  readPrec = parens (number +++ addition)
    where
      number = Number' <$> step readPrec
      addition = prec 5 $ do
        left <- step readPrec
        Symbol "+" <- lexP
        (left :+) <$> readPrec
  readListPrec = readListPrecDefault

instance NFData Sum where
  rnf (Number' n) = rnf n
  rnf (a :+ b) = a `deepseq` rnf b

newtype Word' = Word' String deriving Show

instance Read Word' where
  readPrec = Word' <$> letters
    where
      letters = (do { c <- get; if isAlpha c then (c :) <$> letters else pfail }) <++ pure ""

data Byte = Byte [Bit] Twofold deriving Show

attempt :: a -> IO ()
attempt x = (evaluate x >> putStrLn "fine") `catch` \(ErrorCall message) -> putStrLn message

main :: IO ()
main = do
  print ""
  print [[], "a"]
  print ([] :: [Bit], [I, O], Just [[I]], Byte [O] Twofold)
  print Twofold
  print [Twofold]
  putStrLn (showListWith (showParen True . shows) "ab" "")
  print (read "[1,0]" :: [Bit], read "1 + 2 + 3" :: Sum, reads "1 + 2" :: [(Sum, String)])
  print (reads "abc def" :: [(Word', String)], readMaybe "1 +" :: Maybe Sum)
  print (take 9 (show [1 :: Int ..]), take 9 (show (cycle "ab")))
  attempt (read "1 2" :: Int)
  attempt (force [Just (Number' 1 :+ Number' (error "deep"))])
  attempt (const () $!! (1 :: Int, "two", [Left 3.0 :: Either Double ()]))
