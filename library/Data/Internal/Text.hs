-- How a container is shown and read: as `fromList` and the list of its elements.
module Data.Internal.Text (showsAsList, readAsList) where

import Base (Marking, ReadPrec, Show (..), readApplication, readArgument)

showsAsList :: Show e => Marking -> Int -> [e] -> ShowS
showsAsList marking context elements =
  showParen (context > 10) (showString "fromList " . showsMarking marking 11 elements)

readAsList :: Read e => ([e] -> container) -> ReadPrec container
readAsList build = readApplication "fromList" (fmap build readArgument)
