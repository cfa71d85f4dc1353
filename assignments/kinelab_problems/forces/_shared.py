"""What the force families share."""

OPPOSES = "An inertia force or couple points against the acceleration."
