"""Rotation capacity from local slenderness: Torabian and Schafer."""

import numpy as np

from csmcli._calculation import Num, equation

_PAPER = "Torabian and Schafer"

CURVES = {
    "elastic_plastic": (10.14, 18.15, 7.8, 0.72),
    "bilinear": (9.48, 17.81, 8.05, 0.76),
    "multilinear": (5.64, 13.54, 7.12, 0.77),
}
"""Table 5: the three constants, and the slenderness at which ductility ends."""
LEAST_FITTED_SLENDERNESS = 0.25
FITTED_FY = (235.0, 355.0)

FLANGE_BUCKLING_FACTOR = {"i": 1.1, "box": 4.43}
AISC_LIMITS = {"i": (0.30, 0.38, 1.0), "box": (0.60, 1.12, 1.4)}
"""Table 1, on b/t in multiples of sqrt(E/f_y): highly ductile; compact, which is also moderately
ductile; and non-compact."""


@equation("beta", "", "Strain capacity eps_m/eps_y", f"{_PAPER}, Table 5")
def strain_capacity(lambda_p: Num, c_2: Num, c_1: Num, c_0: Num, lambda_lim: Num) -> Num:
    held = np.maximum(lambda_p, 0.25)
    return np.where(
        lambda_p >= lambda_lim, 1, np.maximum(np.exp(c_2 * held**2 - c_1 * held + c_0), 1)
    )


@equation("S_F", "", "Shape factor", f"{_PAPER}, Eq. 17")
def shape_factor(W_pl_y: Num, W_el_y: Num) -> Num:
    return W_pl_y / W_el_y


@equation("rho", "", "Overstrength M_m/M_p", f"{_PAPER}, Eq. 24, held at f_u/f_y")
def overstrength(alpha: Num, S_F: Num, beta: Num, f_u: Num, f_y: Num) -> Num:
    return np.minimum(1 + alpha / S_F * (beta - 1) - (1 - 1 / S_F) / beta**2, f_u / f_y)


@equation("L_p", "mm", "Length of the plastic hinge", f"{_PAPER}, Eq. 22")
def hinge_length(L: Num, rho: Num, S_F: Num) -> Num:
    return L / 2 * np.maximum(1 - 1 / (rho * S_F), 0)


@equation("theta_p", "rad", "Elastic rotation at the plastic moment", f"{_PAPER}, Eq. 17")
def plastic_moment_rotation(S_F: Num, L: Num, h: Num, eps_y: Num) -> Num:
    return S_F / 3 * (L / h) * eps_y


@equation("theta_m", "rad", "Rotation at the largest moment", f"{_PAPER}, Eq. 26")
def peak_rotation(L: Num, h: Num, eps_y: Num, rho: Num, S_F: Num, beta: Num) -> Num:
    return L / (6 * h) * eps_y * ((1 + 1 / (rho * S_F)) * (1 - beta / (rho * S_F)) + 2 * beta)


@equation("R", "", "Rotation capacity", f"{_PAPER}, Eq. 28")
def rotation_capacity(S_F: Num, rho: Num, beta: Num) -> Num:
    bracket = (1 + 1 / (rho * S_F)) * (1 - beta / (rho * S_F)) + 2 * beta
    return np.maximum(bracket / (2 * S_F) - 1, 0)


@equation("theta_pl", "rad", "Plastic rotation available", f"{_PAPER}, Eq. 27")
def plastic_rotation(R: Num, theta_p: Num) -> Num:
    return R * theta_p
