"""Random actions in the monad transformers, alone and in stacks, through the classes of mtl."""

from harness import Area

PREAMBLE = """
import Control.Applicative
import Control.Monad.Cont
import Control.Monad.Except
import Control.Monad.Identity
import Control.Monad.Reader
import Control.Monad.State.Class
import Control.Monad.Trans.Maybe
import Control.Monad.Writer.Class
import qualified Control.Monad.Trans.Cont as C
import qualified Control.Monad.Trans.Except as E
import qualified Control.Monad.Trans.State.Lazy as L
import qualified Control.Monad.Trans.State.Strict as S
import qualified Control.Monad.Trans.Writer.Lazy as L
import qualified Control.Monad.Trans.Writer.Strict as S

instance Probe a => Probe (Identity a) where probe (Identity x) = part x
"""

# The ways to make an action whose result is an Int. `@` stands for a smaller one.
ANY_MONAD = [
    "return {Int}",
    "@ >> @",
    "@ *> @",
    "@ <* @",
    "@ >>= \\x -> if x > 1 then @ else return x",
    "@ >>= \\x -> fmap (const x) @",
    "fmap {Int -> Int} @",
    "{Int} <$ @",
    "{Int -> Int -> Int} <$> @ <*> @",
    "liftA2 {Int -> Int -> Int} @ @",
    "fmap length (replicateM 2 @)",
]

# The further ways that each class gives.
BY_CLASS = {
    "state": [
        "get",
        "gets {Int -> Int}",
        "put {Int} >> @",
        "modify {Int -> Int} >> @",
        "modify' {Int -> Int} >> @",
        "state {Int -> (Int, Int)}",
    ],
    "writer": [
        "tell {![Int]} >> @",
        "tell [{Int}] >> @",
        "writer ({Int}, [{Int}])",
        "fmap (length . snd) (listen @)",
        "fmap fst (listens length @)",
        "censor reverse @",
        "pass (fmap (\\x -> (x, (x :))) @)",
    ],
    "reader": ["ask", "asks {Int -> Int}", "local {Int -> Int} @"],
    "error": ["throwError [{Int}]", "@ `catchError` \\e -> fmap (+ length e) @"],
    "plus": ["mzero", "@ <|> @", "@ `mplus` @"],
    "cont": ["callCC (\\k -> @ >>= \\x -> when (x > 0) (k {Int}) >> @)"],
    "fix": ["fmap (!! 2) (mfix (\\xs -> fmap (: xs) @))"],
}

# Each transformer has its type, how to run it, the classes that it adds, and those that it loses.
TRANSFORMERS = [
    ("L.StateT Int", "L.runStateT @ {Int}", "state", ""),
    ("S.StateT Int", "S.runStateT @ {Int}", "state", ""),
    ("L.WriterT [Int]", "L.runWriterT @", "writer", ""),
    ("S.WriterT [Int]", "S.runWriterT @", "writer", ""),
    ("ReaderT Int", "runReaderT @ {Int}", "reader", ""),
    ("ExceptT [Int]", "runExceptT @", "error plus", ""),
    ("MaybeT", "runMaybeT @", "plus", ""),
    ("IdentityT", "runIdentityT @", "", ""),
    ("ContT String", "runContT @ (return . show)", "cont", "writer error plus fix"),
]

BASES = [("Identity", "fix"), ("Identity", "fix"), ("Either [Int]", "error fix"), ("[]", "plus")]


def action(area: Area, ways: list[str], depth: int) -> str:
    if area.rng.random() < 0.04:
        return "bottom"
    way = area.rng.choice([way for way in ways if depth > 0 or "@" not in way])
    first, *pieces = way.split("@")
    return "(" + first + "".join(action(area, ways, depth - 1) + piece for piece in pieces) + ")"


def stack(area: Area, height: int) -> str:
    """A template that runs a random action in a random stack of transformers."""
    monad, base_classes = area.rng.choice(BASES)
    classes = set(base_classes.split())
    run = "@"
    for name, runner, added, lost in area.rng.sample(TRANSFORMERS, height):
        monad = f"{name} ({monad})"
        classes = classes - set(lost.split()) | set(added.split())
        run = run.replace("@", f"({runner})")
    ways = ANY_MONAD + [way for name in sorted(classes) for way in BY_CLASS[name] * 2]
    return run.replace("@", f"({action(area, ways, 2)} :: {monad} Int)")


area = Area("transformers", PREAMBLE)
for _ in range(40 * area.options.scale):
    for height in (1, 2, 3):
        area.cases.append(("check", area.fill(stack(area, height))))

for v in ("L", "S"):
    counter = f"({v}.state {{Int -> (Int, Int)}} >>= \\x -> {v}.modify' (+ x) >> {v}.gets negate)"
    logger = f"({v}.writer {{(Int, [Int])}} >>= \\x -> {v}.tell [x] >> return {{Int}})"
    area.calls(
        f"{v}.evalState {counter} {{Int}}",
        f"{v}.execState ({v}.withState {{Int -> Int}} {counter}) {{Int}}",
        f"{v}.runState ({v}.mapState (\\(x, s) -> (s, x)) {counter}) {{Int}}",
        f"{v}.evalStateT {counter} {{Int}} :: Maybe Int",
        f"{v}.execStateT {counter} {{Int}} :: Maybe Int",
        f"{v}.runState ({v}.modify {{Int -> Int}} >> {v}.put {{Int}} >> {v}.get) {{Int}}",
        f"{v}.execWriter ({v}.censor reverse {logger})",
        f"{v}.runWriter ({v}.listens length {logger})",
        f"{v}.runWriter ({v}.mapWriter (\\(x, w) -> (w, [x])) {logger})",
        f"{v}.execWriterT {logger} :: Maybe [Int]",
        f"Shown (Just ({v}.writer {{!(Int, [Int])}} :: {v}.Writer [Int] Int))",
        f"sum ({v}.WriterT {{[(Int, Bool)]}})",
        count=1,
    )

area.calls(
    "L.evalState (mapM (\\x -> state (\\s -> (s, s + x))) [1 ..]) {Int}",
    "L.execWriter (mapM_ (\\x -> tell [x]) [{Int} ..])",
    "runReader (withReader {Bool -> Int} (mapReader {Int -> Int} ask)) {Bool}",
    "runExcept (withExcept {Int -> Bool} (liftEither {Either Int Int}))",
    "runExcept (mapExcept (either Right Left) (E.except {Either Int Bool}))",
    "runExceptT (maybeToExceptT {Int} (MaybeT {[Maybe Bool]}))",
    "runMaybeT (exceptToMaybeT (ExceptT {[Either Int Bool]}))",
    "runMaybeT (do Just x <- lift {[Maybe Int]}; return x)",
    "Shown (MaybeT {![Maybe Int]}, ExceptT {!Maybe (Either Int Bool)}, IdentityT {![Int]})",
    "compare (MaybeT {[Maybe Int]}) (MaybeT {[Maybe Int]})",
    "runCont (withCont (. {Int -> Int}) (mapCont negate (cont ($ {Int})))) {Int -> Int}",
    "C.evalCont (fmap (+ 1) (C.reset (fmap (* {Int}) (C.shift (\\k -> return (k (k {Int})))))))",
    "(listen (tell {[Int]} >> censor reverse (writer {(Int, [Int])})) :: ([Int], (Int, [Int])))",
    "local {Int -> Int} (asks {Int -> Bool}) {Int}",
    "catchError {Maybe Int} (\\() -> {Maybe Int})",
    count=1,
)
area.write()
