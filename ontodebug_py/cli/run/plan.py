"""What the options of `run` ask for, beyond loading the problem."""

import sys
from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any, Self

from ontodebug_py.debugger.loading.options import StrategyName

REPORT_FORMATS = {".html": "html", ".htm": "html", ".md": "markdown", ".markdown": "markdown"}


@dataclass(frozen=True)
class Plan:
    output: Path | None
    in_place: bool
    yes: bool
    report: Path | None
    save: Path | None
    resume: Path | None
    gentle: bool
    keep_confirmed: bool
    suggest: bool
    group: bool
    auto: bool
    oracle: Path | None
    simulate: int | None
    strategy: StrategyName
    leading: int
    has_alignment: bool
    read: tuple[Path, ...]  # Every file that is named for reading. The first gets repaired.

    @classmethod
    def taken_from(cls, settings: dict[str, Any]) -> Self:
        """Removes its own options, which leaves those of `load`."""
        own = {one.name: settings.pop(one.name) for one in fields(cls) if one.name in settings}
        prior = None if settings["prior"] in ("auto", "uniform", "syntax") else settings["prior"]
        named = [settings["alignment"], *settings["files"], *settings["trust"], *settings["tests"]]
        named += [settings["catalog"], settings["since"], prior, own["oracle"]]
        read = tuple(Path(name) for name in named if name)
        is_attended = not (own["auto"] or own["oracle"] or own["simulate"] is not None)
        in_person = is_attended and sys.stdin.isatty()
        defaults = {"suggest": in_person and not own["yes"], "group": in_person}
        own |= {name: default for name, default in defaults.items() if own[name] is None}
        return cls(**own, has_alignment=settings["alignment"] is not None, read=read)

    @property
    def is_unattended(self) -> bool:
        return self.auto or self.oracle is not None or self.simulate is not None
