{-# LANGUAGE ExistentialQuantification, ScopedTypeVariables #-}
-- What can be caught, by which handler, and in what order clean-ups run.
import Control.Applicative ((<|>))
import Control.Exception
import Data.IORef
import Data.Typeable

data Problem = TooBig Int | Missing String deriving (Eq, Show)

instance Exception Problem

-- A hierarchy of two levels.
data AnyParse = forall e. Exception e => AnyParse e

instance Show AnyParse where
  show (AnyParse e) = "parse: " ++ show e

instance Exception AnyParse

data BadToken = BadToken deriving Show

instance Exception BadToken where
  toException = toException . AnyParse
  fromException some = fromException some >>= \(AnyParse e) -> cast e

kind :: a -> IO ()
kind x = (evaluate x >> putStrLn "value") `catches`
  [ Handler (\(ErrorCall message) -> putStrLn ("error " ++ message))
  , Handler (\(e :: ArithException) -> print e)
  , Handler (\(PatternMatchFail _) -> putStrLn "no match")
  , Handler (\(e :: Problem) -> print e)
  , Handler (\(e :: AnyParse) -> print e)
  , Handler (\(e :: AssertionFailed) -> putStrLn "assertion")
  ]

partial :: Maybe Int -> Int
partial (Just n) | n > 0 = n

main :: IO ()
main = do
  kind (error "boom")
  kind (head [])
  kind (Just undefined)
  mapM_ (\f -> kind (f 1 (0 :: Int))) [div, mod, quot, rem]
  kind (2 ^ 70 `div` (0 :: Integer))
  kind (minBound `div` (-1 :: Int))
  kind (partial Nothing)
  kind (partial (Just 0))
  kind (case "a" of [] -> ())
  kind (let Just n = Nothing :: Maybe Int in n)
  kind ((\(Left n) -> n) (Right ()))
  kind (throw (TooBig 3))
  kind (throw BadToken)
  kind (assert False ())
  kind (mapException (\(e :: ArithException) -> Missing (show e)) (1 `div` 0))

  -- A value that has failed fails again, also from deep inside a recursion.
  let shared = foldr (+) (throw (Missing "end")) [1 .. 3000 :: Int]
  kind shared >> kind (shared + 1)

  -- An exception passes the handlers that do not want it, and the writes before it stay.
  trail <- newIORef []
  let note word = modifyIORef trail (word :)
  result <- try $ bracket (note "open" >> return 7) (\_ -> note "close") $ \n ->
    handle (\(e :: ArithException) -> note "wrong" >> return 0)
      ((note "use" >> throwIO (TooBig n)) `finally` note "finally")
  print (result :: Either Problem Int)
  bracketOnError (note "a") (\_ -> note "never") (\_ -> note "b")
  readIORef trail >>= print . reverse

  tryJust (\e -> if e == TooBig 1 then Just "one" else Nothing) (throwIO (TooBig 1) :: IO ())
    >>= print
  (throwIO (TooBig 2) `catch` \(TooBig n) -> throwIO (TooBig (n + 1))) `catch` \(e :: Problem) ->
    print e
  (fail "first" <|> return "second") >>= putStrLn
  try (do { Just x <- return Nothing; x }) >>= either (\(e :: IOException) -> putStrLn "fail") return
  try (ioError (userError "mine")) >>= either (\(e :: SomeException) -> print e) return
  print (cast 'x' :: Maybe Char, cast [True] :: Maybe String)
