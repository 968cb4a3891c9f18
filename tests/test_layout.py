"""What import-linter cannot check of the package's layout."""

import ast
from pathlib import Path

import ontodebug_py

FOLDERS = sorted({path.parent for path in Path(ontodebug_py.__file__).parent.rglob("*.py")})


def test_no_folder_holds_more_than_twenty_modules():
    assert [folder for folder in FOLDERS if len(list(folder.glob("*.py"))) > 20] == []


def test_each_folder_says_what_belongs_there():
    trees = {folder: ast.parse((folder / "__init__.py").read_bytes()) for folder in FOLDERS}
    assert [folder for folder, tree in trees.items() if not ast.get_docstring(tree)] == []
