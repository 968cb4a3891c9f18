"""The solvers' libraries, under threads and Ctrl-C."""

import random
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from itertools import islice

import pytest

from ontodebug_py.diagnosis.hitting_sets.solver import solved
from ontodebug_py.diagnosis.problem import COST_SCALE
from ontodebug_py.progress import SILENT

PIGEONS = """
import signal
from itertools import combinations
from ontodebug_py.diagnosis.logics.clauses import SatChecker, sentence
from ontodebug_py.progress import Progress

class Ready(Progress):
    checks = 0
    def check(self):
        self.checks += 1
        if self.checks == 2:
            print(flush=True)

signal.signal(signal.SIGINT, signal.default_int_handler)
holes, pigeons = range(14), range(15)
housed = [" | ".join(f"p{p}_{h}" for h in holes) for p in pigeons]
alone = [f"~p{p}_{h} | ~p{q}_{h}" for h in holes for p, q in combinations(pigeons, 2)]
SatChecker(Ready()).is_faulty(frozenset({sentence(*housed, *alone)}), ())
"""


def test_threads_may_solve_at_the_same_time():
    chance = random.Random(0)
    sets = [chance.sample(range(30), 3) for _ in range(60)]

    def cheapest(_):
        return list(islice(solved(sets, range(COST_SCALE, COST_SCALE + 30), SILENT), 3))

    with ThreadPoolExecutor(3) as pool:
        assert list(pool.map(cheapest, range(3))) == [cheapest(None)] * 3


@pytest.mark.skipif(sys.platform == "win32", reason="sends a signal")
def test_ctrl_c_in_the_sat_solver_is_a_keyboard_interrupt():
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", PIGEONS], text=True, **pipes) as child:
        child.stdout.readline()
        time.sleep(0.05)  # Lets it go from Python back into the solver.
        child.send_signal(signal.SIGINT)
        assert child.communicate()[1].splitlines()[-1] == "KeyboardInterrupt"
