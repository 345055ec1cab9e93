"""Definitions and elementary mechanics that belong to no design code."""

import numpy as np

from csmcli._calculation import Num, equation


@equation("u", "", "Utilisation", "definition")
def utilisation(E_d: Num, R_d: Num) -> Num:
    return E_d / R_d


@equation("M_u_Ed", "kNm", "Moment about the major principal axis", "statics")
def major_moment(M_y_Ed: Num, M_z_Ed: Num, phi: Num) -> Num:
    return M_y_Ed * np.cos(phi) - M_z_Ed * np.sin(phi)


@equation("M_v_Ed", "kNm", "Moment about the minor principal axis", "statics")
def minor_moment(M_y_Ed: Num, M_z_Ed: Num, phi: Num) -> Num:
    return M_y_Ed * np.sin(phi) + M_z_Ed * np.cos(phi)


@equation("M_Ed", "kNm", "Resultant moment", "statics")
def resultant_moment(M_y_Ed: Num, M_z_Ed: Num) -> Num:
    return np.sqrt(M_y_Ed**2 + M_z_Ed**2)


@equation("V_Ed", "kN", "Resultant shear force", "statics")
def resultant_shear(V_y_Ed: Num, V_z_Ed: Num) -> Num:
    return np.sqrt(V_y_Ed**2 + V_z_Ed**2)


@equation("tau_t", "MPa", "Shear stress from uniform torsion", "St Venant")
def torsional_stress(T_Ed: Num, W_t: Num) -> Num:
    return T_Ed / W_t
