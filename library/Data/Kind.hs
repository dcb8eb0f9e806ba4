-- The names of kinds, for kind signatures.
module Data.Kind (Type, Constraint) where

data Type

data Constraint
