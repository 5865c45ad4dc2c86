# SPDX-License-Identifier: GPL-3.0-or-later
"""Names for the array types of this package."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Labels = NDArray[np.int64]
