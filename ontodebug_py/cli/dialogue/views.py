"""What the dialogue shows. Nothing here reasons, or waits for a reply."""

import re
import textwrap
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import pairwise

from rich.text import Text

import ontodebug_py as od
from ontodebug_py.cli.screen import Screen, styled
from ontodebug_py.owl.wording.plurals import counted
from ontodebug_py.reports import text, wording
from ontodebug_py.reports.content import answer_notes

_WORDS = {True: ("yes", "green"), False: ("no", "red"), None: ("skip", "yellow")}
_DIFF_STYLES = {"+": "green", "-": "red", "@": "dim"}
MOST_LISTED = 50
_MOST_TOKENS = 400
_MOST_TERMS = 6
_LONGEST_DEFINITION = 220
_MOST_SHARED = 5
_MOST_DIFF_LINES = 20
_AROUND_A_CHANGE = 12
_NAMESPACE = re.compile(r"""https?://[^\s"'<>]{4,}(?=[#/][^\s"'<>])""")
_KEYS = {
    "y  yes": "It is true of your subject, without exception.",
    "n  no": "It is false, or has exceptions.",
    "s  skip": "You do not know. That is better than a guess.",
    "t  type": "Type what the faulty axiom should say.",
    "e  except": "Answer for the whole list but some, which are then asked singly.",
    "u  undo": "Take back the last answer.",
    "w  why": "Show the conflict that this question belongs to, step by step.",
    "d  diagnoses": "Show the likeliest sets of faulty axioms.",
    "c  change": "List your answers, and change any one.",
    "a  accept": "Choose a diagnosis now, with no more questions.",
    "q  quit": "Stop. Your answers are saved, and --resume goes on from them.",
}


def heading(screen: Screen, title: str, remark: str = "") -> None:
    dash = "─" if screen.unicode else "-"
    room = max(1, screen.width - len(title) - len(remark) - 5)
    rule = f" {dash * room} {remark}" if remark else f" {dash * (room + 1)}"
    screen.say()
    screen.say(Text.assemble((dash * 2 + " ", "dim"), (title, "bold cyan"), (rule, "dim")))


def axiom(shown: od.Axiom) -> Text:
    pieces = list(wording.tokens(shown))
    if pieces[_MOST_TOKENS:]:
        pieces[_MOST_TOKENS:] = [(f" ... ({len(shown.entities):,} names in all)", False)]
    return Text().join(styled(word, "blue" if role is True else "") for word, role in pieces)


def question(screen: Screen, asked: od.Question, outlook: od.Outlook) -> None:
    heading(screen, f"Question {asked.number}", _progress(outlook))
    screen.say(asked.english or "Is this statement true?", "bold")
    screen.say()
    screen.say(axiom(asked.statement), indent=4)


def suggestion(screen: Screen, asked: od.Question, in_full: bool) -> None:
    offered = asked.suggestions[0]
    heading(screen, f"Question {asked.number}", "what was meant")
    screen.say(f"This axiom is faulty ({place(offered.replaces)}):")
    screen.say(axiom(offered.replaces), indent=4)
    screen.say()
    screen.item(
        styled("Did you mean this: ", "bold"), styled(f"{_change(screen, offered)}?", "bold")
    )
    screen.say(axiom(asked.statement), indent=4)
    if in_full:
        for line in filter(None, (asked.statement.sentence, offered.reason)):
            screen.say(line, "dim", indent=4)
        old, new = offered.replaces.entities, asked.statement.entities
        changed = set(old).symmetric_difference(new)
        _meanings(screen, [one for one in (*old, *new) if one in changed])


def is_addition(asked: od.Question) -> bool:
    """Whether it offers axioms for a required statement, which is in no file."""
    return asked.replaces is not None and asked.replaces.source is None


def addition(screen: Screen, asked: od.Question) -> None:
    listed = statements_of(asked)
    heading(screen, f"Question {asked.number}", "what is missing")
    screen.say("This should follow, and does not:")
    screen.say(axiom(asked.suggestions[0].replaces), indent=4)
    screen.say()
    screen.say(f"Add {f'these {len(listed)}' if listed[1:] else 'this'}, so that it does?", "bold")
    for statement in listed:
        screen.say(axiom(statement), indent=4)
    screen.say(asked.suggestions[0].reason, "dim", indent=4)


def several(screen: Screen, asked: od.Question) -> None:
    listed = statements_of(asked)
    heading(screen, f"Question {asked.number}", "a family" if asked.alike else "what was meant")
    numbered(screen, listed[:MOST_LISTED])
    if rest := listed[MOST_LISTED:]:
        screen.say(f"and {len(rest):,} more, which e lists", "dim", indent=4)
    screen.say()
    screen.say(asked.english or "", "bold")
    if asked.alike:
        screen.say(f"No rejects all {len(listed):,}. Yes or skip goes on one by one.")
    else:
        screen.say(_change(screen, asked.suggestions[0]), indent=4)
        screen.say("Yes writes them as listed. No or skip goes on one by one.")


def statements_of(asked: od.Question) -> Sequence[od.Axiom]:
    return asked.alike or [offered.statement for offered in asked.suggestions]


def numbered(screen: Screen, listed: Sequence[od.Axiom], start: int = 0) -> None:
    for number, statement in enumerate(listed[start:], start + 1):
        screen.item(f"  {number:>{len(str(len(listed)))}}. ", axiom(statement))


def background(screen: Screen, statement: od.Axiom, origin: str) -> None:
    """Where the statement is from, and what its terms mean."""
    screen.say(origin, "dim", indent=4)
    _meanings(screen, statement.entities)


def _change(screen: Screen, offered: od.Suggestion) -> str:
    return offered.change if screen.unicode else offered.change.replace("→", "->")


def _meanings(screen: Screen, entities: Iterable[od.Entity]) -> None:
    terms = [one for one in entities if one.definition or wording.identifier(one)]
    if terms:
        screen.say()
    for term in terms[:_MOST_TERMS]:
        meaning = " ".join((term.definition or "").split())
        if len(meaning) > _LONGEST_DEFINITION:
            meaning = textwrap.wrap(meaning, _LONGEST_DEFINITION)[0] + " ..."
        identifier = wording.identifier(term)
        name = styled(term.name, "bold"), styled(f" ({identifier})" if identifier else "", "dim")
        screen.item("    ", Text.assemble(*name, styled(meaning and f": {meaning}")), hang=2)
    if terms[_MOST_TERMS:]:
        screen.say(f"and {counted(len(terms) - _MOST_TERMS, 'more term')}", "dim", indent=4)


def place(stated: od.Axiom) -> str:
    return f"{stated.source}, line {stated.line}" if stated.line else stated.source or ""


def keys(screen: Screen, words: Sequence[str]) -> None:
    screen.say()
    for key, meaning in _KEYS.items():
        if any(word[0] == key[0] for word in (*words, "quit")):
            screen.item(styled(f"  {key:<14}", "bold"), styled(meaning))


def answers(screen: Screen, given: Sequence[od.Answer], places: Iterable[int]) -> None:
    for at in places:
        word, colour = _WORDS[given[at].holds]
        lead = Text.assemble(f"  {at + 1:>{len(str(len(given)))}}. ", (f"{word:<5}", colour))
        screen.item(lead, axiom(given[at].statement))
        sentence = None if given[at].alike else given[at].statement.sentence
        notes = ("".join(map(wording.plain, line)) for line in answer_notes(given[at]))
        for note in filter(None, (sentence, *notes)):
            screen.say(note, "dim", indent=len(lead))


def diagnoses(screen: Screen, found: od.Diagnoses) -> None:
    """What all of them share is said once, so that their differences stand out."""
    common = frozenset(found[0].axioms).intersection(*(one.axioms for one in found))
    if len(found) < 2 or len(common) < 2:
        common = frozenset()
    shared = [one for one in found[0].axioms if one in common]
    rests = (replace(d, axioms=tuple(a for a in d.axioms if a not in common)) for d in found)
    listed = od.Diagnoses(tuple(rests), found.complete)
    screen.show(text.diagnoses(listed, screen.width, screen.unicode))
    statements(screen, f"Each also holds these {len(shared):,} axioms:", shared[:_MOST_SHARED])
    if shared[_MOST_SHARED:]:
        screen.say(f"and {len(shared) - _MOST_SHARED:,} more", "dim", indent=4)


def faults(screen: Screen, found: Sequence[od.Fault], was_chosen: bool) -> None:
    heading(screen, counted(len(found), "faulty axiom"))
    otherwise = "in the diagnosis that you chose" if was_chosen else "inferred by elimination"
    for number, fault in enumerate(found, 1):
        lead = f"  {number:>{len(str(len(found)))}}. "
        screen.item(lead, axiom(fault.axiom))
        reason = ("you rejected it", "dim") if fault.rejected else (otherwise, "yellow")
        note = Text.assemble(styled(f"{place(fault.axiom)}: ", "dim"), reason)
        screen.say(note, indent=len(lead))
        for position, part in enumerate(fault.replacements):
            label = "and" if position else "becomes"
            screen.item(styled(f"{' ' * len(lead)}{label:>7} ", "green"), axiom(part))


def statements(screen: Screen, title: str, listed: Sequence[od.Axiom]) -> None:
    if listed:
        screen.say()
        screen.say(title)
    for statement in listed:
        screen.item("  - ", axiom(statement))


def change(screen: Screen, file: od.Written) -> None:
    lines = file.diff.split("\n")[2:]  # The first two name the files.
    fitted = [_without_namespaces(line, screen.width) for line in lines[:_MOST_DIFF_LINES]]
    for at, (old, new) in enumerate(pairwise(fitted.copy())):
        # Of two long lines that start alike, the part that differs must show.
        same = next((n for n in range(3, min(len(old), len(new))) if old[n] != new[n]), 0)
        if (old[2:3], new[2:3]) == ("-", "+") and same > screen.width - _AROUND_A_CHANGE:
            start = same - _AROUND_A_CHANGE
            fitted[at : at + 2] = (f"{line[:3]}...{line[start:]}" for line in (old, new))
    for line in fitted:
        shown = styled(line, _DIFF_STYLES.get(line[2:3], ""))
        if shown.cell_len > screen.width:
            shown.truncate(screen.width - 3)
            shown.append("...")
        screen.show(shown)
    if rest := lines[_MOST_DIFF_LINES:]:
        screen.say(f"and {counted(len(rest), 'more line')}", "dim", indent=2)


def _without_namespaces(line: str, width: int) -> str:
    """Cutting at the end alone would keep the namespaces, and lose the names."""
    whole = f"  {line}".expandtabs(4)
    return _NAMESPACE.sub("...", whole) if len(whole) > width else whole


def _progress(outlook: od.Outlook) -> str:
    found = f"{counted(len(outlook.found), 'faulty axiom')} found" if outlook.found else ""
    left = counted(outlook.open_suspects, "known suspect") if outlook.open_suspects else ""
    if outlook.open_faults > 1:
        left += f" in {outlook.open_faults:,} groups"
    return ", ".join(filter(None, (found, left)))
