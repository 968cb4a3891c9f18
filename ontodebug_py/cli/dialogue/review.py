"""The second half of the dialogue: the faulty axioms, gentler repairs, and leave to write."""

import ontodebug_py as od
from ontodebug_py.cli.dialogue import views
from ontodebug_py.cli.dialogue.prompts import Prompts
from ontodebug_py.cli.dialogue.questioning import Questioning
from ontodebug_py.cli.run.workflow import Workflow
from ontodebug_py.cli.screen import Screen
from ontodebug_py.errors import UndecidedError
from ontodebug_py.reports.wording import near


class Review:
    """Offers are made only `in_person`, so that a script can count on its number of replies."""

    def __init__(
        self,
        workflow: Workflow,
        questioning: Questioning,
        screen: Screen,
        prompts: Prompts,
        in_person: bool,
    ) -> None:
        self._workflow, self._questioning = workflow, questioning
        self._screen, self._prompts = screen, prompts
        self._makes_offers = in_person and not workflow.plan.yes
        self._offered_gentle = workflow.gentle
        self._keeps: dict[tuple[od.Axiom, ...], bool] = {}  # The replies about lost statements.

    def approved_repair(self) -> od.Repair | None:
        """None if the user went back to change something."""
        with self._workflow.job.computing():
            faults = self._workflow.session.faults()
        if faults:
            views.faults(self._screen, faults, self._questioning.was_chosen)
        if self._wants_gentle(faults):
            self._workflow.gentle = True
            return None
        repair = self._with_additions(faults)
        if self._workflow.plan.yes or not (repair.removed or repair.added):
            return repair
        return repair if self._may_write(repair, faults) else None

    def _wants_gentle(self, faults: tuple[od.Fault, ...]) -> bool:
        if self._offered_gentle or not self._makes_offers or not self._workflow.session.divisible:
            return False
        self._offered_gentle = True
        subject = "Some of these axioms" if faults[1:] else "This axiom"
        return self._prompts.agrees(
            f"{subject} may be only partly wrong. Find the faulty part, and keep the rest?"
        )

    def _with_additions(self, faults: tuple[od.Fault, ...]) -> od.Repair:
        repair = self._workflow.repair()
        this, it, them = ("these", "they", "them") if repair.lost[1:] else ("this", "it", "it")
        title = f"You confirmed {this}, but after the repair {it} would no longer follow:"
        can_add = self._makes_offers and not self._workflow.plan.has_alignment
        if repair.lost and can_add and repair.lost not in self._keeps:
            views.statements(self._screen, title, repair.lost)
            self._keeps[repair.lost] = self._prompts.agrees(f"Add {them} to the repaired file?")
        if self._keeps.get(repair.lost):
            repair = self._workflow.repair(keep_confirmed=True)
        elif repair.lost not in self._keeps:
            views.statements(self._screen, title, repair.lost)
        replacements = {part for fault in faults for part in fault.replacements}
        added = [axiom for axiom in repair.added if axiom not in replacements]
        adds = "these, so that they hold" if added[1:] else "this, so that it holds"
        views.statements(self._screen, f"The repair adds {adds}:", added)
        return repair

    def _may_write(self, repair: od.Repair, faults: tuple[od.Fault, ...]) -> bool:
        places = (
            near(path) + " (replacing it)" * path.is_file()
            for path in self._workflow.destinations(repair)
        )
        can_edit = bool(faults) and not self._workflow.plan.has_alignment
        self._screen.say()
        self._screen.say(f"Write the repair to {' and '.join(places)}?", "bold")
        keys = ("yes", "no", *["edit an axiom"] * can_edit, "undo", "change an answer")
        match self._prompts.choice(*keys):
            case "yes":
                return True
            case "no":
                raise UndecidedError("Nothing was written.")
            case "undo":
                self._questioning.undo()
            case "change an answer":
                self._questioning.change_an_answer()
            case _:
                self._edit_one(faults)
        return False

    def _edit_one(self, faults: tuple[od.Fault, ...]) -> None:
        number: int | str | None = 1
        if faults[1:]:
            request = "Number of the axiom to correct, or Enter to go back:"
            number = self._prompts.number(request, range(1, len(faults) + 1))
        if isinstance(number, int):
            self._questioning.correct(faults[number - 1].axiom)
