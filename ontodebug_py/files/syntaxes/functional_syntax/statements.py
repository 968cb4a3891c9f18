"""Finds the statements of a text one by one, so that no file is ever held as tokens.

Each alternative of `PLAIN` is a short cut. The parser reads all that it leaves, and anything in it
that proves faulty.
"""

import re

from ontodebug_py.files.syntaxes.functional_syntax.expressions import FILE_TOKEN
from ontodebug_py.files.syntaxes.textual.tokens import COMMENT, STRING

_DEPTH = 8
_IRI = r"<[^<>\r\n]*+>"
_NAME = rf"(?:{_IRI}|[-.0-:A-Z_a-z]++)"
_TAG = rf"(?:@[-0-9A-Za-z]++|\^\^{_NAME}|)"
_NOTE = rf"Annotation\({_NAME} (?:{STRING}{_TAG}|{_NAME})\) "
_FLAT = rf'[^()<>"#=\\]++|(?<![^ (\t\n^]){_IRI}(?![^ )\t\r\n])|{STRING}'
_BRACKETS = rf"\((?:{_FLAT}|" * _DEPTH + "(?!)" + r"|(?!))*+\)" * _DEPTH

# By `lastgroup`: an annotation assertion, a declaration, one of the two commonest axioms, or any
# other statement without a comment in it. It is long, so it is compiled only for a file.
PLAIN = (
    rf"(?s)\s*+(?:{COMMENT}\s*+|(?!))*+(?:"
    rf"(?P<assertion>AnnotationAssertion\(((?:{_NOTE}|(?!))*+)({_NAME}) ({_NAME}) "
    rf"(?:({STRING})({_TAG})|({_NAME}))\))"
    rf"|(?P<declaration>Declaration\(([A-Za-z]++)\(({_NAME})\)\))"
    rf"|(?P<subclass>SubClassOf\(({_NAME}) "
    rf"(?:ObjectSomeValuesFrom\(({_NAME}) ({_NAME})\)|({_NAME}))\))"
    rf"|(?P<other>[A-Za-z]++{_BRACKETS})|(?P<unknown>))"
)
# In the annotations of an assertion: the property, and the datatype or IRI of the value.
NOTE_NAMES = re.compile(rf"\(({_NAME}) (?:{STRING}(?:\^\^({_NAME}))?|({_NAME}))", re.DOTALL)


def words_of(statement: str) -> list[str]:
    """The tokens of a statement that `PLAIN` has matched."""
    if '"' in statement:
        return list(map(str.lstrip, FILE_TOKEN.findall(statement)))
    return statement.replace("(", " ( ").replace(")", " ) ").split()


def statement_end(text: str, start: int) -> int:
    """Where the brackets of the statement close. If they never do, the end of the text."""
    depth = 0
    while token := FILE_TOKEN.match(text, start):
        word, start = token[0].lstrip(), token.end()
        depth += (word == "(") - (word == ")")
        if word == ")" and depth <= 0:
            return start
    return len(text)


def header_end(text: str) -> int:
    """An offset past the prefixes and the ontology's own IRIs."""
    start, left = 0, -1
    while left and (token := FILE_TOKEN.match(text, start)):
        word, start = token[0].lstrip(), token.end()
        if not word.startswith("#"):
            left = 3 if word == "Ontology" and left < 0 else left - 1
    return start
