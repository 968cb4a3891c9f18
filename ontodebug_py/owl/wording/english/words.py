"""The little grammar that it takes to read a property's name as a phrase.

>>> relation_of("hasDegree"), relation_of("part_of")
(Relation(verb='have', words='', noun='degree'), Relation(verb='be', words='part of', noun=''))
"""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ontodebug_py.owl.wording.plurals import with_s


def _set_of(words: str) -> frozenset[str]:
    return frozenset(words.split())


_PREPOSITIONS = _set_of(
    """about above after against along among around as at before behind below between by during for
    from in inside into near of on onto outside over than through to under upon with within"""
)
# Without a preposition after it, a word that ends in s may as well be a plural noun.
_VERBS = _set_of(
    """accept activate admire advise affect assist attend bear build buy carry cause chair connect
    consume contain contribute control cover create define describe develop direct drink drive eat
    edit employ enable enclose encode evaluate follow govern grow hate hold hunt include influence
    inhabit inhibit innervate involve kill know lead like love make manage marry meet offer operate
    orbit organise organize overlap own perform play precede prevent produce provide publish read
    realize receive regulate represent require review sell send serve submit supervise supply
    support surround take teach touch tow treat trust use visit want wear write"""
)
_PARTICIPLES = _set_of(
    """born bought bound built chosen done drawn driven eaten found given grown held hidden kept
    known led made paid run seen sent set shown sold spoken taken taught worn written"""
)
_ADJECTIVES = _set_of(
    """adjacent anterior aware capable close continuous dependent different distal east equal
    equivalent free full independent inside next north out outside part posterior proximal relevant
    responsible similar south west"""
)
_AUXILIARIES = _set_of("are can did does had have may must not should was were will")
_CONSONANT_SOUND = re.compile(r"uni(?![nmd])|u[bcfkrstv][aeiou]|eu|ewe|once\b|one\b")
_VOWEL_SOUND = re.compile(r"[aeiouàáâäéèêíóöú]|hour|hon(?:est|ou?r)|heir|8|1[18]\b|xsd:|rdfs?:")


class Relation(NamedTuple):
    """How a property links two things: `verb` and `words`, then the object; or `have` a `noun`."""

    verb: str
    words: str = ""
    noun: str = ""


def relation_of(name: str) -> Relation | None:
    """The phrase that a property's name spells, or None when its grammar is in doubt."""
    if not re.fullmatch(r"[A-Za-z][A-Za-z _-]*", name):
        return None
    first, *rest = words = words_of(name)
    if "or" in words or "and" in words:
        return None
    ends_in_preposition = bool(rest) and rest[-1] in _PREPOSITIONS
    if first == "has" and rest:
        return Relation("have", " ".join(rest)) if ends_in_preposition else _possession(rest)
    if first == "is":
        return _state(rest) if ends_in_preposition else None
    if first in _AUXILIARIES:
        return None
    stem = _stem(first)
    if not ends_in_preposition:
        return Relation(stem) if not rest and first != stem and stem in _VERBS else None
    if first != stem and (stem in _VERBS or rest[-1] != "of" or stem == "consist"):
        return Relation(stem, " ".join(rest)) if len(rest) == 1 or stem in _VERBS else None
    if (
        rest[-1] == "of"
        or _is_adjective(first)
        or (first.endswith("ly") and _is_adjective(rest[0]))
    ):
        return _state(words)
    return None


def words_of(name: str) -> list[str]:
    """The words of camelCase, snake_case or spaced text, in lower case but for acronyms."""
    words = re.findall(r"[A-Z]{2,}(?![a-z])|(?:[Cc]o-)?[A-Z]?[a-z]+|[A-Z]|[0-9]+", name)
    return [word if len(word) > 1 and word.isupper() else word.lower() for word in words]


def with_article(noun: str) -> str:
    start = noun.lstrip("'\"")
    if re.match(r"[A-Z]{1,3}(?![A-Za-z])", start):  # It is read letter by letter.
        return f"{'an' if start[0] in 'AEFHILMNORSX' else 'a'} {noun}"
    vowel = _VOWEL_SOUND.match(start.lower()) and not _CONSONANT_SOUND.match(start.lower())
    return f"{'an' if vowel else 'a'} {noun}"


def third_person(verb: str) -> str:
    return {"be": "is", "have": "has", "do": "does", "go": "goes"}.get(verb) or with_s(verb)


def series(items: Sequence[str], connective: str) -> str:
    """A, B or C."""
    return f"{', '.join(items[:-1])} {connective} {items[-1]}" if len(items) > 1 else items[0]


def _stem(word: str) -> str:
    """The word without the s of a plural or of a verb's third person."""
    if not word.endswith("s") or word.endswith(("ss", "us", "is", "as")):
        return word
    if word.endswith("ies") and len(word) > 4:
        return word[:-3] + "y"
    return word[:-2] if word.endswith(("sses", "xes", "ches", "shes", "oes")) else word[:-1]


def _is_adjective(word: str) -> bool:
    return word in _PARTICIPLES or word in _ADJECTIVES or word.endswith(("ed", "able", "ible"))


def _possession(words: list[str]) -> Relation | None:
    if words[0] in ("a", "an", "the"):
        words = words[1:]
    if not words or words[0] in ("been", "no", "not") or _PREPOSITIONS & set(words) - {"of"}:
        return None
    head = words[words.index("of") - 1] if "of" in words else words[-1]
    if head in _PARTICIPLES - {"set", "run", "bound"} or re.search(r"\w\w[^e]ed$", head):
        return None
    singular = "child" if head == "children" else head if head.endswith("ies") else _stem(head)
    if singular.endswith("ies"):  # "Species" and "copies" cannot be told apart.
        return None
    return Relation("have", noun=" ".join(singular if word == head else word for word in words))


def _state(words: list[str]) -> Relation:
    text = " ".join(words)
    counted = len(words) > 1 and words[-1] == "of" and not _is_adjective(words[-2])
    counted = counted and not words[-2].endswith("ly")
    bare = counted and words[0] not in ("a", "an", "the") and words[0] not in _PREPOSITIONS
    return Relation("be", with_article(text) if bare else text)
