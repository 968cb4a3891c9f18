"""The guard on a DTD: internal entities are ordinary, external ones and bombs are not."""

import re
from collections import Counter
from xml.parsers import expat

from ontodebug_py.errors import Notice, ParseError
from ontodebug_py.owl.document import Source

# Entities may add this many characters to any file, and more to a large one.
FREE_EXPANSION = 8_000_000
EXPANSION_PER_CHARACTER = 100
MAX_EXPANSION = 400_000_000
MAX_ENTITY_DEPTH = 40
# Expat follows references by recursion in C, some of them before the whole DTD is known.
MAX_NESTED_ENTITIES = 5_000

BOMB = (
    "its entities expand to far more than the size of the file, as an XML bomb does. "
    "If the file is sound, write the entities out"
)

_MARKUP_COST = 400  # An element costs as much time and memory as hundreds of characters.
_PREDEFINED = frozenset({"lt", "gt", "amp", "quot", "apos"})
_REFERENCE = re.compile(r"&([^\s&;#<>\"']+);")
_REFERENCE_OUTSIDE_COMMENTS = re.compile(
    r"<!--.*?(?:-->|\Z)|<!\[CDATA\[.*?(?:]]>|\Z)|<\?.*?(?:\?>|\Z)|" + _REFERENCE.pattern, re.DOTALL
)


class EntityGuard:
    """Watches a parser, and refuses the file before any of its content is expanded."""

    def __init__(self, parser: expat.XMLParserType, source: Source) -> None:
        self.entities: dict[str, str] = {}
        self.warnings: list[Notice] = []
        self._parser = parser
        self._source = source
        self._external: set[str] = set()
        self._unread: list[str] = []
        self._default_sizes: Counter[str] = Counter()
        self._sizes: dict[str, int] = {}
        self._nested = 0
        self._has_parameters = False
        parser.SetParamEntityParsing(expat.XML_PARAM_ENTITY_PARSING_ALWAYS)
        parser.EntityDeclHandler = self._declare
        parser.AttlistDeclHandler = self._declare_default
        parser.ExternalEntityRefHandler = self._leave_unread
        parser.SkippedEntityHandler = self._skip
        parser.EndDoctypeDeclHandler = self._check

    def _error(self, cause: str) -> ParseError:
        return ParseError(self._source.name, self._parser.CurrentLineNumber, cause)

    def _declare(self, name: str, is_parameter: bool, value: str | None, *_: str | None) -> None:
        self._has_parameters |= bool(is_parameter)
        if value is None:
            self._external.add(name)
            return
        if not is_parameter:
            self.entities[name] = value
        self._nested += "&" in value or (bool(is_parameter) and "%" in value)
        if self._nested > MAX_NESTED_ENTITIES:
            raise self._error(f"over {MAX_NESTED_ENTITIES:,} entities refer to other entities")

    def _declare_default(self, tag: str, _: str, __: str, default: str | None, ___: int) -> None:
        if default is not None:
            self._default_sizes[tag] += len(default) + _MARKUP_COST

    def _leave_unread(self, context: str | None, _: object, place: str | None, __: object) -> int:
        if context is not None:
            raise self._error(
                f"an entity stands for {place!r}, and external entities are never read. "
                "Put its text into the file"
            )
        self._unread.append(place or "")
        return 1

    def _skip(self, name: str, is_parameter: bool) -> None:
        if not is_parameter:
            raise self._error(_undefined(name))
        self._unread.append(f"%{name};")

    def _check(self) -> None:
        if self._unread or self._has_parameters:
            self._check_all_are_defined()
        if self._unread:
            message = f"{self._source.name} names the external DTD {self._unread[0]!r}"
            self.warnings.append(Notice("external-dtd", f"{message}, which was not read."))
        text = self._source.text
        allowed = min(FREE_EXPANSION + EXPANSION_PER_CHARACTER * len(text), MAX_EXPANSION)
        uses = Counter(_REFERENCE.findall(text))
        added = sum(self._size(name, 0) * count for name, count in uses.items())
        if self._default_sizes:
            tags = Counter(re.findall(r"<([^\s<>/]+)", text))
            added += sum(size * tags[tag] for tag, size in self._default_sizes.items())
            added += max(self._default_sizes.values()) * self._tags_in_entities(added)
        if added > allowed:
            raise self._error(BOMB)

    def _tags_in_entities(self, added: int) -> int:
        return added // _MARKUP_COST if any("<" in v for v in self.entities.values()) else 0

    def _check_all_are_defined(self) -> None:
        # Once a DTD may be incomplete, expat drops unknown entities from attributes in silence.
        text = self._source.text
        known = _PREDEFINED | self.entities.keys() | self._external
        for match in _REFERENCE_OUTSIDE_COMMENTS.finditer(text):
            if match[1] and match[1] not in known:
                line = text.count("\n", 0, match.start()) + 1
                raise ParseError(self._source.name, line, _undefined(match[1]))

    def _size(self, name: str, depth: int) -> int:
        if name not in self._sizes:
            if depth > MAX_ENTITY_DEPTH:
                raise self._error(
                    f"the entity &{name}; is part of a cycle, or of a chain of over "
                    f"{MAX_ENTITY_DEPTH} entities"
                )
            value = self.entities.get(name, "")
            inner = sum(self._size(used, depth + 1) for used in _REFERENCE.findall(value))
            self._sizes[name] = len(value) + _MARKUP_COST * value.count("<") + inner
        return self._sizes[name]


def _undefined(name: str) -> str:
    return f"the entity &{name}; is not defined in the file, and external DTDs are never read"
