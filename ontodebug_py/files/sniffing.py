"""Which syntax a text is in, told from its content; or what it is instead of an ontology."""

import re

from ontodebug_py.errors import InputError, ParseError
from ontodebug_py.owl.document import Source, Syntax
from ontodebug_py.owl.terms import RDF

_COMMENTS = re.compile(r"(?:\s+|[#!][^\r\n]*|(?!))*+")
_XML_START = re.compile(r"<[?!]|<[\w.:-]+\s+[\w.:-]+\s*(?:=|\Z)|<[\w.:-]+\s*/>")
_BARE_TAG = re.compile(r"<([\w.:-]+)\s*>")
# What may stand before the root element. Quotes are followed, since entities can hold markup.
_XML_PROLOG = re.compile(
    r"""(?:[^<]+|<\?.*?\?>|<!--.*?-->|<!(?!--)(?:[^"'<>]+|"[^"]*"|'[^']*'|(?!))*+|(?!))*+""",
    re.DOTALL,
)
_XML_ROOT = re.compile(r"""<(?:[\w.-]+:)?([\w.-]+)((?:[^"'>]+|"[^"]*"|'[^']*'|(?!))*+)>""")
_HTML_START = re.compile(r"<(?:!doctype\s+html|html|head|body|h1|title)[\s>]", re.IGNORECASE)
_ALIGNMENT = re.compile(r"<(?:[\w.-]+:)?Alignment[\s>]")
_JSON_START = re.compile(
    r"""\{(?!\s*+(?:[<\[(#]|[\w.-]*:[^\s"']|\}\s*+\S))|\[\s*(?:[{"\[0-9]|\]\s*\Z)"""
)
_JSON_LD_KEY = re.compile(r'"@(?:context|id|graph|type)"\s*:')
_FRAMES = (
    "Prefix|Namespace|Ontology|Import|Class|ObjectProperty|DataProperty|AnnotationProperty"
    "|Individual|Datatype|DisjointClasses|EquivalentClasses"
)
_OBO_TAGS = "format-version|data-version|ontology|default-namespace|idspace|subsetdef"
_OBO_STANZA = r"\[(?:Term|Typedef|Instance)\]"
_OPENINGS = (
    (re.compile(r"(?:Prefix|Ontology|Namespace)\s*(?:#[^\r\n]*\s*|(?!))*+\("), Syntax.FUNCTIONAL),
    (re.compile(rf"(?:{_FRAMES}):"), Syntax.MANCHESTER),
    (re.compile(rf"(?:{_OBO_TAGS})[ \t]*:|{_OBO_STANZA}"), Syntax.OBO),
    (
        re.compile(r"(?i)@prefix|@base|prefix\s+[\w.-]*:|base\s*<|graph\s[^{}]{1,2000}\{"),
        Syntax.TURTLE,
    ),
)
_TRIPLE_START = re.compile(r"<[^\s<>]*>|<\w+:|_:|[\[({]|[\w.-]*:\S+\s+(?:a\s|[<{]|[\w.-]*:\w)")
_NODE = r"(?:<[A-Za-z][\w+.-]*+:[^>\s]*+>|_:[^\s<#]*[^\s<#.])"
_STRING = r'"(?:[^"\\\r\n]+|\\.|(?!))*+"(?:@[\w-]+|\^\^<[^>\s]*>)?'
_TRIPLE = rf"{_NODE}[ \t]*{_NODE}[ \t]*(?:{_NODE}|{_STRING})[ \t]*"
_N_TRIPLES = rf"(?:\s+|#[^\r\n]*|{_TRIPLE}\.|(?!))*+"
_QUAD = rf"{_TRIPLE}{_NODE}[ \t]*\."
_MERGE_START = re.compile(r"^<{7}(?: |\r?$)", re.MULTILINE)
_RAW_FILE = "Download the raw ontology file."


def syntax_of(source: Source) -> Syntax:
    """The one syntax that the text can be in. Whether it keeps its rules is for the parser."""
    text = source.text
    _refuse_merge_conflict(source)
    start = _end(_COMMENTS, text, 0)
    if _is_xml(text, start):
        return _xml_syntax(source, start)
    if _JSON_START.match(text, start):
        return _json_syntax(source)
    for opening, syntax in _OPENINGS:
        if opening.match(text, start):
            return syntax
    if _TRIPLE_START.match(text, start):
        end = _end(re.compile(_N_TRIPLES), text, start)
        if end == len(text):
            return Syntax.N_TRIPLES
        return Syntax.N_QUADS if re.compile(_QUAD).match(text, end) else Syntax.TURTLE
    if re.search(rf"[\r\n]{_OBO_STANZA}", text):
        return Syntax.OBO
    raise _unknown(source, start)


def root_tag(text: str) -> re.Match[str] | None:
    """The start tag of an XML text's root. Its groups are the local name and the attributes."""
    return _XML_ROOT.match(text, _end(_XML_PROLOG, text, 0))


def _end(pattern: re.Pattern[str], text: str, start: int) -> int:
    found = pattern.match(text, start)
    return found.end() if found else start


def _refuse_merge_conflict(source: Source) -> None:
    text = source.text
    if "\n>>>>>>>" in text and (found := _MERGE_START.search(text)):
        raise ParseError(
            source.name,
            text.count("\n", 0, found.start()) + 1,
            "a merge conflict starts here (<<<<<<<). Resolve it first.",
        )


def _is_xml(text: str, start: int) -> bool:
    if _XML_START.match(text, start) or _HTML_START.match(text, start):
        return True
    # Without an end tag, `<koala>` is a relative IRI in Turtle.
    tag = _BARE_TAG.match(text, start)
    return tag is not None and (f"</{tag[1]}>" in text or tag[1] in ("rdf:RDF", "Ontology"))


def _xml_syntax(source: Source, start: int) -> Syntax:
    text, name = source.text, source.name
    root = root_tag(text)
    if _HTML_START.match(text, start) or (root and root[1].lower() == "html"):
        title = re.search(r"<title[^<>]*>([^<]{1,80})<", text, re.IGNORECASE)
        titled = f" titled {title[1].strip()!r}" if title else ""
        raise InputError(f"{name} is an HTML page{titled}, not an ontology. {_RAW_FILE}")
    if root is None:
        return Syntax.RDF_XML  # Its parser says what is wrong with the XML.
    if "heterogeneity/alignment" in text and _is_alignment(text, root):
        raise InputError(
            f"{name} is an alignment, not an ontology. Pass it with --alignment, and give the "
            "ontologies that it joins as the files."
        )
    if root[1] == "Ontology" and not re.search(r":(?:about|ID)\s*=", root[2]):
        return Syntax.OWL_XML
    if root[1] == "RDF" or RDF in text[: root.end()]:
        return Syntax.RDF_XML
    advice = "Pass it with --catalog." if root[1] == "catalog" else _RAW_FILE
    raise InputError(
        f"{name} is XML with the root <{root[1][:60]}>, which is neither RDF/XML nor OWL/XML. "
        + advice
    )


def _is_alignment(text: str, root: re.Match[str]) -> bool:
    first_child = _end(_XML_PROLOG, text, root.end())
    return root[1] == "Alignment" or _ALIGNMENT.match(text, first_child) is not None


def _json_syntax(source: Source) -> Syntax:
    if _JSON_LD_KEY.search(source.text):
        return Syntax.JSON_LD
    if re.search(r'"graphs"\s*:', source.text):
        raise InputError(
            f"{source.name} is OBO Graphs JSON, which is not read. Use the .owl or .obo release."
        )
    raise InputError(
        f"{source.name} is JSON without @context or @id, so not JSON-LD. It starts "
        f"{' '.join(source.text[:400].split())[:80]!r}. {_RAW_FILE}"
    )


def _unknown(source: Source, start: int) -> InputError:
    text, name = source.text, source.name
    if start == len(text):
        return InputError(f"{name} holds only comments. Check that it was saved in full.")
    if text.startswith("version https://git-lfs"):
        return InputError(f"{name} is a Git LFS pointer, not the ontology. Run `git lfs pull`.")
    return ParseError(
        name,
        text.count("\n", 0, start) + 1,
        f"no ontology starts with {text[start : start + 60].splitlines()[0]!r}. "
        f"The syntaxes that can be read are {', '.join(Syntax)}.",
    )
