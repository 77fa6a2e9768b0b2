"""What Gymnasium's vectors, learners and tree searches expect of an environment."""

import copy
import gc
import json
import math
import pickle
import sys
from contextlib import closing

import gymnasium
import numpy as np
import pytest
from gymnasium.utils.env_checker import data_equivalence
from gymnasium.wrappers.vector import DictInfoToList

import vnesim

SHORT = {"scenario": "small", "set": {"horizon": 8}}
NATIVE = "vector_entry_point"
ACCEPT, REJECT = 0, 2


@pytest.fixture
def four_requests(tmp_path):
    """Two hosts, and four requests of one node that all fit on the first."""

    def write(ids=(1, 2, 3, 4)):
        nodes = [{"id": 0, "cpu": 10}, {"id": 1, "cpu": 10}]
        links = [{"source": 0, "target": 1, "bandwidth": 1}]
        (tmp_path / "hosts.json").write_text(json.dumps({"nodes": nodes, "links": links}))
        request = {"lifetime": 1, "nodes": [{"id": 0, "cpu": 1}], "links": []}
        lines = [json.dumps({"id": id, "arrival": at, **request}) for at, id in enumerate(ids, 1)]
        (tmp_path / "trace.jsonl").write_text("\n".join(lines))
        return {"substrate": "hosts.json", "requests": "trace.jsonl"}

    return write


def vector(mode, count, **settings):
    return closing(
        gymnasium.make_vec("vnesim/Embed-v0", count, vectorization_mode=mode, **settings)
    )


def last_allowed_host(mask):
    return max(np.flatnonzero(mask[:-1]), default=len(mask) - 1)


@pytest.mark.parametrize("mode", ["sync", "async", NATIVE])
def test_summaries_keep_their_fractions_and_their_gaps(mode, four_requests):
    with vector(mode, 3, **four_requests()) as envs:
        envs.reset(seed=0)
        for second in (ACCEPT, ACCEPT, ACCEPT, REJECT):
            info = envs.step(np.array([ACCEPT, second, REJECT]))[4]
    summary = info["summary"]
    assert summary["acceptance"].tolist() == [1, 0.75, 0]
    assert np.array_equal(summary["revenueToCost"], [1, 1, math.nan], equal_nan=True)
    assert summary["accepted"].tolist() == [4, 3, 0]
    assert summary["accepted"].dtype == int
    assert summary["rejections"]["declined"].tolist() == [0, 1, 4]
    assert summary["rejections"]["_declined"].tolist() == [False, True, True]


def test_a_native_summary_is_still_found_by_its_environment(four_requests):
    with vector(NATIVE, 2, **four_requests()) as envs:
        listed = DictInfoToList(envs)
        envs.reset(seed=0)
        for _ in range(4):
            info = envs.step([ACCEPT, REJECT])[4]
        assert info["summary"][1]["rejected"] == 4
        assert [each["acceptance"] for each in info["summary"][info["_summary"]]] == [1, 0]
        assert listed._convert_info_to_list(info)[1]["summary"]["rejected"] == 4


@pytest.mark.parametrize("mode", ["sync", NATIVE])
def test_ids_may_be_numbers_in_one_environment_and_text_in_another(mode, four_requests):
    with vector(mode, 2, **four_requests([1, "b", "c", "d"])) as envs:
        envs.reset(seed=0)
        envs.step(np.array([ACCEPT, ACCEPT]))
        envs.reset(options={"reset_mask": np.array([True, False])})
        assert envs.step(np.array([ACCEPT, ACCEPT]))[4]["request"].tolist() == [1, "b"]


@pytest.mark.parametrize("episode", ["run", "request"])
def test_a_reset_mask_does_what_it_does_in_gymnasium(episode):
    with (
        vector(NATIVE, 3, episode=episode, **SHORT) as ours,
        vector("sync", 3, episode=episode, **SHORT) as theirs,
    ):
        ours.reset(seed=4), theirs.reset(seed=4)
        random = np.random.default_rng(0)
        for turn in range(60):
            actions = np.array([last_allowed_host(mask) for mask in ours.action_masks()])
            assert data_equivalence(ours.step(actions)[:4], theirs.step(actions)[:4], exact=True)
            if turn % 3 == 0:
                mask = random.permutation([True, False, turn % 2 == 0])
                (seen, info), (expected, expected_info) = (
                    envs.reset(seed=None if turn % 9 else turn, options={"reset_mask": mask})
                    for envs in (ours, theirs)
                )
                assert data_equivalence(seen, expected, exact=True)
                for name in ("time", "_time"):
                    assert np.array_equal(info[name], expected_info[name])


def test_a_bad_reset_mask_is_refused():
    with vector(NATIVE, 2, **SHORT) as envs:
        with pytest.raises(vnesim.SimulatorError, match="call reset first"):
            envs.reset(options={"reset_mask": np.array([True, False])})
        for mask in ([True], [0, 1]):
            with pytest.raises(vnesim.SimulatorError, match="must be 2 booleans"):
                envs.reset(options={"reset_mask": np.array(mask)})


def test_a_vector_that_could_not_be_made_closes_in_silence(monkeypatch):
    faults = []
    monkeypatch.setattr(sys, "unraisablehook", faults.append)
    # Gymnasium 1.1 has this, and later versions do not.
    monkeypatch.setattr(vnesim.EmbedVectorEnv, "__del__", lambda envs: envs.close(), raising=False)
    with pytest.raises(vnesim.SimulatorError, match="no option"):
        vnesim.EmbedVectorEnv(2, senario="paper")
    gc.collect()
    assert faults == []


def play(env, steps):
    """Everything that some steps show, across the ends of episodes and of runs."""
    shown = []
    for _ in range(steps):
        *step, info = env.step(last_allowed_host(env.unwrapped.action_masks()))
        shown.append([*step, json.dumps(info, sort_keys=True)])
        if step[2] or step[3]:
            shown.append(env.reset())
    return shown


@pytest.mark.parametrize(
    ("clone", "episode"),
    [
        (copy.deepcopy, "run"),
        (copy.deepcopy, 2),
        (lambda env: copy.copy(env.unwrapped), "request"),
        (lambda env: pickle.loads(pickle.dumps(env)), "request"),
    ],
)
def test_a_copy_goes_on_from_the_same_step_by_itself(clone, episode):
    with gymnasium.make("vnesim/Embed-v0", episode=episode, **SHORT) as env:
        env.reset(seed=1)
        for steps in (9, 100):
            play(env, steps)
            with clone(env) as twin:
                assert data_equivalence(play(twin, 100), play(env, 100), exact=True)


def test_a_vector_can_be_copied_too():
    with vector(NATIVE, 2, episode=2, **SHORT) as envs:

        def step(each):
            return each.step([last_allowed_host(mask) for mask in each.action_masks()])[:4]

        envs.reset(seed=1)
        for turn in range(30):
            step(envs)
            if turn == 20:
                envs.reset(options={"reset_mask": np.array([True, False])})
        with closing(copy.deepcopy(envs)) as twin:
            for _ in range(60):
                assert data_equivalence(step(twin), step(envs), exact=True)


def test_only_the_present_run_is_remembered(four_requests):
    with vnesim.EmbedEnv(**four_requests()) as env:
        for steps in (4, 2, 1):
            env.reset()
            for _ in range(steps):
                env.step(ACCEPT)
            assert len(env._session._orders[0]) == 1 + steps


def test_a_pickle_of_the_arguments_alone_still_opens():
    with vnesim.EmbedEnv.__new__(vnesim.EmbedEnv) as env:
        env.__setstate__({"_ezpickle_args": (), "_ezpickle_kwargs": SHORT})
        assert env.reset(seed=1)[0] in env.observation_space


@pytest.mark.parametrize(
    ("settings", "ends"),
    [
        ({}, [True, False]),
        ({"run_end": "truncated"}, [False, True]),
        ({"run_end": "truncated", "episode": 9}, [False, True]),
    ],
)
def test_the_end_of_a_run_can_be_a_time_limit(settings, ends, four_requests):
    with vnesim.EmbedEnv(**four_requests(), **settings) as env:
        env.reset(seed=0)
        for _ in range(3):
            before, _, *early, _ = env.step(ACCEPT)
            assert early == [False, False]
        last, _, *actual, info = env.step(ACCEPT)
    assert actual == ends
    assert info["summary"]["accepted"] == 4
    assert data_equivalence(last, before) == ends[1]


def test_an_episode_of_one_request_always_terminates(four_requests):
    with vnesim.EmbedEnv(**four_requests(), run_end="truncated", episode="request") as env:
        for _ in range(4):
            env.reset()
            assert env.step(ACCEPT)[2:4] == (True, False)
