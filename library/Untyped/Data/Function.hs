-- Combinators on functions. The definitions are those of the typed library.
module Data.Function (id, const, (.), flip, ($), (&), on, fix) where

infixl 1 &
infixl 0 `on`
