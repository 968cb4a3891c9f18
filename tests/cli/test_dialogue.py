import re
import sys

import pytest

if sys.platform == "win32":
    pytest.skip("needs a pseudo-terminal", allow_module_level=True)

import pexpect

PLAIN = ("--strategy", "split", "--prior", "uniform")
PROMPT = "\n(?:\x1b\\[[?0-9]+h)*> "


class User:
    """Sits at an 80-column terminal. `screen` is what appeared since the last key."""

    def __init__(self, folder, *arguments, **variables):
        command = [*folder.command, "run", *arguments]
        settings = {"cwd": folder.path, "env": folder.environment | variables, "timeout": 60}
        self.terminal = pexpect.spawn(command[0], command[1:], encoding="utf-8", **settings)
        self.transcript = ""
        self.wait()

    def wait(self):
        self.terminal.expect([PROMPT, pexpect.EOF])
        self.screen = re.sub(r"\x1b\[[0-9;?]*[mhl]|\r(?=\n)", "", self.terminal.before)
        self.transcript += self.screen + "\n"
        return self.screen

    def press(self, keys):
        self.terminal.send(keys)
        return self.wait()

    def deny_only(self, *false):
        while "[s]kip" in self.screen:
            statement = re.search(r"\?\n\n {4}(.*)", self.screen)[1]
            self.press("n" if statement in false else "y")
        return self.screen

    def status(self):
        self.terminal.close()
        return self.terminal.exitstatus


@pytest.fixture
def sit(folder):
    users = []

    def seated(*arguments, **variables):
        users.append(User(folder, *arguments, **variables))
        return users[-1]

    yield seated
    for user in users:
        user.terminal.close(force=True)


def test_from_the_faults_to_the_file_in_ascii_at_80_columns(folder, sit):
    folder.run("examples")
    user = sit("koala.owl", *PLAIN, LC_ALL="C")
    assert "Found 3 unsatisfiable classes" in user.screen
    assert re.search(r"koala\.owl, line \d+", user.screen)
    assert "Conflict: " in user.press("w")
    assert "The likeliest diagnoses" in user.press("d")
    assert "Take back the last answer." in user.press("?")
    assert "1. Marsupial DisjointWith Person" in user.deny_only("Marsupial DisjointWith Person")
    assert not (folder / "koala.repaired.owl").exists()
    assert "Wrote koala.repaired.owl" in user.press("y")
    assert (user.status(), user.transcript.isascii()) == (0, True)
    assert max(map(len, re.split(r"[\r\n]", user.transcript))) <= 80
    assert (
        folder.run("check", "koala.repaired.owl", "--tests", "koala.answers.json").returncode == 0
    )


def test_a_typed_word_is_one_answer_and_an_arrow_key_is_none(folder, sit):
    user = sit("zoo.ofn", *PLAIN)
    assert "Question 2" in user.press("yes\r\x1b[A")
    assert "Question 1" in user.press("undo\r")
    user.press("s")
    user.press("u")
    assert "you rejected it" in user.press("n")
    assert "Nothing was written" in user.press("n")
    assert (user.status(), [word for word, _ in folder.answers()]) == (3, ["no"])
    assert folder.names() == ["zoo.answers.json", "zoo.ofn"]


def test_a_typed_phrase_is_no_answer(folder, sit):
    user = sit("zoo.ofn", *PLAIN)
    assert "Choose one of" in user.press("I really do not know\r")
    assert "You quit" in user.press("q")
    assert folder.answers() == []


def test_a_warning_is_wrapped_to_the_terminal(folder, sit):
    axioms = "TransitiveObjectProperty(:eats) FunctionalObjectProperty(:eats)"
    folder.ontology("zoo.ofn", axioms)
    lines = re.split(r"[\r\n]", sit("zoo.ofn", "--verbose").screen)
    assert "    set aside: Functional: eats (zoo.ofn, line 3)" in lines
    assert max(map(len, lines)) <= 80


def test_a_long_line_of_the_diff_keeps_its_names(folder, sit):
    bat, bird = (f"<http://example.org/{'long/' * 12}zoo#{name}>" for name in ("Bat", "Bird"))
    folder.ontology("zoo.ofn", f"SubClassOf({bat} {bird})\nDisjointClasses({bat} {bird})")
    user = sit("zoo.ofn", *PLAIN)
    user.deny_only("Bat SubClassOf Bird")
    assert "\n  -SubClassOf(<...#Bat> <...#Bird>)\n" in user.press("y")


def test_ctrl_c_saves_the_answers_and_restores_the_terminal(folder, sit):
    user = sit("zoo.ofn", *PLAIN)
    user.press("y")
    assert "--resume zoo.answers.json" in user.press("\x03")
    assert (user.terminal.getecho(), user.status(), len(folder.answers())) == (True, 3, 1)
    user = sit("zoo.ofn", *PLAIN, "--resume", "zoo.answers.json")
    assert "Question 2" in user.screen
    assert "inferred by elimination" in user.press("y")


def test_a_contradiction_shows_only_the_answers_that_clash(folder, sit):
    lines = ["yes: Bat SubClassOf Bird", "skip: Bird SubClassOf Bat", "yes: Bat SubClassOf Mammal"]
    (folder / "old.txt").write_text("\n".join([*lines, "yes: Bird DisjointWith Mammal"]))
    user = sit("zoo.ofn", "--resume", "old.txt")
    assert re.findall(r"(\d)\. yes", user.screen) == ["1", "3", "4"]
    user.press("1\r")
    assert "1. Bat SubClassOf Bird\n     zoo.ofn, line 3: you rejected it" in user.press("n")


def test_the_user_chooses_when_skips_leave_several_and_can_take_that_back(sit):
    user = sit("zoo.ofn", *PLAIN)
    while "[s]kip" in user.screen:
        user.press("s")
    assert "Your skips leave several diagnoses" in user.screen
    assert "in the diagnosis that you chose" in user.press("2\r")
    assert "Your skips leave several diagnoses" in user.press("u")


def test_the_gentle_repair_is_offered_and_keeps_the_sound_part(folder, sit):
    faulty = "SubClassOf(:Bat ObjectIntersectionOf(:Bird :Flier))"
    folder.ontology("zoo.ofn", f"{faulty} SubClassOf(:Bat :Mammal) DisjointClasses(:Bird :Mammal)")
    user = sit("zoo.ofn", *PLAIN, "--no-suggest")
    assert "only partly wrong" in user.deny_only("Bat SubClassOf Bird and Flier")
    user.press("y")
    assert "becomes Bat SubClassOf Flier" in user.deny_only("Bat SubClassOf Bird")
    user.press("y")
    assert "SubClassOf(:Bat :Flier)" in (folder / "zoo.repaired.ofn").read_text()


def test_a_typed_correction_is_checked_before_it_is_written(folder, sit):
    user = sit("zoo.ofn", *PLAIN)
    user.deny_only("Bat SubClassOf Bird")
    user.press("e")
    assert "With that axiom, " in user.press("Bat EquivalentTo Bird\r")
    assert "becomes Bat DisjointWith Bird" in user.press("Bat DisjointWith Bird\r")
    user.press("y")
    assert "DisjointClasses(:Bat :Bird)" in (folder / "zoo.repaired.ofn").read_text()


def test_a_confirmed_statement_that_would_be_lost_is_offered(folder, sit):
    axioms = "SubClassOf(:Bat :Bird) SubClassOf(:Bird :Flier) DisjointClasses(:Bat :Bird)"
    folder.ontology("zoo.ofn", axioms)
    (folder / "old.txt").write_text("yes: Bat SubClassOf Flier\nno: Bat SubClassOf Bird")
    user = sit("zoo.ofn", "--resume", "old.txt")
    assert "no longer follow:\n  - Bat SubClassOf Flier" in user.screen
    user.press("y")
    user.press("y")
    assert "SubClassOf(:Bat :Flier)" in (folder / "zoo.repaired.ofn").read_text()


def test_markup_and_control_characters_stay_text(folder, sit):
    comment = "<http://www.w3.org/2000/01/rdf-schema#comment>"
    notes = f'AnnotationAssertion({comment} :Bat "[red]x[/red] \x1b[2J :smile:")'
    folder.ontology("zoo.ofn", f"SubClassOf(:Bat :Bird) DisjointClasses(:Bat :Bird) {notes}")
    assert "Bat: [red]x[/red] \\u001b[2J :smile:" in sit("zoo.ofn", *PLAIN).screen


def test_piped_replies_are_lines(folder):
    done = folder.run("run", "zoo.ofn", *PLAIN, replies="what\nanswers\nNo\ny\n")
    assert (done.returncode, done.stderr, folder.names()) == (
        0,
        "",
        ["zoo.ofn", "zoo.repaired.ofn"],
    )
    assert "There are no answers yet." in done.stdout


def test_a_terminal_offers_what_was_meant_and_takes_what_is_typed(folder, sit):
    axioms = "SubClassOf(:Kitten :Cat) DisjointClasses(:Cat :Dog :Kitten)"
    folder.ontology("zoo.ofn", axioms)
    (folder / "old.txt").write_text("no: DisjointClasses: Cat, Dog, Kitten")
    user = sit("zoo.ofn", "--resume", "old.txt", LC_ALL="C")
    assert "Did you mean this: without Kitten?\n    Cat DisjointWith Dog" in user.screen
    assert "Kitten SubClassOf Cat" in user.press("w")
    assert "becomes Cat DisjointWith Dog" in user.press("y")
    assert "Did you mean this: without Kitten?" in user.press("u")
    user.press("t")
    assert "becomes Dog DisjointWith Kitten" in user.press("Dog DisjointWith Kitten\r")


def test_a_terminal_lists_a_family_and_lets_some_be_excepted(folder, sit):
    both = (f"SubClassOf(:{one} :Bird) SubClassOf(:{one} :Mammal)" for one in "ABCDE")
    folder.ontology("zoo.ofn", f"{' '.join(both)} DisjointClasses(:Bird :Mammal)")
    (folder / "old.txt").write_text("no: A SubClassOf Bird")
    user = sit("zoo.ofn", "--resume", "old.txt")
    assert "  4. E SubClassOf Bird\n\nThese 4 axioms have the same shape." in user.screen
    user.press("e")
    assert "Give numbers from 1 to 4." in user.press("9\r")
    user.press("2-3\r")
    rejected = [text for word, text in folder.answers() if word == "no"]
    assert rejected == [f"{one} SubClassOf Bird" for one in "ABE"]


def test_the_diff_shows_where_two_long_lines_differ(folder, sit):
    long = f"SubClassOf(:{'Long' * 20} :Bird)"
    others = f"SubClassOf(:Bird :Flier) DisjointClasses(:{'Long' * 20} :Bird)"
    folder.ontology("zoo.ofn", f"{long}\n{others}")
    (folder / "old.txt").write_text(f"no: {long}")
    user = sit("zoo.ofn", "--resume", "old.txt")
    user.press("y")
    assert "-...ngLongLong :Bird)\n  +...ngLongLong :Flier)" in user.press("y")
