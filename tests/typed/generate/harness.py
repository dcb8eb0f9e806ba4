"""Makes a test of the library from random calls, and records what GHC prints for it.

A script beside this one describes an area of the library by templates, whose holes are types:

    area = Area("lists", "import Data.List")
    area.calls("take {Int} {[Int]}", "sortOn {Int -> Bool} {![Int]}")
    area.write()

A hole is filled with a random value of its type, which may be partial or endless unless the type
follows a `!`. Running the script rewrites `../generated/lists.hs` and `lists.out`. For a wider
search than the one that is committed, give it `--seed 2 --scale 20 --into FOLDER`.
"""

import argparse
import random
import re
import shutil
import subprocess
import tempfile
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

GENERATED = Path(__file__).resolve().parent.parent / "generated"

# The chance that any one part of a partial value is undefined.
UNDEFINED_CHANCE = 0.12

# A case that allocates more than this under GHC is taken to be endless, and is left out.
ALLOCATION_LIMIT = 3_000_000

# The same goes for one that is still running after this many seconds, since a loop over a cyclic
# list allocates nothing.
SECONDS_LIMIT = 2

SAMPLES: dict[str, Sequence[str]] = {
    "()": ["()"],
    "Bool": ["False", "True"],
    "Ordering": ["LT", "EQ", "GT"],
    "Char": ["'a'", "'b'", "'Z'", "' '", "'\\n'", "'7'"],
    "Int": ["(-1)", "0", "1", "1", "2", "2", "3", "5"],
    "Integer": ["(-1)", "0", "1", "2", "3", "5"],
    "Double": ["(-1.5)", "0", "0.1", "1", "2.5", "1e21"],
}


@dataclass(frozen=True)
class Type:
    """A type constructor and its arguments. The built-in ones are named `[]`, `,` and `->`."""

    name: str
    arguments: tuple["Type", ...] = ()


def parse_type(text: str) -> Type:
    tokens = re.findall(r"->|\(\)|[\w.']+|\S", text) + [""]

    def function() -> Type:
        head = atom()
        while tokens[0] not in ("->", ",", ")", "]", ""):
            head = Type(head.name, head.arguments + (atom(),))
        if tokens[0] != "->":
            return head
        tokens.pop(0)
        return Type("->", (head, function()))

    def atom() -> Type:
        token = tokens.pop(0)
        if token == "String":
            return Type("[]", (Type("Char"),))
        if token not in ("(", "["):
            return Type(token)
        parts = [function()]
        while tokens.pop(0) == ",":
            parts.append(function())
        if token == "[":
            return Type("[]", tuple(parts))
        return parts[0] if len(parts) == 1 else Type(",", tuple(parts))

    return function()


class Values:
    """Writes random Haskell values. Each needs no brackets around it to be an argument."""

    def __init__(self, rng: random.Random, makers: dict[str, "Maker"], is_partial: bool) -> None:
        self.rng = rng
        self.makers = makers
        self.is_partial = is_partial

    def of(self, wanted: Type | str) -> str:
        wanted = parse_type(wanted) if isinstance(wanted, str) else wanted
        if self.chance_if_partial(UNDEFINED_CHANCE):
            return "bottom"
        if wanted.name in self.makers:
            return self.makers[wanted.name](self, *wanted.arguments)
        return self.rng.choice(SAMPLES[wanted.name])

    def chance_if_partial(self, chance: float) -> bool:
        return self.is_partial and self.rng.random() < chance

    def list_of(self, element: Type) -> str:
        items = [self.of(element) for _ in range(self.rng.choice([0, 1, 2, 3, 3, 4, 5]))]
        if items and self.chance_if_partial(0.25):
            return "(" + " : ".join(items + ["bottom"]) + ")"
        whole = "[" + ", ".join(items) + "]"
        if items and self.chance_if_partial(0.15):
            return f"(concat (repeat {whole}))"
        return whole

    def tuple_of(self, *components: Type) -> str:
        return "(" + ", ".join(map(self.of, components)) + ")"

    def maybe_of(self, element: Type) -> str:
        return "Nothing" if self.rng.random() < 0.3 else f"(Just {self.of(element)})"

    def either_of(self, left: Type, right: Type) -> str:
        name, side = self.rng.choice([("Left", left), ("Right", right), ("Right", right)])
        return f"({name} {self.of(side)})"

    def function_of(self, first: Type, result: Type) -> str:
        """A function that returns an argument, or looks its result up by some of its arguments."""
        parameters = [first]
        while result.name == "->":
            parameters.append(result.arguments[0])
            result = result.arguments[1]
        named = list(zip("pqrstuvw", parameters))
        alike = [name for name, parameter in named if parameter == result]
        countable = [name for name, parameter in named if parameter.name in SAMPLES]
        keys = [f"fromEnum {name}" for name in countable if self.rng.random() < 0.8]
        if alike and self.rng.random() < 0.3:
            body = self.rng.choice(alike)
        elif keys:
            table = ", ".join(self.of(result) for _ in range(3))
            body = f"[{table}] !! mod ({' - '.join(keys)}) 3"
        else:
            body = self.of(result)
        return f"(\\{' '.join(name for name, _ in named)} -> {body})"


# A maker is given the source of values, and then the arguments of its type constructor.
Maker = Callable[..., str]

MAKERS: dict[str, Maker] = {
    "[]": Values.list_of,
    ",": Values.tuple_of,
    "->": Values.function_of,
    "Maybe": Values.maybe_of,
    "Either": Values.either_of,
}


class Area:
    """The cases of one generated program. `preamble` holds its imports, then any declarations."""

    def __init__(self, name: str, preamble: str = "", pragmas: str = "") -> None:
        parser = argparse.ArgumentParser()
        parser.add_argument("--seed", type=int, default=1)
        parser.add_argument("--scale", type=int, default=1, help="multiplies the number of cases")
        parser.add_argument("--into", type=Path, default=GENERATED)
        self.options = parser.parse_args()
        self.name = name
        self.preamble = preamble.strip()
        self.pragmas = pragmas
        self.rng = random.Random(f"{name} {self.options.seed}")
        self.makers = dict(MAKERS)
        self.cases: list[tuple[str, str]] = []

    def define(self, constructor: str, maker: Maker) -> None:
        """Adds a type, as in `define("Sum", lambda values, a: f"(Sum {values.of(a)})")`."""
        self.makers[constructor] = maker

    def calls(self, *templates: str, count: int = 2, checker: str = "check") -> None:
        """Adds `count` cases for each template. For actions, the checker is `checkIO`."""
        for template in templates:
            for _ in range(count * self.options.scale):
                case = (checker, self.fill(template))
                if case not in self.cases:
                    self.cases.append(case)

    def fill(self, template: str) -> str:
        """Fills the holes. Braces with a space or an `=` just inside them are Haskell's own."""
        is_partial = self.rng.random() < 0.65

        def value(hole: re.Match[str]) -> str:
            values = Values(self.rng, self.makers, is_partial and not hole[1])
            return f"({values.of(hole[2])} :: {hole[2]})"

        return re.sub(r"\{(!?)([A-Z(\[][^{}=]*)\}", value, template)

    def write(self) -> None:
        folder: Path = self.options.into
        folder.mkdir(parents=True, exist_ok=True)
        if folder.resolve() != GENERATED:
            shutil.copy(GENERATED / "Probe.hs", folder)
        cases = self.cases_that_end()
        program = folder / f"{self.name}.hs"
        program.write_text(self.program(cases, "", "main = sequence_ cases"))
        printed = subprocess.run(runghc(program), stdout=subprocess.PIPE, check=True).stdout
        program.with_suffix(".out").write_bytes(printed)
        print(f"{program}: {len(cases)} cases, and {len(self.cases) - len(cases)} left out")

    def program(self, cases: Sequence[tuple[str, str]], imports: str, main: str) -> str:
        lines = [f"{checker} {n} ({call})" for n, (checker, call) in enumerate(cases, 1)]
        return (
            (f"{{-# LANGUAGE {self.pragmas} #-}}\n" if self.pragmas else "")
            + "-- Random calls of the library, which a script in ../generate/ wrote.\n"
            + f"import Probe\n{imports}{self.preamble}\n\nmain :: IO ()\n{main}\n\n"
            + "cases :: [IO ()]\ncases =\n  [ " + "\n  , ".join(lines) + "\n  ]\n"
        )

    def cases_that_end(self) -> list[tuple[str, str]]:
        """Tries the cases under GHC. After one that hangs, a new trial starts at the next."""
        ending: list[tuple[str, str]] = []
        untried = self.cases
        with tempfile.TemporaryDirectory() as folder:
            trial = Path(folder) / "Trial.hs"
            while untried:
                trial.write_text(self.program(untried, TRIAL_IMPORTS, TRIAL_MAIN))
                run = subprocess.run(
                    runghc(trial), capture_output=True, text=True, errors="replace"
                )
                used = [int(n) for n in re.findall(r"^allocated (\d+)$", run.stderr, re.M)]
                if "started" not in run.stderr.splitlines():
                    raise SystemExit(run.stderr)
                ending += [case for case, n in zip(untried, used) if n < ALLOCATION_LIMIT]
                untried = untried[len(used) + 1 :]
        return ending


# The alarm ends the process, which nothing inside it could do to a loop that does not allocate.
TRIAL_IMPORTS = """\
import qualified Control.Exception as Trial
import qualified System.IO as Trial
import qualified System.Mem as Trial
import qualified System.Posix.Signals as Trial
"""

TRIAL_MAIN = f"""\
main = Trial.hPutStrLn Trial.stderr "started" >> mapM_ measure cases
  where
    measure action = do
      Trial.scheduleAlarm {SECONDS_LIMIT}
      Trial.setAllocationCounter {ALLOCATION_LIMIT}
      Trial.try (Trial.enableAllocationLimit >> action) :: IO (Either Trial.SomeException ())
      Trial.disableAllocationLimit
      left <- Trial.getAllocationCounter
      let used = if left < 200000 then {ALLOCATION_LIMIT} else {ALLOCATION_LIMIT} - left
      Trial.hPutStrLn Trial.stderr ("allocated " ++ show used)"""


def runghc(program: Path) -> list[str]:
    return ["nice", "runghc", "-w", f"-i{GENERATED}", str(program)]
