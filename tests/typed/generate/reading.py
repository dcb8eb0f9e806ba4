"""`lex`, `reads` and `show` on well-formed texts with random slips in them, and tuples' ranges."""

from harness import Area

area = Area("reading", "import Data.Char\nimport Data.Ix\nimport Text.Read")
rng = area.rng

# A type, and texts that it reads.
TEXTS = {
    "Int": ["12", "-3", " ( 0x1F ) ", "0o17", "((-7))", "1e2", "007"],
    "Double": ["1.5", "-2e-3", "NaN", "(-Infinity)", "12.50E+1", "0X10"],
    "Char": ["'a'", "'\\''", "'\\n'", "'\\SOH'", "'\\^A'", "'\\x41'", "'\\1114111'", "('\"')"],
    "String": ['"ab"', '"a\\&b\\  \\c"', '"\\SO\\&H\\DEL"', "['a','b']", '("\\1234\\&5")'],
    "[Int]": ["[]", "[1,2,-3]", "[ 1 , (2) ]", "([4])"],
    "(Int, Bool)": ["(1,True)", "(( -2 , (False)))"],
    "((), [()], Ordering)": ["((),[(),(())],LT)"],
    "Maybe (Either Int String)": ["Nothing", "Just (Left (-1))", '(Just(Right"x"))'],
}
SLIPS = " ()[],-.'\"\\019aexE_`=:\u00e9\u2192\n"
CHARACTERS = "a1H \"'\\\n\t\x00\x0e\x1b\x7f\u00e9\u04d2"


def literal(text: str) -> str:
    plain = [c if " " <= c <= "~" and c not in '"\\' else f"\\{ord(c)}\\&" for c in text]
    return '"' + "".join(plain) + '"'


def with_slips(text: str) -> str:
    for _ in range(rng.choice([0, 0, 1, 1, 2])):
        at = rng.randint(0, len(text))
        text = text[:at] + rng.choice(["", rng.choice(SLIPS)]) + text[at + rng.randrange(2) :]
    return text


def add(call: str) -> None:
    area.cases.append(("check", call))


for _ in range(area.options.scale):
    for name, texts in TEXTS.items():
        for text in texts:
            add(f"Shown (reads {literal(with_slips(text))} :: [({name}, String)])")
        add(f"Shown (readEither {literal(with_slips(rng.choice(texts)))} :: Either String ({name}))")
    for _ in range(15):
        text = rng.choice(rng.choice(list(TEXTS.values())))
        text = literal(with_slips(text[rng.randrange(2) :]))
        add(f"Shown (lex {text}, readLitChar {text}, readPrec_to_S lexP 0 {text})")
    for _ in range(6):
        text = literal("".join(rng.choices(CHARACTERS, k=5)))
        add(f"Shown ({text}, head {text}, read (show {text}) == {text})")

area.calls("Shown {String}", "Shown {[(Int, Maybe Char)]}", "Shown {((), Either Bool [Int])}")
for index in ["Char", "(Int, Bool)", "(Int, (), Ordering)", "(Bool, Int, Bool, Integer)"]:
    bounds = f"({{{index}}}, {{{index}}})"
    area.calls(f"map Shown (take 9 (range {bounds}))", f"rangeSize {bounds}")
    area.calls(f"index {bounds} {{{index}}}", f"inRange {bounds} {{{index}}}")
area.write()
