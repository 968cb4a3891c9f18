import json
import os
import re
import shutil
import subprocess
from html import escape, unescape
from html.parser import HTMLParser

import pytest

import ontodebug_py as od
from ontodebug_py.debugger.results import Conflicts
from ontodebug_py.escapes import inert
from ontodebug_py.reports.html import render
from ontodebug_py.reports.report import Report
from tests.reports import samples as s

# The pages allow no script, so a page around them does the measuring.
MEASURE = """<script>
const within = (a, b) => a.x >= b.x && a.x + a.width <= b.x + b.width;
onload = () => document.body.textContent = JSON.stringify(
  Object.fromEntries([...document.querySelectorAll("iframe")].map(frame => {
    const page = frame.contentDocument, all = query => [...page.querySelectorAll(query)];
    return [frame.name, {
      verdict: page.querySelector("h1").textContent,
      styled: frame.contentWindow.getComputedStyle(page.querySelector("h1")).borderLeftWidth,
      requests: frame.contentWindow.performance.getEntriesByType("resource").length,
      overflow: page.documentElement.scrollWidth - page.documentElement.clientWidth,
      pictures: all("details[open] svg").filter(svg => svg.clientHeight > 40).length,
      spilt: all("details[open] .node > text")
        .filter(text => !within(text.getBBox(), text.parentNode.querySelector("rect").getBBox()))
        .map(text => text.textContent),
    }];
  })));
</script>"""


class Tags(HTMLParser):
    def __init__(self, page):
        super().__init__()
        self.found = []
        self.feed(page)

    def handle_starttag(self, tag, attributes):
        self.found.append((tag, dict(attributes)))

    def values(self, name):
        return [attributes[name] for _, attributes in self.found if name in attributes]


def words(page):
    return " ".join(
        unescape(re.sub(r"</?(a|span)\b[^>]*>|(<[^>]+>)", lambda m: " " * bool(m[2]), page)).split()
    )


def test_users_text_adds_no_element_attribute_or_link():
    links = set()
    for report in s.hostile_reports():
        tags = Tags(render(report))
        assert {"script", "img", "i"}.isdisjoint(tag for tag, _ in tags.found)
        assert tags.values("onclick") == tags.values("src") == []
        links |= {link for link in tags.values("href") if not link.startswith("#")}
    assert links == {s.ZOO + "Evil", "https://example.org/a%20b%29%22%3E%3Ci%3E&copy;"}


def test_links_within_the_page_lead_somewhere():
    for result in (s.CHECK, s.OUTCOME, s.large_check(120, 1)):
        tags = Tags(render(s.report(result, "base-added")))
        targets = tags.values("id")
        assert len(set(targets)) == len(targets)
        assert {link[1:] for link in tags.values("href") if link[0] == "#"} <= set(targets)


def test_the_table_marks_each_axiom_at_its_conflicts():
    rows = re.findall('<tr><th scope="row">(.*?)</th>(.*?)</tr>', render(s.report(s.CHECK)))
    assert {words(head): re.findall(r'href="#conflict-(\d)', cells) for head, cells in rows} == {
        "Marsupial DisjointWith Person line 6": ["1", "2"],
        "Koala SubClassOf Marsupial line 3": ["1"],
        "Koala SubClassOf worksAt some Zoo line 4": ["1"],
        "'tree kangaroo' SubClassOf Marsupial and Person line 7": ["2"],
    }


def test_diagnoses_come_with_the_check_and_conflicts_that_they_carry():
    page = render(s.report(s.DIAGNOSES, check=s.CHECK, conflicts=Conflicts((s.KOALA,), True)))
    assert re.findall('<h2 id="(.*?)"', page) == ["diagnoses", "root-classes", "conflicts", "next"]
    assert "2 Koala SubClassOf worksAt some Zoo line 4 'tree kangaroo'" in words(page)
    assert page.count("<svg") == 1


def test_an_outcome_has_its_questions_answers_and_change():
    said = words(render(s.report(s.OUTCOME)))
    assert "removed Koala SubClassOf worksAt some Zoo Rejected in an answer. line 4" in said
    assert "yes Marsupial DisjointWith Person line 6 skipped Koala SubClassOf Marsupial" in said
    assert "Confirmed, but no longer follows Joey SubClassOf Animal" in said
    assert "Wrote zoo.repaired.ofn, from zoo.ofn. @@ -4 +4 @@ -old +new" in said


def in_chromium(pages, folder):
    browser = next(filter(None, map(shutil.which, ("chromium", "chromium-browser"))), None)
    if browser is None:
        pytest.skip("Chromium is not on PATH")
    frames = "".join(
        f'<iframe name="{name}" width="{width}" height="900" srcdoc="{escape(page)}"></iframe>'
        for name, (page, width) in pages.items()
    )
    (folder / "frames.html").write_text(f"<!DOCTYPE html>{MEASURE}{frames}", encoding="ascii")
    flags = (
        "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking "
        "--disable-component-update --disable-sync --dump-dom"
    )
    as_root = ["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
    places = [f"--user-data-dir={folder / 'profile'}", (folder / "frames.html").as_uri()]
    command = [browser, *flags.split(), *as_root, *places]
    dom = subprocess.run(command, capture_output=True, encoding="utf-8", timeout=120, check=True)
    return json.loads(unescape(re.search("<body>(.*)</body>", dom.stdout, re.DOTALL)[1]))


def test_pages_are_styled_legible_and_self_contained_in_a_browser(ontologies, tmp_path):
    problem = od.load(ontologies / "koala.owl")
    koala = render(Report(problem.sources, (), problem.stats, problem.conflicts()))
    pages = {
        "small": (koala, 1200),
        "phone": (koala, 380),
        "large": (render(s.report(s.large_check(120))), 1200),
        "hostile": (render(s.hostile_reports()[1]), 800),
    }
    seen = in_chromium(pages, tmp_path)
    assert {
        name: (one.pop("verdict").rsplit(": ", 1), one.pop("pictures"))
        for name, one in seen.items()
    } == {
        "small": (["koala.owl", "3 conflicts."], 3),
        "phone": (["koala.owl", "3 conflicts."], 3),
        "large": (
            [
                "zoo.ofn",
                "2,520 unsatisfiable classes (120 roots, 2,400 consequences) in 9,000 axioms.",
            ],
            10,
        ),
        "hostile": (
            [
                inert(s.HOSTILE),
                "repaired by changing 1 axiom, after 1 question, but this verdict is partial.",
            ],
            2,
        ),
    }
    sound = {"styled": "5px", "requests": 0, "overflow": 0, "spilt": []}
    assert seen == dict.fromkeys(pages, sound)
