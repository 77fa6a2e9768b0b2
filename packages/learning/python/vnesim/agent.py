"""Runs a trained agent as a policy, for `vnesim run --policy agent:script=FILE`."""

import os
import sys
from collections.abc import Callable
from io import BufferedReader
from typing import SupportsIndex, cast

from .wire import PROTOCOL, Columns, Layout, Observation, encode, receive


def serve(
    act: Callable[[Observation], SupportsIndex],
    *,
    start: Callable[[Columns, int], object] | None = None,
    routing: str | int | None = None,
    order: str | None = None,
    mask: str | None = None,
    columns: str | None = None,
) -> None:
    """Answers each observation of one run with `act`'s action, and returns when the run ends.

    `start` is first given the names of the columns, and a seed for any random numbers.
    `routing`, `order`, `mask` and `columns` must be those that the agent was trained with.
    """
    usage = f"This is an agent. Run it with: vnesim run --policy agent:script={sys.argv[0]}"
    if sys.stdin.isatty():
        sys.exit(usage)
    sys.stdout.flush()
    questions = cast(BufferedReader, sys.stdin.buffer)
    with os.fdopen(os.dup(1), "wb", buffering=0) as answers:
        # From here on, whatever the agent prints goes to standard error.
        os.dup2(2, 1)
        settings = {"routing": routing, "order": order, "mask": mask, "columns": columns}
        answers.write(encode({"type": "hello", "protocol": PROTOCOL, "settings": settings}))
        while questions.peek(1):
            header, body = receive(questions)
            if header["type"] == "start":
                if "layout" not in header:
                    sys.exit(usage)
                layout = Layout(header["layout"])
                if start is not None:
                    start(layout.columns, header["seed"])
            elif header["type"] == "observed":
                action = act(layout.read(body))
                if not isinstance(action, SupportsIndex):
                    raise TypeError(f"act must return one whole number, not {action!r}")
                answers.write(encode(action.__index__()))
