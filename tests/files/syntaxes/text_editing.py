"""What the tests of functional syntax, Manchester syntax and OBO share."""

import difflib
import random

from ontodebug_py.errors import ParseError
from ontodebug_py.files.syntaxes.functional_syntax import parse_axiom
from ontodebug_py.owl.document import Change, Source
from tests.owl.random_axioms import NAMESPACE

PREFIXES = {"": NAMESPACE, "obo": "http://purl.obolibrary.org/obo/"}


def source(text):
    return Source("test", text, "file:///folder/test")


def axiom(text):
    return parse_axiom(text, PREFIXES)


def axioms(lines):
    return [axiom(line) for line in lines.strip().splitlines()]


def replacing(old, *new):
    return Change({axiom(old): tuple(map(axiom, new))})


def adding(*new):
    return Change(added=tuple(map(axiom, new)))


def changed_lines(before, after):
    lines = difflib.ndiff(before.splitlines(), after.splitlines())
    return [line for line in lines if line[0] in "+-"]


def check_random_changes(read, text, pool, seed, rounds=12):
    """Edit again and again, and read each result back."""
    chance, document = random.Random(seed), read(source(text))
    for _ in range(rounds):
        old = chance.sample(list(document.axioms), min(len(document.axioms), chance.randint(1, 9)))
        fresh = [new for new in pool if new not in old]

        def some(like=None, fresh=fresh):
            alike = [new for new in fresh if like and new.args[0] in like.args]
            return tuple(chance.choice(alike or fresh) for _ in range(chance.randrange(3)))

        change = Change({gone: some(chance.choice((gone, None))) for gone in old}, some())
        wanted = (document.axioms.keys() - old).union(change.added, *change.replaced.values())
        for write in (document.editor.rewrite, document.editor.edit):
            after = read(source(write(change)))
            assert after.axioms.keys() == wanted
            assert after.annotations == document.annotations
            if "\r\n" in text:
                assert "\n" not in after.source.text.replace("\r\n", "")
        document = after


def refusals_when_garbled(read, text, seed, tries=300):
    """How many damaged copies are refused. Any exception but ParseError escapes."""
    chance, refused = random.Random(seed), 0
    for _ in range(tries):
        start = chance.randrange(len(text))
        end = chance.choice((start, start + 1, start + 9, len(text)))
        try:
            read(source(text[:start] + chance.choice(["", *"(){}[],'\"<>?:#\\!=\n "]) + text[end:]))
        except ParseError:
            refused += 1
    return refused
