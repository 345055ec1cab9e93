"""Effective widths by yield lines: Hansen, Gath and Nielsen 2010. For uniform compression only.

`lambda_s` is the paper's lambda, (b/t) sqrt(f_y/E), which is not the Eurocode's lambda_p.
"""

import numpy as np

from csmcli._calculation import Num, equation

_PAPER = "Hansen, Gath and Nielsen 2010"
_RHO = "Effective share of the width"


@equation("lambda_s", "", "Slenderness", f"{_PAPER}, Eq. 35")
def slenderness(b: Num, t: Num, f_y: Num, E: Num) -> Num:
    return b / t * np.sqrt(f_y / E)


@equation("lambda_s", "", "Slenderness, on the length", f"{_PAPER}, Eq. 22")
def length_slenderness(L: Num, t: Num, f_y: Num, E: Num) -> Num:
    return slenderness(L, t, f_y, E)


@equation("rho", "", _RHO, f"{_PAPER}, Eqs. 40, 81 and 82")
def supported(lambda_s: Num, n_fixed: Num = 0) -> Num:
    """Both unloaded edges supported, `n_fixed` of them fixed; no shorter than it is wide."""
    return np.minimum(np.sqrt(1 / lambda_s**4 + (4 + n_fixed) / lambda_s**2) - 1 / lambda_s**2, 1)


@equation("rho", "", _RHO, f"{_PAPER}, Eqs. 59 and 60")
def supported_short(lambda_s: Num, L: Num, b: Num) -> Num:
    """Shorter than it is wide. The paper's b is `L`, its a is `b`, and `lambda_s` is on `L`."""
    narrow = np.sqrt(1 / lambda_s**4 + 2 / lambda_s**2 * (b / L + 1)) - 1 / lambda_s**2
    wide = (0.5 * lambda_s**2 + b / L + 1) / (lambda_s**2 + 1)
    return np.minimum(L / b * np.where(lambda_s**2 >= 2 * b / L, narrow, wide), 1)


@equation("rho", "", _RHO, f"{_PAPER}, Eq. 70")
def free_edge(lambda_s: Num) -> Num:
    root = np.sqrt(1 / (64 * lambda_s**4) + 1 / (2 * lambda_s**2))
    return np.minimum(root - 1 / (8 * lambda_s**2), 1)


@equation("rho", "", _RHO, f"{_PAPER}, Eqs. 74 and 76")
def free_edge_square(lambda_s: Num) -> Num:
    return np.where(
        lambda_s >= 2,
        np.sqrt(1 / (4 * lambda_s**4) + 3 / (2 * lambda_s**2)) - 1 / (2 * lambda_s**2),
        np.minimum((lambda_s**2 / 4 + 1.5) / (lambda_s**2 + 1), 1),
    )


@equation("rho", "", _RHO, f"{_PAPER}, Eq. 78")
def supported_imperfect(lambda_s: Num, w_0: Num) -> Num:
    """`w_0` is the initial deflection over the thickness."""
    growth = 4 * w_0 / lambda_s**2 + 1
    root = np.sqrt(1 / lambda_s**4 + 4 / lambda_s**2 * growth)
    return np.minimum((root - 1 / lambda_s**2) / growth, 1)


@equation("rho", "", _RHO, f"{_PAPER}, Eq. 80")
def supported_empirical(lambda_s: Num, mu: Num) -> Num:
    root = np.sqrt(1 / (mu**2 * lambda_s**4) + 4 / (mu * lambda_s**2))
    return np.minimum(root - 1 / (mu * lambda_s**2), 1)


@equation("chi_z", "", "Share of the squash load", f"{_PAPER}, Eq. 21")
def strut(lambda_s: Num, mu: Num) -> Num:
    """No supported edge; `lambda_s` is on the length."""
    return np.sqrt(mu**2 * lambda_s**4 / 4 + 1) - mu * lambda_s**2 / 2


@equation("rho", "", f"{_RHO}, by von Kármán", f"{_PAPER}, Eqs. 1 and 2")
def von_karman(sigma_cr_p: Num, f_y: Num) -> Num:
    return np.minimum(np.sqrt(sigma_cr_p / f_y), 1)
