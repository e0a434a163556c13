"""For each slip of `simulated_class`, the pattern that a diagnosis must hold to have named it.

The labels are model-labelled. A true general statement counts, such as "a power of ten" for a
prefix, or "a factor of 2" for a lost 2. Another slip that gives the same number does not.
"""

import re

TEN = "a power of ten was lost"
POWER = "has the wrong power"
TWO = "a factor of 2 was lost"
FOUR = "a factor of 4 was lost"
NO_G = "g or gc was|g was lost"
VANISHED = "one term is missing, or is almost zero"  # and it says to check units, squares, brackets
EXTRA_HEAD = "exit was counted twice|velocity head or exit loss was added"
TIMES_G = "multiplied by g, not divided"
AS_GAUGE = "gauge pressure was (used|given|not made)|pressure were mixed up at the \\w+, by taking"
AS_ABSOLUTE = "absolute pressure was (used|given)|pressure were mixed up at the \\w+let(?!,)"

PATTERNS = {
    # Any problem
    "answer_ten": TEN,
    "answer_swap": "digits were swapped when the result was written",
    "area_pi_d2": f"as πD², and|taken for a radius|{FOUR}",
    "area_no_pi": "π was lost",
    "area_no_square": f"not squared in the area|diameters was not squared|bore {POWER}|{VANISHED}",
    "v_brackets": rf"Q/\(πD²\)/4|{VANISHED}",
    "no_root": f"root was forgotten|(lacks its square|not its) root|as Q, and not Q²|{POWER}",
    "log_for_ln": "log₁₀ was used for ln",
    "radians": "radians",
    "wrong_g": "g = 9.81 was used|feet and metres",
    "gave_radius": f"radius|{TWO}",
    "gave_absolute": AS_ABSOLUTE,
    "gave_gauge": AS_GAUGE,
    "gauge_as_absolute": AS_GAUGE + "|pressure were mixed up|atmosphere was left out",
    "minus_atmosphere": "atmosphere (was subtracted|has the wrong sign)",
    "added_atmosphere": "already absolute|atmosphere has the wrong sign",
    "used_absolute": AS_ABSOLUTE + "|atmosphere was left out",
    # The energy balance
    "v_no_square": "velocity (in ft/s )?was not squared|velocity " + POWER,
    "2g_brackets": rf"V²/\(2g\) became|{TIMES_G}",
    "rho_g_brackets": rf"p/\(ρg\) became|{TIMES_G}",
    "no_half": f"forgetting the 2|the 2 of V²/2|{TWO}",
    "head_no_g": f"p/ρ was used as a head|{NO_G}",
    "pressure_no_g": f"g was left out|{NO_G}",
    "re_radius": "radius was used in the Reynolds",
    "re_no_density": "density was left out of the Reynolds",
    "blasius": "turbulent (friction )?formula was used",
    "laminar": "64/Re was used",
    "smooth": "as smooth|roughness was left out",
    "fanning": f"Fanning's factor was used|{FOUR}",
    "four_f": f"put in Fanning's|{FOUR}",
    "ln_for_log": "ln was used for log₁₀",
    "l_over_r": f"radius was used in L/D|{TWO}",
    "no_fittings": "fittings.{0,6} were left out|given.(K|fittings) was left out",
    "f_times_k": "K was multiplied by f",
    "one_bend": "bends was left out of a product",
    "lift_sign": r"(ρgΔz\)|rise|climb) has the wrong sign",
    "no_lift": r"(ρgΔz\)|rise|climb) was left out",
    "no_kinetic": "kinetic energy, V²/2, was left out",
    "exit_twice": EXTRA_HEAD,
    "extra_exit": EXTRA_HEAD,
    "no_efficiency": "efficiency was left out",
    "efficiency_inverted": "efficiency was applied the wrong way",
    "no_arrival": "(outlet's pressure|arrival) was left out",
    "one_absolute": "pressure were mixed up",
    "no_least": f"least pressure was left out|{VANISHED}",
    "friction_sign": "friction has the wrong sign",
    "fall_as_level": "final level",
    "torricelli": "all the friction was left out",
    "steady": "last all the way down",
    "no_two": f"the 2 of|{TWO}",
    # Fluids that are not Newtonian
    "rate_radius": "radius was used in the shear rate",
    "n_brackets": r"\(3n \+ 1\)/4 × n",
    "no_rabinowitsch": "without the correction",
    "newtonian": "Newtonian (viscosity|fluid)|not raised to the power n|given.n was left out",
    "viscosity_as_stress": "apparent viscosity",
    "power_brackets": "K was raised",
    "times_n": "multiplied by n",
    "two_tau": f"2τw L/R|{TWO}",
    "tau_radius": f"radius was used in L/D|{TWO}",
    "diameters_as_length": "added as (metres|feet)",
    "mean_speed": "mean velocity was used",
    "twice_mean": "twice the mean",
    "wrong_ratio": "shear rate's factor",
    "peak_brackets": r"\(3n \+ 1\)/n \+ 1",
    "ratio_inverted": r"\(n \+ 1\) was turned upside down",
    "one_tube": "through each tube|tubes was left out",
    "tubes_added": "tubes were added up",
    "stress_as_psi": "yield stress was converted wrongly, by a factor of 144",
    "four_thirds": "4/3",
    "mixed_logs": "log₁₀",
    "slope_inverted": "slope n′ was turned",
    "one_correction": "corrected by",
    "flow_ratio": "scaled with Q",
    # Iteration
    "one_trial": "iteration",
    "poiseuille_radius": f"radius was used|halved|{FOUR}",
    "d_no_square": "bore (in feet )?was not squared",
    "centre_speed": f"centre|{TWO}",
    "kinematic": "kinematic|density has the wrong power",
    "head_for_pressure": "head was used",
    "below_brackets": "32μL",
    "fourth_root": "fourth root",
    "power_in_kw": f"power is out by a power of ten|{TEN}",
    "q_no_square": "Q₀.* not squared",
    "head_only": "but not its flow",
    "shut_off_only": r"\(Q/Q₀\)², was left out",
    "velocity_ratio": "ratio of (the )?velocities",
    "fourth_power": "without the D of L/D",
    "no_lengths": "lengths were ignored",
    "lengths_inverted": "lengths was turned upside down",
    "ratio_brackets": "bracket",
    "share_brackets": "bracket",
    "by_area": "in proportion to the areas",
    "equal_shares": "shared equally",
    "other_pipe": "old main's flow",
    "shared_length": "length was halved",
    "same_lengths": "equally long",
    "middle_feeds": "middle reservoir.*(sign|direction)",
    "middle_idle": "middle reservoir's pipe was left out",
    "mean_level": "averaged",
    "gave_loss": "the loss .* was given",
    # Momentum, meters and cavitation
    "no_loss": "Bernoulli",
    "k_one": "K was taken as 1",
    "k_on_outlet": "the velocity after it",
    "loss_sign": "the loss was added",
    "no_pressure": "pA, were left out",
    "one_pressure": "pressure force at one end",
    "no_momentum": "without the flow's momentum|outlet's momentum has the wrong sign",
    "momentum_sign": "wV, has the wrong sign",
    "one_end": f"only one end|{TWO}",
    "mercury_only": "above the mercury",
    "water_column": "head of water",
    "beta_squared": "ratio of areas was not squared",
    "no_approach": "velocity in the pipe",
    "approach_brackets": "bracket",
    "pipe_area": "pipe's area was used",
    "no_c": "C was (forgotten|left out)",
    "c_inverted": "coefficient (divides|was applied upside down)",
    "water_as_one": f"water density is out by a power of ten|{TEN}",
    "no_buoyancy": "buoyancy",
    "buoyancy_inverted": "buoyancy.*upside down",
    "buoyancy_only": "not divided by ρ",
    "densities_inverted": "correction was turned upside down",
    "root_brackets": "bracket|square root",
    "inverted": "correction was turned upside down",
    "no_correction": "read as it stands",
    "no_vapour": "vapour pressure was left out",
    "at_atmosphere": "boil at zero gauge",
    "extra_kinetic": f"velocity head was taken off|{EXTRA_HEAD}",
    "no_margin": "margin was left out",
    "margin_sign": "margin has the wrong sign",
    "no_npsh": "(NPSH|required) was left out",
    "fixed_vane": "vane('s own)? speed was left out",
    "speeds_added": "vane('s own)? speed has the wrong sign",
    "whole_jet": "jet's whole flow",
    "cosine_sign": "outlet's (push|momentum) has the wrong sign",
    "flat_plate": "outlet left out",
    "cross_force": "across the jet|sine and a cosine",
    "flow_as_weight": NO_G,
    "half": f"a ½ was put|{TWO}",
    "pressure_sign": "pA, (has|have) the wrong sign",
    # Gases
    "not_absolute_t": "was left in °|temperature in °C",
    "offset_273": "273 was added",
    "air_constant": "air's gas constant",
    "r_in_kj": f"g/mol|grams were not|molar mass is out by a power of ten|{TEN}",
    "universal_r": "without dividing by the molar mass",
    "no_acceleration": "ln x, was left out",
    "log_sign": "ln x, has the wrong sign",
    "p_no_square": "pressure.* not squared",
    "difference_squared": r"\(p₁ − p₂\)² was used",
    "incompressible": "treated as a liquid",
    "not_choked": "choking was ignored",
    "nozzle_ratio": "0.528",
    "actual_flow": "at the inlet's pressure",
    "g_no_square": "flux was not squared",
    "gave_drop": "pressure drop was given",
    "exponent_brackets": r"became \(k \+ 1\)/k",
    "no_choke_factor": "vessel's density and speed",
    "throat_pressure": "throat's pressure was (put|used)",
    "mach_no_square": "(Mach number|mach) was not squared",
    "2k_brackets": "bracket",
    "fanno_no_log": "logarithm's term was left out",
    "no_k": "k was left out|√\\(RT/M\\) was used",
    "sound_343": "343",
    "no_friction": "friction was left out|(length|darcy) was left out",
    "static_as_vessel": "vessel's state",
    "density_exponent": "density ratio.* was used for (its|the) pressure",
    "ratio_squared": "ratio of the areas was squared",
    "subsonic": "subsonic",
    "jump_brackets": "bracket",
    "no_shock": "ahead of the shock",
    "density_jump": "shock's density ratio",
    "jump_inverted": "pressure ratio was turned upside down",
    "jump_on_supply": "applied to the supply",
}

# A slip of units, by a part of its story. GIVEN stands for the value that was converted.
TENFOLD = f"{TEN}|GIVEN is out by a power of ten|(not converted to|taken as) [^;]*, in "
TENFOLD += "(GIVEN|every value)"
BY = "GIVEN was converted wrongly, by a factor of "
CONVERSIONS = {
    "m³/min as L/min": TENFOLD,
    "an hour as 60 s|as L/min|L/min as L/s|L/s as L/min|per minute|gal/s as|seconds as|60 twice": (
        "a factor of 60(?!\\d)|(an hour was taken as 60|minutes were not)[^;]*, in GIVEN"
        "|answer in SI units"
    ),
    "converted it as L/s": "hours",
    "as an atmosphere": "atmosphere",
    "horsepower": "horsepower",
    "imperial": "imperial",
    "55 gal": "55 gallons",
    "a day as 12 h": TWO,
    "ft³/min": "gallons were not converted",
    "left it in inches|feet as inches": "inches were not converted|left in inches|inches and feet|"
    + BY
    + "12",
    "metres among feet|by 1609|as if metres": "feet and metres|" + BY + "3.28",
    "left it in miles|feet as miles": "miles were not converted",
    "slugs": f"as slugs|gc was|{BY}32.2",
    "Pa·s among US": BY + "47.9",
    "psi as lbf|lbf/ft² as psi": f"psi was not converted|{BY}144",
    "12 instead of 144": f"inches and feet|{BY}12",
    "g/mol": f"in g/mol|{TENFOLD}",
    "mPa·s as Pa·s": f"viscosity was not converted|{TENFOLD}",
    "left it in mm": f"GIVEN in mm was|left in mm|{TENFOLD}",
    "reported": f"answer in SI units|{TENFOLD}",
    "": TENFOLD,  # all the others are prefixes
}


def pattern(key, story):
    """What a diagnosis must hold to have named the slip with this key and story."""
    if key in PATTERNS:
        return PATTERNS[key]
    name, kind = re.fullmatch(r"(.*)_(swap|zero|unit)\d?", key).groups()
    if kind == "swap":
        words = "digits were swapped when GIVEN was copied"
    elif kind == "zero":
        words = f"{TEN}|GIVEN is out by a power of ten"
    else:
        words = next(words for part, words in CONVERSIONS.items() if re.search(part, story))
        words += f"|{VANISHED}"
    label = "consistency" if name == "K" else name.replace("_", " ")
    return words.replace("GIVEN", f"(the {label}|given.{name})")
