"""The environment and trained agents in a network that fails."""

import copy
import json
import subprocess
import sys
from pathlib import Path

import gymnasium
import numpy as np
import pytest

import vnesim

RELEASE = Path(__file__).parents[4] / "test/fixtures/version-0.2/python"
FAILING = {
    "horizon": 30,
    "dynamics": [{"use": "failures", "hosts": {"uptime": {"exponential": 20}, "repair": 10}}],
}
AGENT = """
import numpy as np, vnesim
weights = np.ones({columns})
def act(seen):
    return np.where(seen["action_mask"][:-1], seen["hosts"] @ weights, -np.inf).argmax()
vnesim.serve(act{settings})
"""


def play(env, observation, steps=10**6):
    infos = []
    while len(infos) < steps and not (infos and "summary" in infos[-1]):
        observation, _, _, _, info = env.step(observation["action_mask"].argmax())
        infos.append(info)
    return observation, infos


def test_losses_add_up_and_a_copy_meets_the_same_failures():
    with vnesim.EmbedEnv(scenario="paper", set=FAILING, columns="dynamic") as env:
        observation, early = play(env, env.reset(seed=3)[0], 150)
        with copy.deepcopy(env) as twin:
            late = play(env, observation)[1]
            assert play(twin, observation)[1] == late
        assert "is_down" in env.columns["hosts"]
    summary = late[-1]["summary"]
    assert sum(info.get("restored", False) for info in early + late) == summary["restored"] > 0
    lost = sum(info["lost_revenue"] for info in early + late)
    assert lost == pytest.approx(summary["lostRevenue"])


def test_a_vector_of_many_steps_quietly(capfd):
    envs = gymnasium.make_vec("vnesim/Embed-v0", 12, scenario="paper", set=FAILING)
    observation, _ = envs.reset(seed=1)
    restored = 0
    for _ in range(100):
        observation, _, _, _, info = envs.step(observation["action_mask"].argmax(axis=1))
        restored += np.sum(info.get("restored", 0))
    envs.close()
    assert restored > 0
    assert capfd.readouterr().err == ""


@pytest.mark.parametrize(
    ("client", "columns", "settings"),
    [(RELEASE, 8, ""), (Path(__file__).parents[1], 12, ", columns='dynamic'")],
    ids=["trained on the release", "trained on the dynamic columns"],
)
def test_an_agent_runs_under_dynamics(client, columns, settings, cli, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(client))
    Path("agent.py").write_text(AGENT.format(columns=columns, settings=settings))
    policy = f"agent:command={sys.executable},script=agent.py"
    sets = [f"--set={key}={json.dumps(value)}" for key, value in FAILING.items()]
    done = cli("run", "paper", *sets, "--policy", policy, "--json")
    assert done.returncode == 0, done.stderr
    assert json.loads(done.stdout)["runs"][0]["restored"] > 0


def test_the_client_of_the_release_steps_under_dynamics(monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(RELEASE))
    program = f"""
import vnesim
env = vnesim.EmbedEnv(scenario="paper", set={FAILING})
seen, info = env.reset(seed=1)
while "summary" not in info:
    seen, _, _, _, info = env.step(seen["action_mask"].argmax())
print(info["summary"]["restored"])
"""
    assert float(subprocess.check_output([sys.executable, "-c", program])) > 0
