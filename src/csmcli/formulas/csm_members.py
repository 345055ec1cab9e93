"""Where the CSM reaches into the resistance of a member."""

import numpy as np

from csmcli._calculation import Num, equation

_ANNEX_B = "EN 1993-1-4:2025 Annex B"
_BUILT_UP = "Hossain, Sakib and Alam"

FULL_MOMENT_SLENDERNESS = 0.2
EUROCODE_SLENDERNESS = 0.4
BUILT_UP_CURVE = (3.0, 0.4)
"""The imperfection factor and the plateau of the published method."""


@equation("N_b_i_Rd", "kN", "On the plateau, buckling does not limit", "this project's rule")
def plateau_resistance(N_csm_Rd: Num, N_ec3_Rd: Num) -> Num:
    return np.maximum(N_csm_Rd, N_ec3_Rd)


@equation("M_b_Rd", "kNm", "Buckling resistance moment of a stocky beam", _ANNEX_B)
def stocky_buckling_moment(M_csm_Rd: Num, M_04_Rd: Num, M_ec3_Rd: Num, lambda_LT: Num) -> Num:
    """`M_04_Rd` is the Eurocode's at a slenderness of 0.4, and `M_ec3_Rd` at this one."""
    between = M_csm_Rd + (M_04_Rd - M_csm_Rd) * (lambda_LT - 0.2) / 0.2
    return np.maximum(np.where(lambda_LT <= 0.2, M_csm_Rd, between), M_ec3_Rd)


@equation("f_csm", "MPa", "Buckling stress of a slender channel", f"{_BUILT_UP}, Section 6")
def built_up_slender_stress(f_y: Num, lambda_p: Num) -> Num:
    return f_y * 3.05 * lambda_p**3 * (0.25 / lambda_p**3.6)


@equation("lambda_i", "", "Member slenderness, on one channel's area", f"{_BUILT_UP}, Eq. 3")
def built_up_slenderness(N_Rk: Num, N_cr_i: Num) -> Num:
    return np.sqrt(N_Rk / 2 / N_cr_i)
