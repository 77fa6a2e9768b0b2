"""Some environments in one simulator, which the single and the vector environment both use."""

import math
import os
from collections.abc import Sequence
from itertools import zip_longest
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .simulator import Simulator, SimulatorError
from .wire import Layout, Message, Observation

FLAGS = ("terminated", "truncated", "decided", "accepted")
LARGEST_SEED = 2**53 - 1
STEPPING = ("routing", "order", "mask", "columns")
SAME = ("scenario", "substrate", "requests", "set", "reward", "episode", *STEPPING)
OPTIONS = {**{name: name for name in SAME}, "energy_price": "energyPrice", "run_end": "runEnd"}
"""The simulator's name for each."""
LOSSES = ("disruptions", "restored", "dropped", "evicted")
COUNTS = ("arrived", "accepted", "rejected", "rejections", "migrations", "boots", *LOSSES)
STAY = "stay"
"""The order that leaves an environment as it is."""


class WholeId(int):
    """An id that Gymnasium's vectors keep as an object, since the next id may be text."""


def _as_floats(figure: Any) -> Any:
    """Gymnasium's vectors cast each figure to the type that it has in the first environment."""
    if isinstance(figure, dict):
        return {name: _as_floats(each) for name, each in figure.items()}
    return math.nan if figure is None else float(figure) if type(figure) is int else figure


def _with_steady_types(decision: Message) -> Message:
    if isinstance(decision["request"], int):
        decision["request"] = WholeId(decision["request"])
    if summary := decision.get("summary"):
        summary.update({name: _as_floats(summary[name]) for name in summary.keys() - COUNTS})
    return decision


class Reply(NamedTuple):
    observation: Observation
    figures: NDArray[np.float64]
    """A row for each of `Session.figures`, with a column for each environment."""
    decisions: list[Message]


def reset_order(seed: int | None, random: np.random.Generator) -> Message:
    """A seed is the simulator's own, as in `vnesim run --seed`. Without one, it is drawn."""
    if seed is not None and seed <= LARGEST_SEED:
        return {"seed": seed}
    return {"nextSeed" if seed is None else "seed": int(random.integers(LARGEST_SEED))}


class Session:
    def __init__(self, settings: dict[str, Any], count: int | None) -> None:
        """With no count there is one environment, whose arrays have no axis for it."""
        for name in settings.keys() - OPTIONS.keys():
            raise SimulatorError(f"There is no option {name}. Choose from {', '.join(OPTIONS)}.")
        options = {OPTIONS[name]: value for name, value in settings.items() if value is not None}
        self._count = 1 if count is None else count
        self._opening = {"type": "open", "options": options, "count": self._count}
        self._folder = os.getcwd()
        opened = self._open()
        self.layout = Layout(opened["layout"], count)
        self.figures: list[str] = opened["figures"]
        self._ends = [self.figures.index(name) for name in ("terminated", "truncated")]

    def reset(self, orders: Sequence[Message | str]) -> Reply:
        if not self.simulator.is_open:
            self._open()
        return self.step(orders)

    def step(self, orders: Sequence[object]) -> Reply:
        if not self.simulator.is_open:
            raise SimulatorError("The simulator has ended. Call reset() to start it again.")
        header, body = self.simulator.ask({"type": "step", "orders": orders})
        figures = np.ndarray((len(self.figures), self._count), np.float64, body)
        decisions = list(map(_with_steady_types, header["decisions"]))
        reply = Reply(self.layout.read(body, figures.nbytes), figures, decisions)
        self._record(orders, reply)
        return reply

    def close(self) -> None:
        self.simulator.close()

    def __getstate__(self) -> dict[str, Any]:
        state = {name: value for name, value in vars(self).items() if name != "simulator"}
        return state if self.simulator.is_open else {**state, "_orders": {}}

    def __setstate__(self, state: dict[str, Any]) -> None:
        """A copy has a simulator of its own, which repeats each run up to the present step."""
        vars(self).update(state)
        self._open()
        for orders in zip_longest(*state["_orders"].values(), fillvalue=STAY):
            self.step(orders)

    def _record(self, orders: Sequence[Any], reply: Reply) -> None:
        for index, order in enumerate(orders):
            if isinstance(order, str):
                continue
            is_reset = isinstance(order, dict)
            if is_reset and ("seed" in order or index not in self._between_episodes):
                self._orders[index] = []
            self._orders[index].append(order if is_reset else int(order))
            self._between_episodes.discard(index)
        for decision in reply.decisions:
            index = decision["index"]
            if "summary" not in decision and any(reply.figures[row, index] for row in self._ends):
                self._between_episodes.add(index)

    def _open(self) -> Message:
        self._orders: dict[int, list[Message | int]] = {}
        """What each environment was told since its run began."""
        self._between_episodes: set[int] = set()
        """The environments whose run goes on at the next reset."""
        self.simulator = Simulator(self._folder)
        try:
            return self.simulator.ask(self._opening)[0]
        except BaseException:
            self.close()
            raise
