"""Random calls of the array modules: lazy and unboxed, immutable and mutable."""

from harness import Area, Type, Values

area = Area(
    "arrays",
    """
import Control.Monad.ST
import qualified Data.Array as A
import Data.Array.IO
import Data.Array.ST
import Data.Array.Unboxed
import Data.Foldable

instance (Ix i, Probe i, Probe e) => Probe (Array i e) where
  probe a = cell "Array" [part (bounds a), part (elems a)]

instance (Ix i, Probe i, Probe e, IArray UArray e) => Probe (UArray i e) where
  probe a = cell "UArray" [part (bounds a), part (elems a)]

type Lazy = Array Int Int
type Strict = UArray Int Int
type Bounds = (Int, Int)

boxed :: Lazy -> IO (IOArray Int Int)
boxed = thaw

unboxed :: Strict -> IO (IOUArray Int Int)
unboxed = thaw
""",
    pragmas="FlexibleContexts, UndecidableInstances",
)


def bounds(values: Values) -> str:
    return values.rng.choice(["(0, 2)", "(0, 3)", "(-1, 5)", "(-1, 5)", "(1, 1)", "(1, 0)"])


def array(values: Values) -> str:
    return f"(listArray {values.of('Bounds')} {values.list_of(Type('Int'))})"


area.define("Bounds", bounds)
area.define("Lazy", array)
area.define("Strict", array)

area.calls(
    "A.array {Bounds} {[(Int, Int)]}",
    "A.listArray {((Bool, Int), (Bool, Int))} {[Char]}",
    "A.accumArray {Int -> Bool -> Int} {Int} {Bounds} {[(Int, Bool)]}",
    "{Lazy} A.! {Int}",
    "{Lazy} A.// {[(Int, Int)]}",
    "A.accum {Int -> Int -> Int} {Lazy} {[(Int, Int)]}",
    "A.ixmap {Bounds} {Int -> Int} {Lazy}",
    "A.assocs {Lazy}",
    "A.elems {Lazy}",
    "A.indices {Lazy}",
    "A.listArray {!(Char, Char)} {![Int]} A.! {Char}",
    "A.listArray {!(Integer, Integer)} {![Int]} A.! {Integer}",
    "fmap {Int -> Bool} {Lazy}",
    "traverse {Int -> Maybe Int} {Lazy}",
    "foldr {Int -> Int -> Int} {Int} {Lazy}",
    "foldl {Int -> Int -> Int} {Int} {Lazy}",
    "foldl' {Int -> Int -> Int} {Int} {Lazy}",
    "foldr' {Int -> Int -> Int} {Int} {Lazy}",
    "foldr1 {Int -> Int -> Int} {Lazy}",
    "foldl1 {Int -> Int -> Int} {Lazy}",
    "(\\a -> (length a, null a, sum a, maximum a)) {Lazy}",
)

for kind in ("Lazy", "Strict"):
    templates = [
        "array {Bounds} {[(Int, Int)]} :: KIND",
        "listArray {Bounds} {[Int]} :: KIND",
        "accumArray {Int -> Bool -> Int} {Int} {Bounds} {[(Int, Bool)]} :: KIND",
        "{KIND} ! {Int}",
        "{KIND} // {[(Int, Int)]}",
        "accum {Int -> Int -> Int} {KIND} {[(Int, Int)]}",
        "amap {Int -> Bool} {KIND}",
        "ixmap {Bounds} {Int -> Int} {KIND}",
        "assocs {KIND}",
        "{KIND} == {KIND}",
        "compare {KIND} {KIND}",
        "Shown (Just {KIND})",
        "Shown (showsPrec 10 {!KIND} [])",
        "read (show {!KIND}) :: KIND",
    ]
    area.calls(*(template.replace("KIND", kind) for template in templates), count=1)

for kind, thawed, mutable in (("Lazy", "boxed", "IOArray"), ("Strict", "unboxed", "IOUArray")):
    templates = [
        "(newArray {Bounds} {Int} :: IO (MUTABLE Int Int)) >>= getAssocs",
        "(newListArray {Bounds} ({[Double]} ++ repeat 7) :: IO (MUTABLE Int Double)) >>= getElems",
        "THAWED {KIND} >>= getBounds",
        "THAWED {KIND} >>= \\a -> fmap Just (readArray a {Int})",
        "THAWED {KIND} >>= \\a -> writeArray a {Int} {Int} >> getElems a",
        "THAWED {KIND} >>= mapArray {Int -> Char} >>= getElems",
        "THAWED {KIND} >>= mapIndices {Bounds} {Int -> Int} >>= getElems",
        "THAWED {KIND} >>= freeze :: IO Lazy",
        "THAWED {KIND} >>= freeze :: IO Strict",
    ]
    for old, new in (("KIND", kind), ("THAWED", thawed), ("MUTABLE", mutable)):
        templates = [template.replace(old, new) for template in templates]
    area.calls(*templates, count=1, checker="checkIO")

# GHC leaves an unboxed element that is never given as it finds it in memory, so only these lack one.
area.calls(
    "(newArray_ {Bounds} :: IO (IOArray Int Bool)) >>= getElems",
    "(newListArray {Bounds} {[Char]} :: IO (IOArray Int Char)) >>= getElems",
    checker="checkIO",
)
area.calls(
    "runSTArray (thaw {Strict} >>= \\a -> writeArray a {Int} {Int} >> return a)",
    "runSTUArray (thaw {Lazy} >>= \\a -> writeArray a {Int} {Int} >> return a)",
)
area.write()
