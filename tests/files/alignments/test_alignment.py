import doctest
import random

import pytest

from ontodebug_py.errors import ParseError, WriteError
from ontodebug_py.files.alignments import confidences, fault_probability
from ontodebug_py.owl.document import Change
from tests.files.alignments.samples import CATS, DOGS, SAME_CATS, cell, codes, rdf, read, tsv


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("", 1),
        ("0", 0),
        (".25", 0.25),
        ("0,25", 0.25),
        ("25%", 0.25),
        ("０．２５", 0.25),
        ("2.5E-1", 0.25),
        ("1.0000001", 1),
    ],
)
def test_confidences_are_read_as_people_write_them(text, value):
    alignment = read(rdf(cell(CATS[0], "=", CATS[1], text)))
    assert (alignment.confidence, alignment.warnings) == ({SAME_CATS: value}, ())


@pytest.mark.parametrize("text", ["high", "NaN", "inf", "-0.1", "1.5", "87", "1e999"])
def test_a_bad_confidence_is_warned_of_and_its_mapping_is_still_checked(text):
    alignment = read(rdf(cell(CATS[0], "=", CATS[1], text)))
    assert (alignment.confidence, codes(alignment)) == (
        {SAME_CATS: 0.5},
        ["mapping-bad-confidence"],
    )


def test_fault_probabilities_fall_in_coarse_steps_within_the_allowed_range():
    probabilities = [fault_probability(n / 1000) for n in range(1001)]
    assert probabilities == sorted(probabilities, reverse=True)
    assert (len(set(probabilities)), probabilities[0], probabilities[-1]) == (21, 0.49, 0.01)
    assert doctest.testmod(confidences) == (0, 1)


@pytest.mark.parametrize(
    "text",
    [
        rdf(cell(CATS[0], "=", CATS[1]), cell(DOGS[0], "&lt;", DOGS[1])),
        tsv("a:Cat skos:exactMatch b:Cat 0.8", '"a:Dog" skos:broadMatch b:Dog'),
    ],
)
def test_a_damaged_file_is_read_and_emptied_or_refused_clearly(text):
    rng, emptied = random.Random(0), 0
    for _ in range(1500):
        place = rng.randrange(len(text))
        damaged = (
            text[:place]
            + rng.choice(["", *"\"'#:{}<>/\t\r\n ,\0"])
            + text[place + rng.randrange(4) :]
        )
        try:
            alignment = read(damaged)
            changed = alignment.changed(Change(dict.fromkeys(alignment.axioms, ())))
        except (ParseError, WriteError):
            continue
        assert read(changed.decode()).axioms == {}
        emptied += 1
    assert emptied > 300
