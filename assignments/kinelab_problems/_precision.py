"""What a problem says where three significant digits would not be enough."""

KEEP_DIGITS = "Keep at least four significant digits as you work."
