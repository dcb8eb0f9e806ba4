-- Optional values. The functions are those of the typed library.
module Data.Maybe
  ( Maybe (..), maybe, isJust, isNothing, fromJust, fromMaybe
  , listToMaybe, maybeToList, catMaybes, mapMaybe ) where

data Maybe a = Nothing | Just a
