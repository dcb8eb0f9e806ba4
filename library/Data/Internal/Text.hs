-- How a container is shown and read: as `fromList` and the list of its elements.
module Data.Internal.Text (showsAsList, readsAsList) where

showsAsList :: Show e => Int -> [e] -> ShowS
showsAsList precedence elements =
  showParen (precedence > 10) (showString "fromList " . shows elements)

readsAsList :: Read e => ([e] -> container) -> Int -> ReadS container
readsAsList build precedence = readParen (precedence > 10) $ \text ->
  [(build elements, rest) | ("fromList", list) <- lex text, (elements, rest) <- reads list]
