-- Truth values.
module Data.Bool (Bool (..), (&&), (||), not, otherwise, bool) where

bool :: a -> a -> Bool -> a
bool onFalse onTrue b = if b then onTrue else onFalse
