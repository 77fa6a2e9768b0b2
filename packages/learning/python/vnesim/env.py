from copy import deepcopy
from typing import Any

import gymnasium
import numpy as np
from gymnasium.utils import EzPickle
from numpy.typing import NDArray

from .session import FLAGS, Reply, Session, reset_order
from .wire import Observation

Info = dict[str, Any]


class EmbedEnv(gymnasium.Env[Observation, np.int64], EzPickle):
    """Places requests on a network, a virtual node at a time. docs/learning.md has the settings."""

    def __init__(self, *, render_mode: None = None, **settings: Any) -> None:
        EzPickle.__init__(self, **settings)
        self._session = Session(settings, None)
        self.columns = self._session.layout.columns
        self.observation_space, actions = self._session.layout.spaces()
        self.action_space = actions
        self._mask: NDArray[np.bool_] = np.ones(actions.n, bool)

    def reset(
        self, *, seed: int | None = None, options: Info | None = None
    ) -> tuple[Observation, Info]:
        super().reset(seed=seed)
        reply = self._session.reset([reset_order(seed, self.np_random)])
        observation, _, _, _, info = self._unpack(reply)
        return observation, info

    def step(self, action: np.int64 | int) -> tuple[Observation, float, bool, bool, Info]:
        return self._unpack(self._session.step([action]))

    def action_masks(self) -> NDArray[np.bool_]:
        """Which actions are allowed now. The last, which rejects the request, always is."""
        return self._mask

    def close(self) -> None:
        self._session.close()

    def __copy__(self) -> "EmbedEnv":
        return deepcopy(self)

    def __getstate__(self) -> dict[str, Any]:
        return vars(self)

    def __setstate__(self, state: dict[str, Any]) -> None:
        if "_session" in state:
            vars(self).update(state)
        else:
            # Version 0.2 pickled only the arguments.
            EzPickle.__setstate__(self, state)

    def _unpack(self, reply: Reply) -> tuple[Observation, float, bool, bool, Info]:
        info: Info = dict(zip(self._session.figures, reply.figures.ravel().tolist(), strict=True))
        for name in FLAGS:
            info[name] = bool(info[name])
        info["reason"] = None
        for decision in reply.decisions:
            info.update(decision)
            del info["index"]
        self._mask = reply.observation["action_mask"].astype(bool)
        reward, terminated, truncated = map(info.pop, ("reward", "terminated", "truncated"))
        return reply.observation, reward, terminated, truncated, info
