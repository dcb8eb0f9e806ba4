-- Repmin: one pass that is given its own result.
-- Every leaf becomes the minimum, and the tree is built before that is
-- known: `:break force least` and `c` stop when the printer first needs it.
data Tree = Leaf Integer | Fork Tree Tree deriving Show

repmin :: Tree -> Tree
repmin tree = replaced
  where
    (replaced, least) = walk tree

    walk (Leaf n) = (Leaf least, n)
    walk (Fork left right) = (Fork left' right', min a b)
      where
        (left', a) = walk left
        (right', b) = walk right

main = print (repmin (Fork (Fork (Leaf 5) (Leaf 3)) (Leaf 8)))
