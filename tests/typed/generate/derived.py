"""Random data declarations with derived instances, and random calls of their methods."""

from dataclasses import dataclass
from functools import partial

from harness import Area, Type, Values, parse_type

area = Area("derived", "import Data.Foldable\nimport Data.Ix", "DeriveTraversable")
rng = area.rng
declarations: list[str] = []

# Values nest no deeper than this; below it, a type is built by its first constructor.
MAX_DEPTH = 3


@dataclass
class Constructor:
    """`name` is written as a function, and `fields` are types, which may mention `a`."""

    name: str
    fields: list[str]
    declaration: str


def constructor(stem: str, fields: list[str], is_newtype: bool = False) -> Constructor:
    """Declares a constructor in a random syntax, with a name that is a word or an operator."""
    symbol = ":" + "".join("+*\\<>%&|^?"[int(digit)] for digit in stem if digit.isdigit())
    name = f"({symbol})" if rng.random() < 0.25 else stem + rng.choice(["", "", "'"])
    written = [rng.choice(["", "", "", "" if is_newtype else "!"]) + f"({f})" for f in fields]
    style = rng.random()
    if len(fields) == 2 and style < 0.5:
        operator = symbol if name.startswith("(") else f"`{name}`"
        if rng.random() < 0.8:
            declarations.append(f"infix{rng.choice(['', 'l', 'r'])} {rng.randrange(10)} {operator}")
        return Constructor(name, fields, f" {operator} ".join(written))
    if style > 0.7 and (fields or not is_newtype):
        labels = [
            rng.choice([f"_{stem}_{n}", f"f{stem}_{n}'", f"(%{symbol}{'~' * n})"])
            for n in range(len(fields))
        ]
        labelled = ", ".join(f"{label} :: {field}" for label, field in zip(labels, written))
        return Constructor(name, fields, f"{name} {{{labelled}}}")
    return Constructor(name, fields, " ".join([name] + written))


def substitute(field: Type, argument: Type) -> Type:
    if field.name == "a":
        return argument
    return Type(field.name, tuple(substitute(inner, argument) for inner in field.arguments))


depth = 0


def make(constructors: list[Constructor], values: Values, argument: Type = Type("Int")) -> str:
    global depth
    chosen = constructors[0] if depth >= MAX_DEPTH else rng.choice(constructors)
    depth += 1
    fields = [values.of(substitute(parse_type(field), argument)) for field in chosen.fields]
    depth -= 1
    return "(" + " ".join([chosen.name] + fields) + ")"


def declare(parameter: str, variants: list[list[str]], classes: str) -> str:
    """Adds a type with these fields, in which `Self` is the type itself, and returns its name."""
    number = len(area.makers)
    name = f"T{number}"
    is_newtype = [len(fields) for fields in variants] == [1] and rng.random() < 0.7
    constructors = [
        constructor(f"C{number:03}{n}", [f.replace("Self", name) for f in fields], is_newtype)
        for n, fields in enumerate(variants)
    ]
    body = " | ".join(one.declaration for one in constructors)
    keyword = "newtype" if is_newtype else "data"
    declarations.append(f"{keyword} {name}{parameter} = {body}\n  deriving ({classes})")
    area.define(name, partial(make, constructors))
    return name


def random_variants(plain: list[str], recursive: list[str]) -> list[list[str]]:
    return [
        rng.choices(plain + (recursive if n else []), k=rng.choice([0, 1, 1, 2, 2, 2, 3]))
        for n in range(rng.choice([1, 2, 3, 4]))
    ]


def calls(name: str, *templates: str) -> None:
    for template in templates:
        for _ in range(min(area.options.scale, 3)):
            area.cases.append(("check", area.fill(template.replace("@", name))))


COMPARISONS = ["compare {@} {@}", "let x = {@} in (x == x, x < x, x >= {@})", "{@} /= {@}"]
RANGES = ["map Shown (range ({@}, {@}))", "index ({@}, {@}) {@}", "inRange ({@}, {@}) {@}"]

ordinary = ["Int", "Int", "Double", "Char", "String", "Maybe Int", "(Int, Bool)", "[Integer]"]
indices = ["Int", "Bool", "Ordering"]
containers = ["a", "a", "Int", "[a]", "(a, Int, a)", "Maybe (Bool, [a])", "Either Int [[a]]"]

for _ in range(2 * area.options.scale):
    name = declare("", [[]] * rng.randint(1, 5), "Eq, Ord, Show, Read, Enum, Bounded, Ix")
    calls(name, *COMPARISONS, *RANGES)
    calls(name, "(Shown (succ {@}), Shown (pred {@}), Shown (toEnum {Int} :: @), fromEnum {@})")
    calls(name, "map (map Shown) [[{@} ..], [{@} .. {@}], take 6 [{@}, {@} ..]]")
    calls(name, "Shown (read (show [minBound, maxBound :: @]) :: [@])")
    indices.append(name)
    ordinary.append(name)

    name = declare("", [rng.choices(indices, k=rng.randint(1, 3))], "Eq, Ord, Show, Bounded, Ix")
    calls(name, *RANGES, "rangeSize ({!@}, {!@})", "Shown (minBound :: @, maxBound :: @)")

    for _ in range(3):
        name = declare("", random_variants(ordinary, ["Self", "[Self]"]), "Eq, Ord, Show, Read")
        calls(name, *COMPARISONS, "Shown {@}", "Shown (Just {!@})")
        calls(name, f"showsPrec {rng.randrange(12)} {{!@}} \"\"")
        calls(name, f"Shown (readsPrec {rng.randrange(12)} (show {{!@}}) :: [(@, String)])")
        calls(name, "Shown (reads (filter (/= ' ') (showsPrec 11 {!@} \"!\")) :: [(@, String)])")
        ordinary.append(name)

    for _ in range(2):
        variants = random_variants(containers, ["Self a", "[Self a]"])
        name = declare(" a", variants, "Show, Functor, Foldable, Traversable")
        calls(name, "Shown (fmap (+ 1) {@ Int})", "Shown ('x' <$ {@ Int})", "toList {@ Int}")
        calls(name, "(null {@ Int}, foldMap show {@ Int}, foldl (\\_ x -> x) 0 {@ Int})")
        calls(name, "fmap Shown (traverse (\\x -> ([x], negate x)) {@ Int})")
        containers.append(f"{name} a")

area.preamble += "\n\n" + "\n".join(declarations)
area.write()
