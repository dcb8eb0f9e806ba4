-- Strings, and the class of types that a string can stand for.
module Data.String (String, IsString (..), lines, words, unlines, unwords) where

import Data.Functor.Const
import Data.Functor.Identity

class IsString a where
  fromString :: String -> a

instance IsString [Char] where
  fromString text = text

instance IsString a => IsString (Identity a) where
  fromString text = Identity (fromString text)

instance IsString a => IsString (Const a b) where
  fromString text = Const (fromString text)
