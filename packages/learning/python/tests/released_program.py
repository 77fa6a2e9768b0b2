"""A program written against version 0.2. It prints digests of all that it is shown."""

import hashlib
import json
import sys

import numpy as np

import vnesim

FIGURES = ("accepted", "decided", "revenue", "cost", "added_power", "energy", "time")
SETTINGS = {
    "crowded": {"set": {"workload.count": 12}},
    "memory-and-gpus": {"set": {"horizon": 6, "warmup": 0}, "mask": "exact", "routing": 10},
    "real-servers": {"set": {"horizon": 30}, "episode": "request", "order": "connected"},
    "two-regions": {"set": {"horizon": 1}, "episode": 5, "reward": "revenue-less-energy"},
}


def act(seen):
    """Its choice depends on every byte that it sees."""
    digest = hashlib.sha256(b"".join(seen[name].tobytes() for name in sorted(seen))).digest()
    hosts = np.flatnonzero(seen["action_mask"])
    return hosts[int.from_bytes(digest[:4], "big") % len(hosts)]


def alone(scenario):
    with vnesim.EmbedEnv(scenario=scenario, **SETTINGS[scenario]) as env:
        yield env.columns
        for seed in range(3):
            seen, ends = env.reset(seed=seed)[0], []
            while not any(ends):
                action = act(seen)
                seen, reward, *ends, info = env.step(action)
                yield [int(action), reward, ends, [info[name] for name in FIGURES]]


def together():
    envs = vnesim.EmbedVectorEnv(2, scenario="paper", set={"horizon": 4})
    seen = envs.reset(seed=1)[0]
    for _ in range(20):
        actions = [act({name: rows[index] for name, rows in seen.items()}) for index in range(2)]
        seen, *step, _ = envs.step(actions)
        yield np.array([actions, *step]).tolist()
    envs.close()


def digest_of(steps):
    return hashlib.sha256(json.dumps(list(steps)).encode()).hexdigest()[:16]


if sys.argv[1:] == ["step"]:
    digests = {scenario: digest_of(alone(scenario)) for scenario in SETTINGS}
    print(json.dumps({**digests, "vector": digest_of(together())}))
else:
    vnesim.serve(act)
