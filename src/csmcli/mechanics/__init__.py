"""Finite strips and fibre integration: numpy only, and no design rules.

A load here is (N, My, Mz) in principal axes, with compression positive.
"""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.floating[Any]]
