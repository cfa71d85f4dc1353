"""The warning that a statement gives when three figures in the working would lose a mark."""

SMALL_DIFFERENCES = (
    "Keep at least four significant figures as you work, because nearly equal numbers are "
    "subtracted."
)
