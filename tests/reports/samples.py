"""Results built without a reasoner."""

from pathlib import Path

from ontodebug_py.debugger.results import (
    Answer,
    Axiom,
    Check,
    Conflict,
    Conflicts,
    Diagnoses,
    Diagnosis,
    Entity,
    Fault,
    Root,
    Stats,
    Step,
    Written,
)
from ontodebug_py.errors import Notice
from ontodebug_py.escapes import in_quotes, visible
from ontodebug_py.files.syntaxes.functional_syntax import parse_axiom
from ontodebug_py.owl.terms import ENTITY_KINDS, NOTHING, THING, owl_class, subterms
from ontodebug_py.owl.wording.functional import functional
from ontodebug_py.owl.wording.manchester import manchester
from ontodebug_py.owl.wording.outline import outline
from ontodebug_py.owl.wording.prefixes import short_name
from ontodebug_py.reports.report import Report, SessionEnd

ZOO = "http://example.org/zoo#"
HOSTILE = (
    "</title></svg><script>document.title='x'</script><img src=x> \" onclick=\"x @team #1 :tada: "
    "`a` ``` [b](http://example.org) **c** | $d$ &amp; ::error::e ##[error] \x1b[31m\u202e\nf 日本"
)
LABELS = {"Z_1": "tree kangaroo", "Evil": HOSTILE}


def entity(name, namespace=ZOO):
    return Entity(namespace + name, visible(LABELS.get(name, name)), name, LABELS.get(name))


def _spelt(term):
    name = short_name(term.text)
    return in_quotes(LABELS[name], "'") if name in LABELS else name


def axiom(given, line=None, source="zoo.ofn"):
    term = parse_axiom(given, {"": ZOO}) if isinstance(given, str) else given
    named = (t for t in subterms(term) if t.kind in ENTITY_KINDS and t not in (THING, NOTHING))
    entities = tuple(entity(short_name(one.text)) for one in dict.fromkeys(named))
    source, path = (source, Path(source)) if line else (None, None)
    text = manchester(term, _spelt)
    return Axiom(text, functional(term), source, line, path, None, entities, term)


def conflict(subject, *given, trusted=()):
    """Of the class of that name, or with None an inconsistency."""
    axioms = [one if isinstance(one, Axiom) else axiom(one, at) for at, one in enumerate(given, 1)]
    by_term = {one._term: one for one in axioms}
    laid = outline(list(by_term), subject and owl_class(ZOO + subject))
    steps = tuple(Step(depth, by_term[term], by_term[term] in trusted) for depth, term in laid)
    suspects = tuple(step.axiom for step in steps if not step.trusted)
    kind = "class" if subject else "inconsistency"
    return Conflict(suspects, kind, subject and entity(subject), steps)


def report(result, *codes, source="zoo.ofn", **context):
    warnings = tuple(Notice(code, "Mind this.") for code in codes)
    return Report((source,), warnings, Stats(0.5, 2, 3), result, **context)


MARSUPIAL = axiom("SubClassOf(:Koala :Marsupial)", 3)
WORKS = axiom("SubClassOf(:Koala ObjectSomeValuesFrom(:worksAt :Zoo))", 4)
DOMAIN = axiom("ObjectPropertyDomain(:worksAt :Person)", 5)
DISJOINT = axiom("DisjointClasses(:Marsupial :Person)", 6)
TREE = axiom("SubClassOf(:Z_1 ObjectIntersectionOf(:Marsupial :Person))", 7)
KOALA = conflict("Koala", MARSUPIAL, WORKS, DOMAIN, DISJOINT, trusted=[DOMAIN])
KANGAROO = conflict("Z_1", TREE, DISJOINT)
CHECK = Check(
    9,
    True,
    tuple(map(entity, ("Joey", "Koala", "Z_1"))),
    (Root(entity("Koala"), (entity("Joey"),)), Root(entity("Z_1"), ())),
    conflicts=(KOALA, KANGAROO),
)
DIAGNOSES = Diagnoses((Diagnosis((DISJOINT,), 0.996), Diagnosis((WORKS, TREE), 0.004)), False)
OUTCOME = SessionEnd(
    CHECK,
    (Answer(DISJOINT, True), Answer(MARSUPIAL, None), Answer(WORKS, False)),
    (Fault(WORKS, True), Fault(TREE, False, (axiom("SubClassOf(:Z_1 :Marsupial)"),))),
    added=(axiom("SubClassOf(:Koala :Animal)"),),
    lost=(axiom("SubClassOf(:Joey :Animal)"),),
    written=(Written(Path("zoo.repaired.ofn"), "zoo.ofn", "@@ -4 +4 @@\n-old\n+new"),),
)


def hostile_reports():
    """Every place where a user's text can stand holds `HOSTILE`."""
    bad = axiom("SubClassOf(:Evil ObjectComplementOf(:Evil))", 1, HOSTILE)
    clash = conflict("Evil", bad)
    scripted = Entity("javascript:alert(1)", "scripted", "scripted")
    quoted = Entity('https://example.org/a b)"><i>&copy;', "quoted", HOSTILE)
    roots = (Root(entity("Evil"), (scripted, quoted)),)
    check = Check(
        1, True, (entity("Evil"),), roots, (), (bad,), (bad,), (clash, clash), (bad,), HOSTILE
    )
    written = Written(Path(HOSTILE), HOSTILE, f"+{HOSTILE}\n```\n@team")
    outcome = SessionEnd(
        check, (Answer(bad, False),), (Fault(bad, True, (bad,)),), (), (bad,), (written,)
    )
    results = (
        check,
        outcome,
        Diagnoses((Diagnosis((bad,), 1.0),), True),
        Conflicts((clash,), True),
    )
    warnings, stats = (Notice("missing-import", HOSTILE),), Stats(0, 0, 0)
    return [
        Report((HOSTILE,), warnings, stats, result, about=about)
        for result, about in zip(results, (None, None, None, HOSTILE), strict=True)
    ]


def large_check(roots=300, consequences=20):
    shared = axiom("DisjointClasses(:Left :Right)", 1)
    names = [f"Root{number}" for number in range(roots)]
    found = tuple(
        Root(entity(name), tuple(entity(f"{name}Kind{n}") for n in range(consequences)))
        for name in names
    )
    both = "SubClassOf(:{} ObjectIntersectionOf(:Left :Right))"
    conflicts = tuple(
        conflict(name, axiom(both.format(name), line), shared) for line, name in enumerate(names, 2)
    )
    classes = tuple(one for root in found for one in (root.entity, *root.consequences))
    return Check(9_000, True, classes, found, conflicts=conflicts)
