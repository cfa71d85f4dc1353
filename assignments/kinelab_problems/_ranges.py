"""Ranges for a part's ``possible`` that many subjects need."""

import math

# For a signed quantity whose sign no direction word names.
ANY_SIGN = (-math.inf, math.inf)
AT_LEAST_ONE = (1, math.inf)
ACUTE = (0, 90)
