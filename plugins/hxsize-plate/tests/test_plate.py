import doctest
import itertools
import math

import fluids
import ht
import numpy as np
import pytest
from scipy.linalg import expm

import hxsize
from hxsize.testing import check_plugin

plugin = pytest.importorskip("hxsize_plate")

HOT = {"flow": 10.0, "t_in": 350.0, "cp": 4190.0, "density": 980.0, "viscosity": 4.5e-4, "conductivity": 0.65}
COLD = {"flow": 14.0, "t_in": 290.0, "cp": 4180.0, "density": 997.0, "viscosity": 9e-4, "conductivity": 0.6}
PLATES = {"width": 0.4, "length": 1.0, "gap": 0.003, "chevron_angle": 60, "port_diameter": 0.1, "enlargement": 1.2}
PLATES |= {"thickness": 6e-4, "conductivity": 15.0}


def solve(mode="simulate", hot=None, cold=None, case=None, **plates):
    streams = {"hot": HOT | (hot or {}), "cold": COLD | (cold or {})}
    return hxsize.solve({"equipment": "plate", "mode": mode, "plates": PLATES | plates, **streams, **(case or {})})


def test_the_contract():
    check_plugin(plugin)


@pytest.mark.parametrize(("count", "angle"), [(41, 60), (81, 30), (301, 45), (15, 70)])
def test_a_pack_is_that_worked_with_ht_and_fluids(count, angle):
    diameter, resistance, drops = 2 * 0.003 / 1.2, 6e-4 / 15, {}
    for side, stream in (("hot", HOT), ("cold", COLD)):
        flux = stream["flow"] / ((count - 1) / 2 * 0.4 * 0.003)
        reynolds = flux * diameter / stream["viscosity"]
        prandtl = stream["cp"] * stream["viscosity"] / stream["conductivity"]
        resistance += diameter / stream["conductivity"] / ht.Nu_plate_Martin(reynolds, prandtl, angle, "VDI")
        channel = fluids.friction_plate_Martin_VDI(reynolds, angle) / diameter * flux**2
        drops[side] = (channel + 1.5 * (stream["flow"] / (math.pi * 0.05**2)) ** 2) / (2 * stream["density"])
    ntu = (count - 2) * 0.4 * 1.2 / resistance / 41900
    values = solve(count=count, chevron_angle=angle).values
    assert values["duty"] == pytest.approx(ht.effectiveness_from_NTU(ntu, 41900 / 58520) * 41900 * 60, rel=1e-5)
    assert {side: values[f"{side}.pressure_drop"] for side in drops} == pytest.approx(drops, rel=1e-6)


def channel_by_channel(count, passes, ua):
    """The duty from each channel's own temperature. The cold stream enters where the hot leaves, against it."""
    channels, each = count - 1, (count - 1) // 2
    place, is_hot = np.arange(channels) // 2, np.arange(channels) % 2 == 0
    turn = np.where(is_hot, place * passes[0] // each, (each - 1 - place) * passes[1] // each)
    way = np.where(is_hot, (-1.0) ** (passes[0] - 1 - turn), -((-1.0) ** turn))
    rate = np.where(is_hot, 41900 * passes[0], 58520 * passes[1]) / each
    walls = np.eye(channels, k=1) + np.eye(channels, k=-1)
    along = expm((walls - np.diag(walls.sum(axis=1))) * ua / (count - 2) / (way * rate)[:, None])
    inlet, outlet = (np.where(way[:, None] * sign > 0, np.eye(channels), along) for sign in (1, -1))
    feeds = (is_hot[:, None] == is_hot) & (turn[:, None] == turn + 1)
    mixing = feeds / np.maximum(feeds.sum(axis=1), 1)[:, None]
    start = np.linalg.solve(inlet - mixing @ outlet, np.where(turn == 0, np.where(is_hot, 350.0, 290.0), 0.0))
    return 41900 * (350 - (outlet @ start)[is_hot & (turn == passes[0] - 1)].mean())


@pytest.mark.parametrize("passes", [(1, 1), (2, 2), (1, 2), (2, 1), (1, 3), (4, 1), (2, 3), (4, 2)])
def test_passes_agree_with_a_model_of_every_channel(passes):
    values = solve(count=241, hot_passes=passes[0], cold_passes=passes[1], case={"u": 700.0}).values
    assert values["duty"] == pytest.approx(channel_by_channel(241, passes, 700 * values["area"]), rel=0.01)


def test_the_search_finds_the_fewest_plates_that_meet():
    duty = {"hot": {"t_out": 305.0, "max_pressure_drop": 4e4}, "cold": {"max_pressure_drop": 4e4}}
    duty |= {"case": {"margin": 0.1}, "hot_passes": 1, "cold_passes": 1, "port_diameter": 0.15}
    fewest = next(n for n in itertools.count(5, 2) if solve("rate", count=n, **duty).verdict == "meets")
    assert solve("size", **duty).values["plates.count"] == fewest


def test_a_given_u_gets_a_whole_number_of_plates():
    area = 1.1 * 41900 * 30 / 3000 / ht.LMTD(350, 320, 290, 290 + 41900 * 30 / 58520)
    found = solve("size", hot={"t_out": 320.0}, case={"u": 3000.0})
    assert found.values["plates.count"] == math.ceil(area / 0.48) + 2


def test_fouling_comes_back_from_its_outlets():
    outlet = solve(count=61, hot={"fouling": 1e-4}).values["hot.t_out"]
    assert solve("fouling", count=61, hot={"t_out": outlet}).values["fouling"] == pytest.approx(1e-4, rel=1e-4)


@pytest.mark.parametrize(
    ("changes", "code"),
    [({"count": 21}, "end-effects"), ({"count": 201, "port_diameter": 0.05}, "maldistribution")],
)
def test_what_the_method_leaves_out_is_warned_of(changes, code):
    assert code in {warning.code for warning in solve(**changes).warnings}


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"count": 61, "gap": None}, "plates.gap"),
        ({"count": 61, "hot_passes": 3, "cold_passes": 4}, "plates.hot_passes"),
        ({"count": 5, "hot_passes": 3, "cold_passes": 3}, "plates.count"),
    ],
)
def test_a_pack_that_cannot_be_solved_names_its_field(changes, field):
    with pytest.raises(hxsize.CaseError) as caught:
        solve(**changes)
    assert caught.value.problems[0].field == field


@pytest.mark.parametrize("mode", ["size", "rate"])
def test_steam_needs_its_film_coefficient(mode):
    steam, cold = {"fluid": "steam", "pressure": 2e5}, COLD | {"t_out": 330.0}
    case = {
        "equipment": "plate",
        "mode": mode,
        "cold": cold,
        "plates": PLATES | {"count": 61 if mode == "rate" else None},
    }
    with pytest.raises(hxsize.CaseError, match=r"hot\.h"):
        hxsize.solve(case | {"hot": steam})
    assert hxsize.solve(case | {"hot": steam | {"h": 8000.0}}).verdict == "meets"


def test_its_levers_alone_give_it_remedies_confidence_and_sweeps():
    case = {
        "equipment": "plate",
        "mode": "rate",
        "plates": PLATES | {"count": 61},
        "hot": HOT | {"t_out": 299.0},
        "cold": COLD,
    }
    result = hxsize.solve(case, confidence=True)
    assert result.values["probability_of_meeting"] < 0.5
    assert result.tables["drivers"][0]["driver.name"] == "martin chevron-nusselt"
    (fewest,) = (remedy.after for remedy in result.remedies if remedy.lever == "More plates")
    assert list(hxsize.sweep(case, vary={"plates.count": [fewest - 1, fewest]})["verdict"]) == ["fails", "meets"]


def test_the_example_in_the_docstring_gives_what_it_shows():
    example = doctest.DocTestParser().get_doctest(plugin.Plate.__doc__, {}, "Plate", None, 0)
    outcome = doctest.DocTestRunner().run(example)
    assert outcome.attempted
    assert not outcome.failed
