-- Random calls of the library, which a script in ../generate/ wrote.
import Probe
import Data.Int
import Data.Word
import Numeric
import Text.Printf

type Numeral = String
type IntegerFormat = String
type FloatFormat = String
type TextFormat = String


type Small = Int
type Count = Int

main :: IO ()
main = sequence_ cases

cases :: [IO ()]
cases =
  [ check 1 (Shown (printf ("<%#12.1Lx>" :: IntegerFormat) ((-32769) :: Word16) :: String))
  , check 2 (Shown (printf ("<%.4s>" :: IntegerFormat) (1 :: Integer) :: String))
  , check 3 (Shown (printf ("<%+#12lu>" :: IntegerFormat) (2 :: Int) :: String))
  , check 4 (Shown (printf ("<% +.0d>" :: FloatFormat) ((-2.787848454196429e+16) :: Float) :: String))
  , check 5 (Shown (printf ("<%+12.0E>" :: FloatFormat) (94296781.36 :: Double) :: String))
  , check 6 (Shown (printf ("<%- 3.4v>" :: TextFormat) ('Z' :: Char) :: String))
  , check 7 (Shown (printf ("<%12.d>" :: TextFormat) (['Z', ' ', '7'] :: String) :: String))
  , check 8 (Shown (reads ("." :: Numeral) :: [(Double, String)]))
  , check 9 (Shown (reads ("10xNaN " :: Numeral) :: [(Int, String)]))
  , check 10 (Shown (printf ("<%#3.1o>" :: IntegerFormat) (31120 :: Word16) :: String))
  , check 11 (Shown (printf ("<%+.4s>" :: IntegerFormat) (0 :: Int8) :: String))
  , check 12 (Shown (printf ("<%-.4d>" :: IntegerFormat) ((-1308206763230589186986769038858861800532) :: Integer) :: String))
  , check 13 (Shown (printf ("<%12.0E>" :: FloatFormat) ((-1068570213613568.0) :: Float) :: String))
  , check 14 (Shown (printf ("<%+3.4e>" :: FloatFormat) (3.012577618375878e+113 :: Double) :: String))
  , check 15 (Shown (printf ("<% 3s>" :: TextFormat) (' ' :: Char) :: String))
  , check 16 (Shown (printf ("<%#3.0c>" :: TextFormat) (['Z'] :: String) :: String))
  , check 17 (Shown (reads ("e25" :: Numeral) :: [(Int, String)]))
  , check 18 (Shown (reads ("(" :: Numeral) :: [(Double, String)]))
  , check 19 (Shown (printf ("<%-12.0x>" :: IntegerFormat) ((-16) :: Int8) :: String))
  , check 20 (Shown (printf ("<%#+.1Lx>" :: IntegerFormat) (2 :: Integer) :: String))
  , check 21 (Shown (printf ("<%-3.0b>" :: IntegerFormat) (9223372036854775808 :: Int) :: String))
  , check 22 (Shown (printf ("<% .4e>" :: FloatFormat) ((-6.287805994583727e+173) :: Double) :: String))
  , check 23 (Shown (printf ("<%#+3.0v>" :: FloatFormat) (4.899897550046704e-30 :: Float) :: String))
  , check 24 (Shown (printf ("<%-12s>" :: TextFormat) (['Z', '7', '\n'] :: String) :: String))
  , check 25 (Shown (printf ("<%-+.s>" :: TextFormat) ('a' :: Char) :: String))
  , check 26 (Shown (reads (")ff-" :: Numeral) :: [(Int, String)]))
  , check 27 (Shown (reads ("907" :: Numeral) :: [(Double, String)]))
  , check 28 (Shown (printf ("<%.4o>" :: IntegerFormat) ((-9) :: Int8) :: String))
  , check 29 (Shown (printf ("<%-#3.d>" :: IntegerFormat) (5881022158256316552 :: Int) :: String))
  , check 30 (Shown (printf ("<%3.d>" :: IntegerFormat) (0 :: Word16) :: String))
  , check 31 (Shown (printf ("<%3d>" :: FloatFormat) ((-(0/0)) :: Double) :: String))
  , check 32 (Shown (printf ("<%# 3.4d>" :: FloatFormat) (1e23 :: Float) :: String))
  , check 33 (Shown (printf ("<%.0c>" :: TextFormat) (['Z', 'b', 'a'] :: String) :: String))
  , check 34 (Shown (printf ("<%12.4v>" :: TextFormat) ('7' :: Char) :: String))
  , check 35 (Shown (reads (")9070xe-" :: Numeral) :: [(Double, String)]))
  , check 36 (Shown (reads ("251NaN" :: Numeral) :: [(Int, String)]))
  , check 37 (Shown (let p = (Nothing :: Maybe Small); x = (0.31803494817137345 :: Float) in [f p x "" | f <- [showEFloat, showFFloat, showGFloat]]))
  , check 38 (Shown (let p = (Nothing :: Maybe Small); x = (2.7649878584986425 :: Double) in [f p x "" | f <- [showEFloat, showFFloat, showGFloat]]))
  , check 39 (Shown (let p = ((Just (-2)) :: Maybe Small); x = (0.067 :: Float) in [f p x "" | f <- [showFFloatAlt, showGFloatAlt]]))
  , check 40 (Shown (let p = ((Just (8)) :: Maybe Small); x = (0.5 :: Double) in [f p x "" | f <- [showFFloatAlt, showGFloatAlt]]))
  , check 41 (Shown (let x = ((1/0) :: Double) in (showFloat x "", showHFloat x "", showSigned showFloat 7 x "")))
  , check 42 (Shown (let x = (0.6961880730300416 :: Float) in (showFloat x "", showHFloat x "", showSigned showFloat 7 x "")))
  , check 43 (Shown (floatToDigits (2 + abs (toInteger ((4) :: Small))) (abs (2.2250961995283607 :: Float))))
  , check 44 (Shown (floatToDigits (2 + abs (toInteger ((4) :: Small))) (abs (1.507306672465821 :: Double))))
  , check 45 (Shown (readFloat ("25" :: Numeral) :: [(Double, String)]))
  , check 46 (Shown (readFloat ("00" :: Numeral) :: [(Float, String)]))
  , check 47 (Shown (printf "%*.*f|%s%%" ((-1) :: Small) ((-1) :: Small) (5431303.64 :: Double) (['b'] :: String) :: String))
  , check 48 (Shown (printf "%*.*f|%s%%" ((7) :: Small) ((2) :: Small) (55.0 :: Float) (['7', ' ', 'a', 'a', 'a'] :: String) :: String))
  , check 49 (Shown (let n = ((-2) :: Integer) in (showHex n "", showOct n "", showInt n "", showIntAtBase 3 ("abc" !!) n "")))
  , check 50 (Shown (let n = ((-2) :: Int) in (showHex n "", showOct n "", showInt n "", showIntAtBase 3 ("abc" !!) n "")))
  , check 51 (Shown ([f ("0e(" :: Numeral) | f <- [readDec, readOct, readHex, readSigned readDec]] :: [[(Int, String)]]))
  , check 52 (Shown ([f ("NaNe-" :: Numeral) | f <- [readDec, readOct, readHex, readSigned readDec]] :: [[(Integer, String)]]))
  , check 53 (Shown (printf "%d and %d" (14 :: Word8) :: String))
  , check 54 (Shown (printf "%d and %d" (81380832026579624403481359253672501427 :: Integer) :: String))
  , check 55 (Shown (printf "%d." (9 :: Integer) ((-603198526264311186669223531899600948060) :: Integer) :: String))
  , check 56 (Shown (printf "%d." ((-9223372036854775809) :: Int) (1 :: Int) :: String))
  ]
