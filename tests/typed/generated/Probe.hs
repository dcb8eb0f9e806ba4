{-# LANGUAGE ScopedTypeVariables #-}
-- Prints a value piece by piece, so that a failure in one part does not hide the others. Two
-- libraries that print the same for partial arguments agree in laziness as well as in values.
--
-- A part that needs `bottom` is printed as `_`, and one that fails otherwise as `<message>`.
module Probe (Probe (..), Shown (..), bottom, check, checkIO, cell, part) where

import Control.Exception

-- The undefined parts of arguments.
bottom :: a
bottom = errorWithoutStackTrace "bottom"

class Probe a where
  -- Prints a value that has been evaluated as far as its outermost constructor.
  probe :: a -> IO ()

-- Prints one case on one line, after its number.
check :: Probe a => Int -> a -> IO ()
check number x = checkIO number (return x)

-- The same for the result of an action.
checkIO :: Probe a => Int -> IO a -> IO ()
checkIO number action = putStr (show number ++ " ") >> attempt action part >> putStrLn ""

-- Evaluates and prints a value, or prints its failure.
part :: Probe a => a -> IO ()
part x = attempt (evaluate x) probe

attempt :: IO a -> (a -> IO ()) -> IO ()
attempt action continue = try action >>= either failure continue
  where
    failure (e :: SomeException) = case takeWhile (/= '\n') (show e) of
      "bottom" -> putStr "_"
      message -> putStr ("<" ++ message ++ ">")

-- Prints a constructor and its fields, as in `probe (Just x) = cell "Just" [part x]`.
cell :: String -> [IO ()] -> IO ()
cell name fields = putStr ('(' : name) >> mapM_ (putStr " " >>) fields >> putStr ")"

-- A value to print by its Show instance, as far as that gets.
newtype Shown a = Shown a

instance Show a => Probe (Shown a) where
  probe (Shown x) = go (show x)
    where
      go text = attempt (evaluate text) $ \rest -> case rest of
        [] -> return ()
        c : cs -> attempt (evaluate c) (\letter -> putChar letter >> go cs)

instance Probe () where probe = putStr . show
instance Probe Bool where probe = putStr . show
instance Probe Ordering where probe = putStr . show
instance Probe Char where probe = putStr . show
instance Probe Int where probe = putStr . show
instance Probe Integer where probe = putStr . show
instance Probe Word where probe = putStr . show
instance Probe Float where probe = putStr . show
instance Probe Double where probe = putStr . show

-- Only the first elements are printed, because the list may be endless. It ends in `]` if it is
-- whole, in `..` if it goes on, and in its failure if it is partial.
instance Probe a => Probe [a] where
  probe list = putStr "[" >> go (8 :: Int) list
    where
      go _ [] = putStr "]"
      go 0 _ = putStr ".."
      go room (x : xs) = part x >> putStr "," >> attempt (evaluate xs) (go (room - 1))

instance Probe a => Probe (Maybe a) where
  probe = maybe (putStr "Nothing") (\x -> cell "Just" [part x])

instance (Probe a, Probe b) => Probe (Either a b) where
  probe = either (\x -> cell "Left" [part x]) (\y -> cell "Right" [part y])

instance (Probe a, Probe b) => Probe (a, b) where
  probe (a, b) = cell "," [part a, part b]

instance (Probe a, Probe b, Probe c) => Probe (a, b, c) where
  probe (a, b, c) = cell "," [part a, part b, part c]

instance (Probe a, Probe b, Probe c, Probe d) => Probe (a, b, c, d) where
  probe (a, b, c, d) = cell "," [part a, part b, part c, part d]
