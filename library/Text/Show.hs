-- Turning values into text.
module Text.Show
  ( ShowS, Show (showsPrec, show, showList), shows, showChar, showString, showParen, showListWith
  ) where

import Base
