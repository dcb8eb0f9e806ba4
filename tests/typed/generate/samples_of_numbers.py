"""Random numbers for the areas that test arithmetic, with many at the edges of their types."""

import struct

from harness import Area, Maker, Values

SIZED = [f"{kind}{bits}" for kind in ("Int", "Word") for bits in (8, 16, 32, 64)]


def integer(most_bits: int) -> Maker:
    def make(values: Values) -> str:
        rng = values.rng
        edge = 2 ** rng.choice([most_bits - 2, most_bits - 1, rng.randrange(most_bits)])
        near_edge = edge + rng.choice([-1, 0, 0, 1])
        n = rng.choice([rng.randrange(3), rng.randrange(20), near_edge, rng.randrange(2 * edge)])
        return f"(-{n})" if rng.random() < 0.35 else str(n)

    return make


def floating(code: str) -> Maker:
    """`code` is the letter by which `struct` knows the format."""

    def make(values: Values) -> str:
        rng = values.rng
        (any_bits,) = struct.unpack(code, rng.randbytes(struct.calcsize(code)))
        special = rng.choice("0 0 1 2 0.5 2.5 0.1 1e7 1e23 5e-324 1e-40 (1/0) (0/0)".split())
        text = rng.choice([
            special,
            special if any_bits != any_bits else repr(abs(any_bits)),
            repr(round(rng.random() * 10 ** rng.randrange(-2, 9), rng.randrange(5))),
            repr(rng.random() * 3),
        ])
        return f"(-{text})" if rng.random() < 0.3 else text

    return make


def number_area(name: str, preamble: str = "") -> Area:
    """An area in which `Small` is an Int near 0, and `Count` is one that can count bits."""
    area = Area(name, preamble + "\n\ntype Small = Int\ntype Count = Int")
    area.define("Small", lambda values: f"({values.rng.randrange(-2, 9)})")
    area.define("Count", lambda values: f"({values.rng.randrange(-3, 70)})")
    for sized in SIZED:
        area.define(sized, integer(int(sized.lstrip("IntWord"))))
    for other, bits in [("Int", 64), ("Word", 64), ("Integer", 130)]:
        area.define(other, integer(bits))
    area.define("Double", floating("d"))
    area.define("Float", floating("f"))
    area.define(
        "Rational",
        lambda values: f"(({values.rng.randrange(-40, 40)}) / {values.rng.randrange(1, 13)})",
    )
    return area


def calls_at(area: Area, types: list[str], templates: str, count: int = 1) -> None:
    """Adds each line of `templates` at some of the types, which `@` stands for.

    Only a hole that is written `{?T}` may be partial. The results are printed by `show`.
    """
    for template in templates.strip().splitlines():
        template = template.strip().replace("{", "{!").replace("{!?", "{")
        for chosen in area.rng.sample(types, min(len(types), count * area.options.scale)):
            area.calls(f"Shown ({template.replace('@', chosen)})", count=1)
