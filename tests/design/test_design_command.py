import json
import tomllib

import pytest
from pydantic import TypeAdapter

from frames import Design, Frame, design_frame, frame_to_toml
from hinges import InputError, parse_table, read_toml
from studies.examples import example


def test_the_office_passes(cli, tmp_path):
    (tmp_path / "office.toml").write_text(example("office"), encoding="utf-8")
    done = cli("design", tmp_path / "office.toml", "--all")
    assert "The frame passes all" in done.stdout
    assert "Not checked" in done.stdout
    assert "1.3 sum(M_Rb) = 1.3 x (" in done.stdout


@pytest.mark.parametrize(("name", "hinges"), [("rossi-frame", {"capacity": "hinge-length"}), ("sized-frame", {})])
def test_the_examples_are_the_cases(cases, name, hinges):
    """The published frame also names the capacity model of its thesis."""
    case = read_toml(cases / f"{name}.toml")
    if hinges:
        case["hinges"] |= hinges
    assert tomllib.loads(example(name)) == case


def test_a_frame_that_fails_exits_1(cli, cases):
    found = cli("design", cases / "rossi-frame.toml", "--json", expect=1).json["design"]
    assert (found["passed"], found["base_shear_kn"], found["beams"][0]) == (False, 150, "IPE270")
    utilisations = [check["utilisation"] for check in found["checks"]]
    assert utilisations == pytest.approx(sorted(utilisations, reverse=True), abs=1e-6)
    assert all(isinstance(cell, str | float | bool) for check in found["checks"] for cell in check.values())


def test_writing_and_reading_back(cli, cases, tmp_path):
    written = tmp_path / "new folder" / "sized.toml"
    first = cli("design", cases / "sized-frame.toml", "--write", written, "--json").json["design"]
    assert cli("design", written, "--json").json["design"]["checks"] == first["checks"]
    text = written.read_text(encoding="utf-8")
    assert "this is an input" in cli("design", written, "--write", written, expect=2).stderr
    assert written.read_text(encoding="utf-8") == text


def test_a_frame_that_cannot_be_sized(cli, tmp_path):
    two_storeys = example("sized-frame").replace("[4.0, 3.4, 3.4, 3.4, 3.4]", "[4.0, 3.4]")
    (tmp_path / "frame.toml").write_text(two_storeys.replace('"DCM"', '"DCH"'), encoding="utf-8")
    done = cli("design", tmp_path / "frame.toml", "--write", tmp_path / "sized.toml", "--json", expect=1)
    assert done.json["design"]["passed"] is False
    assert "Table 7.4" in done.stderr
    assert not (tmp_path / "sized.toml").exists()


ODD = {
    "members": {"beams": [{"h_mm": 400, "b_mm": 180, "tw_mm": 9, "tf_mm": 14}, "IPE330"], "columns": "HE340B"},
    "materials": {"steel": {"fy_mpa": 300, "fu_mpa": 440, "name": 'a "mild" one'}},
    "joints": {"type": ["curve", "rigid"], "hogging": {"rotations_rad": [0.002, 0.05], "moments_knm": [180, 200]}},
}


@pytest.mark.parametrize(
    "tables",
    [
        {},
        ODD,
        {"joints": {"type": "contact-plate", "contact_plate": {"width_mm": 160, "height_mm": 30, "thickness_mm": 15}}},
        {
            "members": {"beams": "IPE80", "columns": "HE100A"},
            "loads": {"permanent_kpa": 90},
            "base": {"type": "pinned"},
        },
    ],
    ids=["plain", "odd", "no sagging resistance", "hopeless"],
)
def test_a_design_survives_json_and_its_frame_toml(plain, tables):
    design, adapter = design_frame(plain(**tables)), TypeAdapter(Design)
    assert adapter.validate_json(adapter.dump_json(design)) == design
    json.dumps(design.to_json(), allow_nan=False)
    assert parse_table(Frame, tomllib.loads(frame_to_toml(design.frame))) == design.frame


@pytest.mark.parametrize(
    ("tables", "words"),
    [
        ({"design": {"q": 5}}, "above the code's 4"),
        ({}, "No accidental torsion"),
        ({}, "5.5.1(5)"),
        ({"design": {"base_shear_kn": 150_000}}, "exceeds the frame's seismic weight"),
        ({"site": {"code": "NTC", "f0": 2.4, "tc_star_s": 0.3}}, "Without site.damage"),
        ({"slab": {"rib_height_mm": 55}}, "ribs are assumed"),
        ({"geometry": {"storeys_m": [7.0, 3.0]}}, "not regular in elevation"),
        ({"materials": {"concrete": "C50/60"}}, "above C40/50"),
        ({"loads": {"seismic_width_m": 2}}, "less than the floor that the frame carries"),
        ({"design": {"base_shear_kn": 20}}, "less than the code asks"),
        ({"design": {"ductility_class": "DCL"}}, "only for low seismicity"),
        ({"design": {"ductility_class": "DCL"}, "materials": {"steel": "S460"}}, "x/d = 0.4"),
        (
            {"site": {"spectrum_type": 2}, "loads": {"seismic_width_m": 80}, "design": {"limit_displacements": True}},
            "limited to the elastic spectrum's",
        ),
        ({"slab": {"thickness_mm": 180, "rib_height_mm": 100}}, "outside EN 1994-1-1 6.6.4.2(3)"),
        ({"slab": {"stud_diameter_mm": 13}}, "not ductile"),
        ({"members": {"column_bar_count": 12, "column_bar_diameter_mm": 32}}, "over 6 %"),
    ],
)
def test_assumptions_are_told(plain, tables, words):
    assert any(words in warning for warning in design_frame(plain(**tables)).warnings)


@pytest.mark.parametrize(
    ("tables", "key"),
    [
        ({"slab": {"stud_height_mm": 140}}, "slab.stud_height_mm"),
        ({"slab": {"rib_height_mm": 55, "rib_width_mm": 160}}, "slab.rib_width_mm"),
        ({"slab": {"studs_per_row": [1, 2, 1]}}, "slab.studs_per_row"),
        ({"design": {"column_families": ["HEB", "SHS"]}}, "design.column_families"),
        ({"design": {"drift_limit": 0.5}}, "design.drift_limit"),
    ],
)
def test_bad_input_names_its_key(plain, tables, key):
    with pytest.raises(InputError) as caught:
        plain(**tables)
    assert [fault.key for fault in caught.value.faults] == [key]
