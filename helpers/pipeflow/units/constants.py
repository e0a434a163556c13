"""The two constants of the course, in SI."""

g = 9.80665  # m/s², standard gravity
R = 8.314462618  # J/(mol·K), the gas constant
