"""What version 0.2 offered must go on working. Never edit or regenerate its fixtures."""

import inspect
import json
import subprocess
import sys
from pathlib import Path

import pytest

import vnesim

PROGRAM = Path(__file__).with_name("released_program.py")
RELEASE = Path(__file__).parents[4] / "test/fixtures/version-0.2/python"
RECORDED = json.loads((RELEASE / "recorded.json").read_text())


def public_names():
    for name in vnesim.__all__:
        value = getattr(vnesim, name)
        yield name
        members = vars(value) if inspect.isclass(value) else {}
        for member, function in {"__call__": value, **members}.items():
            if member[0] != "_" or member in ("__call__", "__init__"):
                parameters = (
                    inspect.signature(function).parameters if inspect.isfunction(function) else ()
                )
                yield f"{name} {member}"
                yield from (f"{name} {member} {parameter}" for parameter in parameters)
    yield from (f"setting {name}" for name in vnesim.session.OPTIONS)


def test_every_public_name_is_still_there():
    assert set(RECORDED["names"]) - set(public_names()) == set()


@pytest.fixture(params=[RELEASE, PROGRAM.parents[1]], ids=["its own client", "the present client"])
def client(request, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(request.param))
    found = subprocess.check_output([sys.executable, "-c", "import vnesim; print(vnesim.__file__)"])
    assert Path(found.decode().strip()).parents[1] == request.param


def test_a_program_of_the_release_sees_the_same_steps(client):
    assert (
        json.loads(subprocess.check_output([sys.executable, PROGRAM, "step"])) == RECORDED["steps"]
    )


def test_an_agent_of_the_release_gets_the_same_result(client, cli):
    policy = f"agent:command={sys.executable},script={PROGRAM}"
    done = cli("run", "real-servers", "--set", "horizon=60", "--policy", policy, "--json")
    assert done.returncode == 0, done.stderr
    assert RECORDED["result"].items() <= json.loads(done.stdout)["runs"][0].items()
