import json
import os
import shutil

import pytest

PUSHOVER_KEYS = {
    *("pattern", "direction", "v_d_kn", "v_1_kn", "v_y_kn", "v_e_kn", "delta_1_m", "delta_u_m", "t_star_s"),
    *("r_omega", "r_s", "r_mu", "q", "governing"),
}
TWO_STOREYS = ("[4.0, 3.4, 3.4, 3.4, 3.4]", "[4.0, 3.4]")


@pytest.fixture
def edited(cases, tmp_path):
    def write(*changes, case="rossi-frame"):
        text = (cases / f"{case}.toml").read_text(encoding="utf-8")
        for old, new in changes:
            assert old in text
            text = text.replace(old, new)
        (tmp_path / "mine.toml").write_text(text, encoding="utf-8")
        return tmp_path / "mine.toml"

    return write


def test_pushover_prints_one_json_object_whose_factors_multiply(cli, cases):
    done = cli("pushover", cases / "rossi-frame.toml", "--json")
    pushes = done.json["pushover"]
    assert [(push["pattern"], push["direction"]) for push in pushes] == [
        (pattern, direction) for pattern in ("modal", "uniform") for direction in "+-"
    ]
    assert sum(done.json["mass_ratios"]) == pytest.approx(1)
    for push in pushes:
        assert set(push) >= PUSHOVER_KEYS
        assert push["v_d_kn"] == 150
        assert push["q"] == pytest.approx(push["r_omega"] * push["r_s"] * push["r_mu"])
        assert push["q"] == pytest.approx(push["v_e_kn"] / 150)
    assert done.json["q_pushover"] == pytest.approx(min(push["q"] for push in pushes))
    assert all(line.startswith("Warning: ") for line in done.stderr.splitlines())


def test_v_d_comes_from_the_design_spectrum_unless_given(cli, edited):
    """Type 1, ground B, 0.25 g, on the 1/T branch, with lambda = 1 beyond 2 T_C and psi_E = 0.24."""
    site = 'code = "NTC"\nground = "C"\nag_g = 0.2568\nf0 = 2.31\ntc_star_s = 0.37\ndamage = '
    file = edited((site, 'ground = "B"\nag_g = 0.25\n# '), ("base_shear_kn = 150", ""), ("q = 6.5", "q = 4"))
    result = cli("pushover", file, "--json").json
    weight = (3 * (5.7 + 0.24 * 2) + 4.8) * 6.2 * 24
    expected = 0.25 * 1.2 * 2.5 / 4 * 0.5 / result["periods_s"][0] * weight
    assert result["pushover"][0]["v_d_kn"] == pytest.approx(expected, rel=1e-3)


def test_an_unfinished_push_gives_no_q_and_exits_1(cli, edited):
    file = edited(("seismic_width_m = 6.2", "seismic_width_m = 60"), ("[hinges]", "[hinges]\ncapacity_factor = 3"))
    done = cli("pushover", file, "--json", expect=1)
    assert done.json["q_pushover"] is None
    assert done.json["pushover"][0]["q"] is None
    assert "could not finish" in done.stderr


def test_a_failing_design_is_stated_beside_q(cli, edited):
    done = cli(
        "pushover", edited(('"HE320B", "HE320B"', '"HE220B", "HE220B"'), ('"HE280B", "HE280B"', '"HE200B", "HE200B"'))
    )
    *_, q, verdict = done.stdout.splitlines()
    assert q.startswith("q by pushover")
    assert verdict.startswith("The frame fails")


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (("thickness_mm", "thicknes_mm"), ("slab.thicknes_mm", "thickness_mm")),
        (('"IPE270", "IPE270"', '"IPE275", "IPE270"'), ("members.beams", "IPE275", "IPE270")),
        (('"IPE270", "IPE270"', '"IPE270"'), ("members.beams", "3 entries", "one entry per storey")),
        (("[6.0, 6.0, 6.0", "[6000, 6.0, 6.0"), ("geometry.bays_m", "6000")),
        (('"IPE270", "IPE270"', '"IPE120", "IPE270"'), ("members.beams", "fails under gravity")),
        (("f0 = 2.31\n", ""), ("site.f0", "NTC")),
        (("ag_g = 0.2568", "ag_g = 0.02"), ("site.damage.ag_g", "life safety")),
    ],
)
def test_bad_input_exits_2_with_file_and_key(cli, edited, change, words):
    done = cli("pushover", edited(change), "--json", expect=2)
    assert done.stdout == ""
    assert [word for word in ("mine.toml", *words) if word not in done.stderr] == []


def test_output_survives_a_windows_console_and_ignores_the_locale(cli, edited):
    file = edited(("Four-storey office frame", "Πλαίσιο [bold] 框架"))
    plain = cli("pushover", file, env=os.environ | {"PYTHONIOENCODING": "cp437", "LC_ALL": "C"}, encoding="cp437")
    german = cli("pushover", file, env=os.environ | {"PYTHONIOENCODING": "cp437", "LC_ALL": "de_DE"}, encoding="cp437")
    assert "q by pushover" in plain.stdout
    assert plain.stdout == german.stdout


@pytest.mark.parametrize(
    ("command", "case", "kind"),
    [("design", "sweep", "study"), ("hinge", "rossi-frame", "frame"), ("pushover", "p398-joint", "joint")],
)
def test_a_file_of_another_kind_is_named_as_such(cli, cases, command, case, kind):
    (line,) = cli(command, cases / f"{case}.toml", expect=2).stderr.splitlines()
    assert f"looks like a {kind} file" in line


def test_a_frame_that_cannot_be_sized_still_gives_json(cli, edited):
    done = cli("pushover", edited(('"DCM"', '"DCH"'), TWO_STOREYS, case="sized-frame"), "--json", expect=1)
    assert done.json["design"]["passed"] is False
    assert done.json["design"]["blocked"] in done.stderr


def test_design_shows_the_joints_that_it_details(cli, edited):
    file = edited(('"rigid"', '"end-plate"'))
    joints = cli("design", file, "--json", expect=1).json["design"]["joints"]
    assert len({place for joint in joints for place in joint["places"]}) == 4 * 5
    assert "bolts" in joints[0]["description"]
    assert joints[0]["description"] in cli("design", file, "--all", expect=1).stdout


def test_motions_are_those_of_the_sized_frame(cli, edited):
    file = edited(TWO_STOREYS, case="sized-frame")
    period = cli("design", file, "--json").json["design"]["periods_s"][0]
    assert f"T1 = {period:.3g} s" in cli("motions", file, "--count", 1).stdout


def test_examples_are_listed_and_printed(cli):
    assert "office" in cli("example").stdout
    assert "[geometry]" in cli("example", "Office").stdout
    assert "office" in cli("example", "ofice", expect=2).stderr


def test_run_writes_its_folder_and_resumes_from_it(cli, edited, tmp_path):
    one_storey = [
        ("[4.0, 3.5, 3.5, 3.5]", "[4.0]"),
        ("[6.0, 6.0, 6.0, 6.0]", "[6.0]"),
        ('["IPE270", "IPE270", "IPE240", "IPE240"]', '"IPE270"'),
        ('["HE320B", "HE320B", "HE280B", "HE280B"]', '"HE240B"'),
        ("[5.7, 5.7, 5.7, 4.8]", "5.7"),
        ("[2.0, 2.0, 2.0, 0.0]", "2.0"),
        ("base_shear_kn = 150", ""),
        ("[hinges]", '[ida]\nup_to = "ultimate"\ndrift_limits = []\nfill_runs = 0\n\n[hinges]'),
    ]
    out = tmp_path / "out"
    arguments = ("run", edited(*one_storey), "--out", out, "--records", "p695-far-field", "--count", 2, "--json")
    first = cli(*arguments, "--workers", 2).json
    assert set(first) >= {"design", "periods_s", "mass_ratios", "pushover", "ida"}
    assert len(first["ida"]["records"]) == 2
    assert first["ida"]["q_median"] > 1
    assert json.loads((out / "results.json").read_text(encoding="utf-8")) == first
    written = {path.name for path in out.iterdir()}
    assert written >= {"report.html", "pushovers.csv", "records.csv", "runs.csv", "frame-as-analysed.toml"}
    assert cli(*arguments).json == first
    # The run would write that file again, and no input may be replaced.
    assert "frame-as-analysed.toml" in cli("run", out / "frame-as-analysed.toml", "--out", out, expect=2).stderr
    again = cli("run", shutil.copy(out / "frame-as-analysed.toml", tmp_path), "--out", out, "--json").json
    assert (again["q_pushover"], again["ida"]["q_median"]) == (first["q_pushover"], first["ida"]["q_median"])
