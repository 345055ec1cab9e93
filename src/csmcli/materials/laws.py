"""Strain hardening: the bilinear and the quad-linear law."""

from dataclasses import dataclass

import numpy as np

from csmcli._calculation import Num, equation

_ANNEX_B = "EN 1993-1-4:2025 Annex B"
_YUN_GARDNER = "Yun and Gardner 2017"

STAINLESS_COEFFICIENTS = {
    "austenitic": (0.10, 0.16, 1.00),
    "duplex": (0.10, 0.16, 1.00),
    "ferritic": (0.40, 0.45, 0.60),
}
"""C1, C2 and C3."""


@dataclass(frozen=True)
class Law:
    """A piecewise linear law, alike in tension and compression, in multiples of eps_y and fy.

    The slope is 1 from the origin, and changes by `changes[j]` at the strain `knees[j]`.
    """

    knees: tuple[float, ...]
    changes: tuple[float, ...]

    def stress(self, strain: Num) -> Num:
        size = np.abs(strain)
        bends = zip(self.knees, self.changes, strict=True)
        return np.sign(strain) * (size + sum(c * np.maximum(size - e, 0.0) for e, c in bends))


def hardening_law(k: float, onset: float, fu_over_fy: float) -> Law:
    """Elastic, flat up to the strain ratio `onset`, then of slope `k` until fu is reached."""
    if k == 0 or fu_over_fy == 1:
        return Law((1.0,), (-1.0,))
    at_fu = onset + (fu_over_fy - 1) / k
    if onset == 1:
        return Law((1.0, at_fu), (k - 1, -k))
    return Law((1.0, onset, at_fu), (-1.0, k, -k))


@equation("eps_y", "", "Yield strain", "Hooke's law")
def yield_strain(f_y: Num, E: Num) -> Num:
    return f_y / E


@equation("E_sh", "MPa", "Strain hardening modulus", "Jyoti et al. 2015, Section X")
def carbon_hardening_modulus(E: Num) -> Num:
    return E / 100


@equation("eps_u", "", "Ultimate strain", _ANNEX_B)
def stainless_ultimate_strain(C_3: Num, f_y: Num, f_u: Num) -> Num:
    return C_3 * (1 - f_y / f_u)


@equation("E_sh", "MPa", "Strain hardening modulus", _ANNEX_B)
def stainless_hardening_modulus(f_y: Num, f_u: Num, C_2: Num, eps_u: Num, eps_y: Num) -> Num:
    """For C_2 eps_u > eps_y; there is no hardening otherwise."""
    return (f_u - f_y) / (C_2 * eps_u - eps_y)


@equation("r_u", "", "Strain ratio that ductility allows", "Saliba and Gardner 2018, Eq. 7")
def stainless_ductility(C_1: Num, eps_u: Num, eps_y: Num) -> Num:
    return np.maximum(C_1 * eps_u / eps_y, 1)


@equation("eps_sh", "", "Strain at the end of the yield plateau", _YUN_GARDNER)
def plateau_end_strain(f_y: Num, f_u: Num) -> Num:
    return np.minimum(np.maximum(0.1 * f_y / f_u - 0.055, 0.015), 0.03)


@equation("eps_u", "", "Ultimate strain", _YUN_GARDNER)
def carbon_ultimate_strain(f_y: Num, f_u: Num) -> Num:
    return np.maximum(0.6 * (1 - f_y / f_u), 0.06)


@equation("E_sh", "MPa", "Strain hardening modulus", _YUN_GARDNER)
def quad_linear_hardening_modulus(f_y: Num, f_u: Num, eps_u: Num, eps_sh: Num) -> Num:
    return (f_u - f_y) / (0.4 * (eps_u - eps_sh))


@equation("r_u", "", "Strain ratio that ductility allows", _YUN_GARDNER)
def quad_linear_ductility(eps_sh: Num, eps_u: Num, eps_y: Num) -> Num:
    return (eps_sh + 0.25 * (eps_u - eps_sh)) / eps_y


@equation("k", "", "Hardening ratio", "definition")
def hardening_ratio(E_sh: Num, E: Num) -> Num:
    return E_sh / E
