"""Model-based diagnosis for any monotonic logic. Nothing here knows OWL.

The names below are public, and described in docs/python.md. They are imported on first use. The
searches end in `_search`, since `rbf_hs` and the like name their modules.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ontodebug_py.diagnosis.logics.clauses import SatChecker, Sentence, sentence
    from ontodebug_py.diagnosis.logics.set_families import hitting_set_problem
    from ontodebug_py.diagnosis.problem import Checker
    from ontodebug_py.diagnosis.problem import DiagnosisProblem as Problem
    from ontodebug_py.diagnosis.problem import HittingSet as Diagnosis
    from ontodebug_py.diagnosis.searches.hbf_hs import hbf_hs as hbf_hs_search
    from ontodebug_py.diagnosis.searches.hs_tree import hs_tree as hs_tree_search
    from ontodebug_py.diagnosis.searches.inv_hs_tree import inv_hs_tree as inv_hs_tree_search
    from ontodebug_py.diagnosis.searches.lazy import lazy_search
    from ontodebug_py.diagnosis.searches.rbf_hs import rbf_hs as rbf_hs_search

__all__ = [
    "Checker",
    "Diagnosis",
    "Problem",
    "SatChecker",
    "Sentence",
    "hbf_hs_search",
    "hitting_set_problem",
    "hs_tree_search",
    "inv_hs_tree_search",
    "lazy_search",
    "rbf_hs_search",
    "sentence",
]

_HOMES = ("problem", "logics.set_families", "logics.clauses", "searches.lazy")
# Inside the package, `Problem` and `Diagnosis` are always those of the OWL debugger.
_INNER_NAMES = {"Problem": "DiagnosisProblem", "Diagnosis": "HittingSet"}
_SEARCHES = {f"{name}_search": name for name in ("hs_tree", "rbf_hs", "hbf_hs", "inv_hs_tree")}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if search := _SEARCHES.get(name):
            return getattr(import_module(f"{__name__}.searches.{search}"), search)
        inner = _INNER_NAMES.get(name, name)
        for home in _HOMES if name in __all__ else ():
            if hasattr(module := import_module(f"{__name__}.{home}"), inner):
                return getattr(module, inner)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__
