from collections.abc import Sequence
from typing import Any

import numpy as np
from gymnasium.utils import seeding
from gymnasium.vector import AutoresetMode, VectorEnv
from gymnasium.vector.utils import batch_space
from numpy.typing import ArrayLike, NDArray

from .session import FLAGS, STAY, Reply, Session, reset_order
from .simulator import SimulatorError
from .wire import Message, Observation

Info = dict[str, Any]
Array = NDArray[Any]


class Summaries(dict[str, Any]):
    """An array for each figure, as in Gymnasium. An index gives one environment's whole summary."""

    def __init__(self, by_figure: Info, by_environment: Array) -> None:
        super().__init__(by_figure)
        self._by_environment = by_environment

    def __getitem__(self, key: Any) -> Any:
        return super().__getitem__(key) if isinstance(key, str) else self._by_environment[key]


class EmbedVectorEnv(VectorEnv[Observation, ArrayLike, Array]):
    """Many environments in one simulator, all stepped in one round trip.

    Each behaves as an `EmbedEnv` would. One whose episode has ended is reset by the next step,
    which ignores its action.
    """

    metadata = {"autoreset_mode": AutoresetMode.NEXT_STEP}  # noqa: RUF012

    def __init__(self, num_envs: int, *, render_mode: None = None, **settings: Any) -> None:
        self._session = Session(settings, num_envs)
        self.num_envs = num_envs
        self.columns = self._session.layout.columns
        self.single_observation_space, self.single_action_space = self._session.layout.spaces()
        self.observation_space = batch_space(self.single_observation_space, num_envs)
        self.action_space = batch_space(self.single_action_space, num_envs)
        self._randoms = [seeding.np_random()[0] for _ in range(num_envs)]
        self._ended: list[int] = []
        self._masks: NDArray[np.bool_] = np.ones((num_envs, self.single_action_space.n), bool)

    def reset(
        self, *, seed: int | Sequence[int | None] | None = None, options: Info | None = None
    ) -> tuple[Observation, Info]:
        """One seed gives the environments that seed, the next, and so on.

        The option `reset_mask` has a boolean for each environment, and resets only those it marks.
        """
        chosen = np.array((options or {}).get("reset_mask", [True] * self.num_envs))
        if chosen.shape != (self.num_envs,) or chosen.dtype != bool:
            raise SimulatorError(f"reset_mask must be {self.num_envs} booleans, not {chosen!r}.")
        seeds: Sequence[int | None]
        if isinstance(seed, Sequence):
            seeds = seed
        else:
            super().reset(seed=seed)
            seeds = [None if seed is None else seed + index for index in range(self.num_envs)]
        orders: list[Message | str] = [STAY] * self.num_envs
        for index, (each, is_chosen) in enumerate(zip(seeds, chosen, strict=True)):
            if is_chosen:
                if each is not None:
                    self._randoms[index] = seeding.np_random(each)[0]
                orders[index] = reset_order(each, self._randoms[index])
        still_ended = [index for index in self._ended if not chosen[index]]
        observation, _, _, _, info = self._unpack(self._session.reset(orders), chosen)
        self._ended = still_ended
        return observation, info

    def step(self, actions: ArrayLike) -> tuple[Observation, Array, Array, Array, Info]:
        orders = np.ravel(actions).tolist()
        if len(orders) != self.num_envs:
            raise SimulatorError(f"Expected {self.num_envs} actions, not {len(orders)}.")
        for index in self._ended:
            orders[index] = reset_order(None, self._randoms[index])
        return self._unpack(self._session.step(orders), np.ones(self.num_envs, bool))

    def action_masks(self) -> NDArray[np.bool_]:
        """A row of allowed actions for each environment."""
        return self._masks

    def close_extras(self, **_: Any) -> None:
        # Gymnasium 1.1 also closes an environment that could not be made.
        if hasattr(self, "_session"):
            self._session.close()

    def _unpack(self, reply: Reply, moved: Array) -> tuple[Observation, Array, Array, Array, Info]:
        info: Info = dict(zip(self._session.figures, reply.figures.copy(), strict=True))
        for name in FLAGS:
            info[name] = info[name].astype(bool)
        rewards, terminated, truncated = map(info.pop, ("reward", "terminated", "truncated"))
        # By Gymnasium's custom, "_name" says which environments have a "name".
        info.update({f"_{name}": moved.copy() for name in info})
        summaries = np.full(self.num_envs, None)
        for decision in reply.decisions:
            index = decision.pop("index")
            summaries[index] = decision.get("summary")
            self._add_info(info, decision, index)
        if "summary" in info:
            info["summary"] = Summaries(info["summary"], summaries)
        self._ended = np.flatnonzero(terminated | truncated).tolist()
        self._masks = reply.observation["action_mask"].astype(bool)
        return reply.observation, rewards, terminated, truncated, info
