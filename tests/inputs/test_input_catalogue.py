from pathlib import Path

import pytest

import csmcli.sections
from csmcli.inputs.user_catalogue import read_catalogue
from csmcli.sections.catalogue import find_section

BUNDLED = sorted((Path(csmcli.sections.__file__).parent / "data").glob("*.csv"))


@pytest.mark.parametrize("path", BUNDLED, ids=[path.name for path in BUNDLED])
def test_the_bundled_tables_read_as_catalogues(path):
    sections, problems = read_catalogue(path)
    assert problems == []
    assert len(sections) == len(path.read_text(encoding="utf-8").splitlines()) - 1
    standard = find_section(sections[0].name).shape
    assert (sections[0].shape.key, sections[0].shape.thickness) == (
        standard.key,
        standard.thickness,
    )


def test_mixed_shapes_units_and_extra_columns(write):
    text = """\
        Stock list
        Name;Shape;h (cm);b;t;d;Fabrication;Price;Wel
        R1;rhs;20;100;6,3;;hot finished;12;180
        P1;;;;5;114,3;;9
        IPE 300;;;;;;;30
        """
    (tube, pipe, beam), problems = read_catalogue(write("c.csv", text))
    assert problems == []
    assert (tube.name, tube.shape.describe()) == ("R1", "RHS 200x100x6.3 HF")
    assert (pipe.shape.key, pipe.shape.d, pipe.fabrication_assumed) == ("chs", 114.3, True)
    assert beam == find_section("IPE 300")


def test_a_workbook(workbook):
    (pipe,), _ = read_catalogue(workbook("c.xlsx", S=[["name", "d", "t"], [7, 114.3, 3.125]]))
    assert (pipe.name, pipe.shape.t) == ("7", 3.125)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "c.csv: there is no section"),
        ("a,b\n1,2\n", "c.csv:1: no header"),
        ("name,h,b,t\nL1,100,100,5\n", "c.csv:2: shape: b, h and t could be angle or rhs"),
        ("name,d,t\nP,100,\n", "could be no shape"),
        ("name,d,t\nP,100,60\n", "c.csv:2: t:"),
        ("name,d,t\nP,100,6,3\n", "more cells"),
        ("name,d,t,T\nP,100,5,6\n", "two columns give t"),
        ("name,d,t,fabriction\nP,100,5,welded\n", "Did you mean fabrication?"),
        ("name,shape,h,b,t,r_ot\nR,rhs,90,90,5,9\n", "Did you mean r_out?"),
        ("name,d,t\nP,100,5\nP,100,6\n", "c.csv:3: name: P is listed twice"),
    ],
)
def test_bad_catalogues(write, text, message):
    (problem,) = read_catalogue(write("c.csv", text))[1]
    assert message in str(problem)
