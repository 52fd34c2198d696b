import contextlib
import io
import math
import zipfile

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ground_motions import MotionError, load_records
from ground_motions.errors import NotAnAccelerogram
from ground_motions.readers import limits


def with_line(text, number, line):
    lines = text.split("\n")
    lines[number - 1 : number] = [] if line is None else [line]
    return "\n".join(lines)


@pytest.mark.parametrize(
    ("name", "number", "line", "message"),
    [
        ("esm.ASC", 30, None, "line 60: the data end after 49 of the 50"),
        ("esm.ASC", 62, "1.5", "line 62: the data go on after the 50"),
        ("esm.ASC", 12, "NaN", "line 12: a value is nan"),
        ("esm.ASC", 8, "PGA_CM/S^2: 1.79", "line 8: the header states a peak of 1.79"),
        ("esm.ASC", 4, "SAMPLING_INTERVAL_S: 0", "time step of 0 s"),
        ("esm.ASC", 7, "UNITS: ", "--units"),
        ("peer_nga.AT2", 14, None, "line 13: the data end after 45 of the 50"),
        ("knet.EW", 10, None, "after 42 of the 50"),
        ("usgs.smc", 31, None, "after 42 of the 50"),
        ("csmip.V2", 7, None, "after 42 of the 50"),
        ("cosmos.V2c", 37, None, "after 42 of the 50"),
        ("afad.txt", 9, "1.0 2.0", "line 9: each row must have 3"),
        ("spreadsheet.csv", 20, None, "line 20: the time column is uneven"),
        ("spreadsheet.csv", 20, "0.365,0.1,0.1", "line 20: the time column is uneven"),
        ("spreadsheet.csv", 20, "0.36,,0.1", "line 20: this row has 2 values"),
        ("spreadsheet.csv", 51, "0.98", "line 51: this row has 1 values"),
        ("spreadsheet.csv", 2, "0.00,#N/A,0", "line 2: '#N/A' is not a number"),
        ("spreadsheet.csv", 2, "about 0.00,0.1,0", "line 2: 'about' is not a number"),
        ("seismosignal.dat", 9, "0.1\t1,234.5", "line 9: the numbers use both commas and points"),
        ("seismosignal.dat", 2, "dt = 0.01", "header states 0.01 s"),
    ],
)
def test_a_fault_is_named_with_its_line(name, number, line, message, read, text_of):
    with pytest.raises(MotionError, match=message):
        read(with_line(text_of(name), number, line))


@pytest.mark.parametrize("number", [1, 2, 25, 50])
@pytest.mark.parametrize("sample", ["nan", "-Inf", "#DIV/0!", "********", "0.12E", "0.1_5", "0.1 0.2"])
def test_a_bad_sample_is_never_taken_for_a_title_comment_or_footer(sample, number, read, text_of):
    with pytest.raises(MotionError, match=f"line {number}:"):
        read(with_line(text_of("one_column.txt"), number, sample), dt=0.02, units="m/s2")


@pytest.mark.parametrize("name", ["one_column.txt", "two_column.txt", "multi_value.txt"])
def test_an_unlabelled_count_shows_a_short_file(name, read, text_of):
    with pytest.raises(MotionError, match="after 50 of the 80"):
        read("80 0.02\n" + text_of(name), units="m/s2")


@pytest.mark.parametrize(
    ("name", "old", "new", "quantity"),
    [
        ("peer_nga.AT2", "ACCELERATION", "VELOCITY", "velocity"),
        ("esm.ASC", "ACCELERATION", "ACCELERATION RESPONSE SPECTRUM", "a spectrum"),
        ("esm.ASC", "ACCELERATION", "Displacement", "displacement"),
        ("itaca.cor.acc", "Accelaration", "Velocity", "velocity"),
        ("cosmos.V2c", "acceleration", "velocity", "velocity"),
        ("usgs.smc", "2 CORRECTED ACCELEROGRAM", "4 DISPLACEMENT", "displacement"),
        ("usgs.smc", "5.0000000E+01", "1.7000000E+38", "unevenly spaced samples"),
        ("seismosignal.dat", "Accel[g]", "Vel[cm/sec]", "velocity"),
        ("seismosignal.dat", "Time[s] Accel[g]", "T (s)\tSpectral acceleration (g)", "a spectrum"),
        ("seismosignal.dat", "Time[s]", "Period[s]", "a spectrum"),
        ("seismosignal.dat", "Time[s] Accel[g]", "T Sa(g)", "a spectrum"),
    ],
)
def test_other_quantities_are_refused_as_such(name, old, new, quantity, read, text_of):
    with pytest.raises(NotAnAccelerogram, match=f"it holds {quantity}"):
        read(text_of(name).replace(old, new))


@pytest.mark.parametrize("title", ["", "PGA = 0.2 g", "Peak acceleration (g): 0.2", "Station G", "Scaled to 0.3 g"])
def test_units_and_step_are_asked_for_and_never_guessed(title, read, text_of):
    with pytest.raises(MotionError, match=r"--dt SECONDS and --units"):
        read(f"{title}\n{text_of('one_column.txt')}")


@pytest.mark.parametrize("units", ["0.001 g", "10^-3 g", "g x 10", "\u00b5g", "0.01 m/s2"])
def test_a_multiple_of_a_unit_is_not_taken_for_that_unit(units, read, text_of):
    with pytest.raises(MotionError, match="does not state its units"):
        read(text_of("spreadsheet.csv").replace("[m/s2]", f"[{units}]"))


def test_thousands_are_not_taken_for_decimals(read, sine):
    with pytest.raises(MotionError, match="line 3: the commas may mark thousands"):
        read("\n".join(f"{1000 * a:,.0f}" for a in sine), dt=0.02, units="mm/s2")


def test_a_time_before_consecutive_samples_is_not_taken_for_channels(read):
    rows = [f"{0.03 * n:.2f} " + " ".join(str(math.sin((3 * n + k) / 7)) for k in range(3)) for n in range(40)]
    with pytest.raises(MotionError, match="several consecutive samples"):
        read("\n".join(rows), units="m/s2")


@pytest.mark.parametrize("first", ["1976", "0.02"])
def test_a_first_sample_that_may_be_a_title_is_told(first, read, sine):
    record = read("\n".join([first, *map(str, 200 * sine)]), dt=0.02, units="gal")
    assert "may belong to the header" in record.warnings[0]


def test_bare_channels_side_by_side_are_not_interleaved(read, sine):
    with pytest.raises(MotionError, match="choose one with --channel"):
        read("\n".join(f"{a} {b}" for a, b in zip(sine, sine[::-1], strict=True)), dt=0.02, units="m/s2")


@pytest.mark.parametrize("options", [{"dt": 0.01}, {"units": "m/s2"}])
def test_an_option_may_not_contradict_the_file(options, read, text_of):
    with pytest.raises(MotionError, match="the file states"):
        read(text_of("peer_nga.AT2"), **options)


def test_an_implausible_peak_is_a_warning(read, sine):
    assert "implausibly large" in read("\n".join(map(str, 100 * sine)), dt=0.02, units="g").warnings[0]
    assert "implausibly small" in read("\n".join(map(str, sine / 9.81)), dt=0.02, units="gal").warnings[0]


def test_limits(tmp_path, read, text_of):
    with (tmp_path / "large").open("wb") as file:
        file.truncate(100_000_001)
    with pytest.raises(MotionError, match="limit of 100 MB"):
        load_records(tmp_path / "large")
    with pytest.raises(MotionError, match="limit of 5,000,000 samples"):
        read(text_of("esm.ASC").replace("NDATA: 50", "NDATA: 5000001"))
    with pytest.raises(MotionError, match="limit of 5,000,000 samples"):
        read("1 " * 5_000_001, dt=0.01, units="g")
    with zipfile.ZipFile(tmp_path / "many.zip", "w") as archive:
        for number in range(10_001):
            archive.writestr(str(number), "")
    with pytest.raises(MotionError, match="limit of 10,000 members"):
        load_records(tmp_path / "many.zip")


def test_a_large_member_is_refused_before_it_is_unpacked(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "MAX_BYTES", 1_000_000)
    with zipfile.ZipFile(tmp_path / "a.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("large", " " * 1_000_001)
    with pytest.raises(MotionError, match="large: it is larger than the limit"):
        load_records(tmp_path / "a.zip")


WORDS = [
    b"\n",
    b" ",
    b",",
    b";",
    b"0",
    b"-",
    b".",
    b"1e999",
    b"9" * 30,
    b"nan",
    b"\0",
    b'"',
    b"file\n",
    b"\xff\xfe",
    b"E",
]
EDITS = st.lists(
    st.tuples(st.floats(0, 1), st.integers(0, 60), st.sampled_from(WORDS) | st.binary(max_size=4)), max_size=4
)


def edited(content, edits):
    for where, length, insert in edits:
        at = int(where**2 * len(content))  # most often in the header
        content = content[:at] + insert + content[at + length :]
    return content


def assert_record_or_our_error(path, content, **options):
    path.write_bytes(content)
    with contextlib.suppress(MotionError):
        assert all(record.npts >= 2 and record.dt > 0 for record in load_records(path, **options))


@pytest.fixture(scope="module")
def scratch(tmp_path_factory):
    return tmp_path_factory.mktemp("bytes") / "motion"


@pytest.mark.filterwarnings("error")
class TestAnyBytes:
    @settings(max_examples=300)
    @given(content=st.binary() | st.lists(st.sampled_from([*WORDS, b"1 ", b"0.5\n"]), max_size=40).map(b"".join))
    def test_arbitrary(self, scratch, content):
        assert_record_or_our_error(scratch, content, dt=0.01, units="g")

    @settings(max_examples=30)
    @given(edits=EDITS)
    def test_damaged_samples(self, scratch, layout, edits):
        assert_record_or_our_error(scratch, edited(layout[1].encode(), edits), **layout[2])

    @given(edits=EDITS)
    def test_damaged_archives(self, scratch, text_of, edits):
        packed = io.BytesIO()
        with zipfile.ZipFile(packed, "w") as archive:
            archive.writestr(zipfile.ZipInfo("a.AT2"), text_of("peer_nga.AT2"), zipfile.ZIP_DEFLATED)
        assert_record_or_our_error(scratch, edited(packed.getvalue(), edits))


@pytest.mark.parametrize("first_row", ["abc 0.31", "0 abc", "abc,0.31"])
def test_a_word_in_the_first_row_of_two_columns_is_not_dropped_in_silence(read, sine, first_row):
    separator = "," if "," in first_row else " "
    rows = [f"{0.02 * step:.2f}{separator}{value:.5f}" for step, value in enumerate(sine)]
    (warning,) = read("\n".join([first_row, *rows[1:]]), units="m/s2").warnings
    assert f"line 1 was read as a title: '{first_row}'" in warning
    assert not read("\n".join([f"Station{separator}12", *rows]), units="m/s2").warnings
