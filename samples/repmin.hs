-- Repmin: every leaf becomes the tree's minimum, in a single pass that is given its own result.
-- The new tree is built before `least` is known. `:break force least` and `c` show that only
-- the printer needs it, at the first leaf.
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
