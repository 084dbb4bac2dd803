"""What a release offered must keep working: its names, arguments, fields, result keys, hooks and flags."""

import json
from pathlib import Path

import pytest

from public_surface import surface

RELEASES = [json.loads(path.read_text(encoding="utf-8")) for path in Path(__file__).parent.glob("releases/*.json")]
TODAY = surface()
# Each old name is an alias, which test_aliases.py uses.
RENAMED = {
    "reach": "limit",
    "usage": "constraint_ratios",
    "by_hand": "uses_kern",
    "across": "delta_t_film",
    "confirm": "rate_candidate",
}
each_release = pytest.mark.parametrize("released", RELEASES, ids=range(1, len(RELEASES) + 1))


def broken_calls(old, new):
    """The ways in which a call that suits the arguments `old` would not suit `new`."""
    old, new = old.split(), (new or "").split()
    for name in RENAMED:
        old = [each.replace(name, RENAMED[name]) if f"*{name}=" in new else each for each in old]
    old_names, new_names = ([each.strip("*.=") for each in signature] for signature in (old, new))
    faults = [f"{each} is new and required" for each in new if each.strip("*") not in old_names and each[-1] != "="]
    faults = [fault for fault in faults if not fault.startswith(("**", "..."))]
    for place, (argument, name) in enumerate(zip(old, old_names, strict=True)):
        if name not in new_names:
            faults.append(f"{name} is gone")
        elif not argument.startswith("*") and (new_names.index(name) != place or new[place].startswith("*")):
            faults.append(f"{name} has moved")
        elif argument.endswith("=") and not new[new_names.index(name)].endswith("="):
            faults.append(f"{name} is now required")
    return faults


def broken_uses(old, new):
    faults = broken_calls(old["arguments"], new.get("arguments")) if old.get("arguments") else []
    for member, arguments in old.get("members", {}).items():
        if member not in new["members"]:
            faults.append(f"{member} is gone")
        elif arguments:
            faults += [f"{member}: {fault}" for fault in broken_calls(arguments, new["members"][member])]
    written = {RENAMED.get(member, member) for member in old.get("abstract", ())}
    faults += [f"{member} must now be written" for member in new.get("abstract", ()) if member not in written]
    return faults + ["it unpacks to another length"] * (old.get("length") != new.get("length"))


@each_release
def test_every_name_is_importable_and_takes_its_arguments(released):
    assert not released["names"].keys() - TODAY["names"].keys()
    faults = {name: broken_uses(old, TODAY["names"][name]) for name, old in released["names"].items()}
    assert not {name: found for name, found in faults.items() if found}


@each_release
def test_every_hook_offers_its_arguments(released):
    for name, arguments in released["hooks"].items():
        assert set(arguments.split()) <= set(TODAY["hooks"][name].split())


@each_release
def test_every_input_keeps_its_form_unit_and_choices(released):
    for equipment, fields in released["inputs"].items():
        for name, declared in fields.items():
            old, new = declared.split(" | "), TODAY["inputs"][equipment][name].split(" | ")
            assert old[:2] == new[:2], (equipment, name)
            assert set(old[2:]) <= set(new[2:]), (equipment, name)


@each_release
def test_every_result_key_is_still_declared(released):
    for equipment, names in released["results"].items():
        assert not set(names) - {*TODAY["results"][equipment], *TODAY["inputs"][equipment]}, equipment
    for record, keys in released["json"].items():
        assert not set(keys) - set(TODAY["json"][record]), record


@each_release
def test_every_command_takes_its_flags(released):
    for command, flags in released["commands"].items():
        assert not set(flags) - set(TODAY["commands"][command]), command


@pytest.mark.parametrize(
    ("old", "new", "fault"),
    [
        ("a b=", "a c=", "b is gone"),
        ("a b", "b a", "a has moved"),
        ("a b=", "a *b=", "b has moved"),
        ("a b=", "a b", "b is now required"),
        ("a", "a *b", "*b is new and required"),
    ],
)
def test_a_changed_argument_is_noticed(old, new, fault):
    assert fault in broken_calls(old, new)
