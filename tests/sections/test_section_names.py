import pytest

from csmcli.sections.catalogue import FAMILIES, family_sections, find_section
from csmcli.sections.shape import SectionError


@pytest.mark.parametrize(
    ("written", "name"),
    [
        ("ipe300", "IPE 300"),
        ("IPE-300", "IPE 300"),
        ("HE 200 B", "HEB 200"),
        ("UKC 203x203x46", "UC 203x203x46"),
        ("203×203×46 UC", "UC 203x203x46"),
        ("w14x90", "W14X90"),
        ("HD 400x216.0", "HD 400x216"),
        ("HSS5-1/2X5-1/2X3/8", "HSS5-1/2X5-1/2X3/8"),
        ("shs 100 x 100 x 6,3 hf", "SHS 100x100x6.3 HF"),
        ("SHS 100x5", "SHS 100x100x5 CF"),
        ("123x77x3.3 RHS", "RHS 123x77x3.3 CF"),
        ("CHS 159x4", "CHS 159x4 CF"),
    ],
)
def test_spellings(written, name):
    assert find_section(written).name == name


@pytest.mark.parametrize(
    ("written", "hint"),
    [
        ("IPE 310", "IPE 300"),
        ("HEC 200", "HEB 200"),
        ("UB 457x191x68", "UB 457x191x67"),
        ("SHS 100x50x5", "equal sides"),
        ("SHS 100x100x2 5", "Write it as"),
        ("SHS 100-x100x5", "Write it as"),
        ("CHS 100x100x5", "d x t"),
        ("CHS 100x50", "fills the tube"),
    ],
)
def test_a_near_name_is_suggested_and_never_used(written, hint):
    with pytest.raises(SectionError, match=hint):
        find_section(written)


def test_every_listed_name_finds_its_own_section():
    listed = [section for family in FAMILIES for section in family_sections(family)]
    assert len(listed) == 2006
    for section in listed:
        assert find_section(section.name) == section


@pytest.mark.parametrize(
    ("name", "radii"),
    [
        ("SHS 200x200x6 CF", (12, 6)),
        ("SHS 200x200x8 CF", (20, 12)),
        ("SHS 200x200x12 CF", (36, 24)),
        ("SHS 200x200x12 HF", (18, 12)),
        ("HSS12X12X1/2", (23.622, 11.811)),
    ],
)
def test_corner_radii(name, radii):
    assert find_section(name).shape.radii == pytest.approx(radii)


def test_a_name_and_a_fabrication_must_agree():
    with pytest.raises(SectionError, match="Remove one"):
        find_section("SHS 100x100x5 HF", "cold_formed")


def test_a_hollow_family_can_be_narrowed_to_one_fabrication():
    assert len(family_sections("SHS HF")) == 106
    assert {one.shape.fabrication for one in family_sections("chs-hf")} == {"hot_finished"}
