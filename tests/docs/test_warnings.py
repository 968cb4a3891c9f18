"""Each warning code in the source is in the manual, and each of the debugger's has a test."""

import ast
import re

from tests.docs.pages import PAGES, ROOT

SOURCE = ROOT / "ontodebug_py"
CODE = re.compile(r"[a-z]+(-[a-z0-9]+)*")


def takers_of_a_code(nodes):
    """The functions and classes that have a `code`, each with its place among the arguments."""
    for node in nodes:
        if isinstance(node, ast.FunctionDef):
            names = [one.arg for one in node.args.args if one.arg != "self"]
        elif isinstance(node, ast.ClassDef):
            names = [one.target.id for one in node.body if isinstance(one, ast.AnnAssign)]
        else:
            continue
        if "code" in names:
            yield node.name, names.index("code")


def texts_in(node):
    if isinstance(node, ast.IfExp):
        return texts_in(node.body) | texts_in(node.orelse)
    is_text = isinstance(node, ast.Constant) and isinstance(node.value, str)
    return {node.value} if is_text and CODE.fullmatch(node.value) else set()


def is_phrase(node):
    return isinstance(node, ast.Constant) and str(node.value).count(" ") > 3


def codes_in(*folders):
    trees = {path: ast.parse(path.read_text(encoding="utf-8")) for path in SOURCE.rglob("*.py")}
    takers = set(takers_of_a_code(node for tree in trees.values() for node in ast.walk(tree)))
    found = set()
    for path, tree in trees.items():
        for node in ast.walk(tree) if any(map(path.is_relative_to, folders)) else ():
            if isinstance(node, ast.Call):
                called = getattr(node.func, "id", None) or getattr(node.func, "attr", None)
                for place, argument in enumerate(node.args):
                    found |= texts_in(argument) if (called, place) in takers else set()
            elif isinstance(node, ast.Assign) and "code" in ast.unparse(node.targets[0]).lower():
                found |= texts_in(node.value)
            elif isinstance(node, ast.Tuple) and node.elts[1:] and is_phrase(node.elts[1]):
                found |= {one for one in texts_in(node.elts[0]) if "-" in one}
    return found


def text_of(paths):
    return "\n".join(path.read_text(encoding="utf-8") for path in paths)


def test_every_warning_is_documented():
    codes, manual = codes_in(SOURCE), text_of(PAGES)
    assert {"inconsistent", "no-axioms", "answers-elsewhere", "unparsed-triples"} <= codes
    assert {code for code in codes if f"`{code}`" not in manual} == set()


def test_every_warning_of_the_debugger_and_the_command_has_a_test():
    tests = text_of(path for path in (ROOT / "tests").rglob("*.py") if str(path) != __file__)
    codes = codes_in(SOURCE / "debugger", SOURCE / "cli")
    assert {code for code in codes if not re.search(rf'["\[]{code}["\]]', tests)} == set()
