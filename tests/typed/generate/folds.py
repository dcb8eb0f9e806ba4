"""Random calls of Foldable and Traversable, at the Prelude's types and through their defaults."""

from harness import Area, Type, Values

area = Area(
    "folds",
    """
import Data.Foldable
import Data.Traversable

-- One instance gives only foldMap, and the other only foldr.
data Tree a = Leaf | Node (Tree a) a (Tree a)

instance Functor Tree where
  fmap = fmapDefault

instance Foldable Tree where
  foldMap _ Leaf = mempty
  foldMap f (Node left x right) = foldMap f left <> f x <> foldMap f right

instance Traversable Tree where
  traverse _ Leaf = pure Leaf
  traverse f (Node left x right) = Node <$> traverse f left <*> f x <*> traverse f right

instance Probe a => Probe (Tree a) where
  probe Leaf = putStr "Leaf"
  probe (Node left x right) = cell "Node" [part left, part x, part right]

newtype Chain a = Chain [a]

instance Foldable Chain where
  foldr f end (Chain list) = foldr f end list
""",
)


def tree(values: Values, element: Type) -> str:
    if values.rng.random() < 0.55:
        return "Leaf"
    subtree = Type("Tree", (element,))
    return f"(Node {values.of(subtree)} {values.of(element)} {values.of(subtree)})"


area.define("Tree", tree)
area.define("Chain", lambda values, a: f"(Chain {values.list_of(a)})")

FOLDS = [
    *(f"{name} <Int>" for name in "toList null length maximum minimum sum product".split()),
    *(f"fold{way} {{Int -> Int -> Int}} {{Int}} <Int>" for way in "r r' l l'".split()),
    *(f"{name} {{Int -> Int -> Int}} <Int>" for name in "foldr1 foldl1".split()),
    *(f"{name} {{Int -> [Int]}} <Int>" for name in "foldMap foldMap' concatMap".split()),
    *(f"{name} {{Int -> Bool}} <Int>" for name in "any all find".split()),
    *(f"{name} {{Int -> Int -> Ordering}} <Int>" for name in "maximumBy minimumBy".split()),
    *(f"{name} {{Int -> Int -> Maybe Int}} {{Int}} <Int>" for name in "foldlM foldrM".split()),
    *(f"{name} {{Int -> ([Int], Int)}} <Int>" for name in "traverse_ mapM_".split()),
    *(f"{name} <(Maybe Int)>" for name in "asum msum sequenceA_ sequence_".split()),
    *("fold <[Int]>", "concat <[Int]>", "and <Bool>", "or <Bool>"),
    *("elem {Int} <Int>", "notElem {Int} <Int>", "for_ <Int> {Int -> Either Int ()}"),
]
TRAVERSALS = [
    "traverse {Int -> Maybe Int} <Int>",
    "for <Int> {Int -> ([Int], Bool)}",
    "mapM {Int -> Either Int Bool} <Int>",
    "sequenceA <[Bool]>",
    "sequence <(Maybe Int)>",
    "mapAccumL {Int -> Int -> (Int, Bool)} {Int} <Int>",
    "mapAccumR {Int -> Int -> (Int, Bool)} {Int} <Int>",
    "fmapDefault {Int -> Bool} <Int>",
    "foldMapDefault {Int -> [Int]} <Int>",
]


def call(template: str, container: str) -> None:
    """In a template, `<Int>` is a container of Int."""
    before, rest = template.split("<", 1)
    element, after = rest.split(">", 1)
    area.calls(before + "{" + container.replace("_", element) + "}" + after, count=1)


OTHERS = ["[_]", "Maybe _", "Either Bool _", "(Bool, _)"]
for fold in FOLDS:
    for container in ["Tree _", "Chain _", *area.rng.sample(OTHERS, 2)]:
        call(fold, container)
for traversal in TRAVERSALS:
    for container in ["Tree _", *OTHERS]:
        call(traversal, container)
area.write()
