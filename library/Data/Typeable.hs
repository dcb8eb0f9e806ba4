-- Casts that succeed only between equal types. Every type is an instance of Typeable.
module Data.Typeable (Typeable, cast) where

import Base
