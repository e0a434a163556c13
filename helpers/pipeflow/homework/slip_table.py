"""The words, the kind and the rarity of each slip, by the name that `Method.slip` knows it by.

A slip's arithmetic is in `slips`, beside the right formula. Its wrong answer is worked out again
in tests/homework/slips_by_hand.py.
"""

from pipeflow.homework.mistakes import LESS_USUAL, RARE, USUAL, Slip
from pipeflow.homework.mistakes import Mistake as M


def _plain(mistake: M) -> Slip:
    """The usual way of making a mistake, which the mistake's own words describe."""
    return Slip(mistake, mistake.words, USUAL)


_LEFT_AS_GAUGE = "gauge pressure was used {}, where absolute pressure belongs"
_MIXED = "gauge and absolute pressure were mixed up at the {}"
_BY_TAKING_OFF = _MIXED + ", by taking off an atmosphere"
_NOT_SQUARED = "the ratio of areas was not squared: it is 1 − (d/D)⁴, and not 1 − (d/D)²"

# Only someone who works in feet can make these.
IN_FEET = {"diameters_as_feet", "lift_without_gc", "momentum_without_gc", "lift_with_metric_g"}
IN_FEET |= {"bore_in_feet_not_squared", "feet_per_second_not_squared", "lift_in_feet_without_g"}
IN_FEET |= {"head_in_feet_without_bracket", "head_with_metric_g", "inches_in_length_ratio"}
# And only someone who works in metres can make these.
IN_METRES = {"mm_in_length_ratio", "roughness_in_mm_over_m", "npsh_with_imperial_g"}

SLIPS = {
    # In any topic
    "radius_for_bore": Slip(M.RADIUS, "the radius was used where the diameter belongs"),
    "bore_for_radius": Slip(
        M.RADIUS, "the bore was taken for a radius, which doubles the diameter", LESS_USUAL
    ),
    "area_without_quarter": Slip(M.AREA, "the area was taken as πD², and not πD²/4"),
    "area_of_a_square": Slip(M.AREA, "the area was taken as D², without its π/4", RARE),
    "area_with_half": Slip(M.AREA, "the area was taken as πD²/2, and not πD²/4", RARE),
    "bore_not_squared": Slip(M.AREA, "the bore was not squared in the area πD²/4", RARE),
    "bore_in_feet_not_squared": Slip(M.AREA, "the bore in feet was not squared in the area", RARE),
    "area_without_pi": Slip(M.AREA, "the π was lost from the area πD²/4", LESS_USUAL),
    "fanning_for_darcy": _plain(M.FANNING),
    "darcy_for_fanning": Slip(
        M.FANNING,
        "Darcy's factor was put in Fanning's formula, 4f L/D, which makes it four times too large",
    ),
    "no_square_root": Slip(M.FACTOR, "the square root was forgotten", LESS_USUAL),
    # The velocity in a pipe
    "flow_not_shared": _plain(M.TUBES),
    "area_without_bracket": Slip(
        M.AREA, "a bracket was lost, so that Q/(πD²/4) became Q/π × D²/4", LESS_USUAL
    ),
    "quarter_outside": Slip(
        M.AREA, "a bracket was misplaced, so that Q/(πD²/4) became Q/(πD²)/4", LESS_USUAL
    ),
    "head_without_half": Slip(M.HALF, "V² was used for V²/2, forgetting the 2"),
    "velocity_not_squared": Slip(M.FORMULA, "the velocity was not squared", LESS_USUAL),
    "feet_per_second_not_squared": Slip(M.FORMULA, "the velocity in ft/s was not squared", RARE),
    "head_without_bracket": Slip(
        M.FORMULA, "a bracket was lost, so that V²/(2g) became V²/2 × 9.81", LESS_USUAL
    ),
    "head_in_feet_without_bracket": Slip(
        M.FORMULA, "a bracket was lost, so that V²/(2g) became V²/2 × 32.2", RARE
    ),
    "head_with_metric_g": Slip(M.UNITS, "g = 9.81 was used with a velocity in ft/s", LESS_USUAL),
    # The friction factor
    "kinematic_for_dynamic": Slip(
        M.REYNOLDS, "the kinematic viscosity was used in ρVD/μ, where the dynamic one belongs", RARE
    ),
    "radius_in_reynolds": Slip(
        M.REYNOLDS, "the radius was used in the Reynolds number", LESS_USUAL
    ),
    "no_density_in_reynolds": Slip(
        M.REYNOLDS, "the density was left out of the Reynolds number", LESS_USUAL
    ),
    "viscosity_not_converted": Slip(
        M.UNITS, "the viscosity was not converted from mPa·s (cP) to Pa·s"
    ),
    "turbulent_for_laminar": Slip(
        M.REGIME, "a turbulent friction formula was used, but the flow is laminar"
    ),
    "blasius_for_laminar": Slip(
        M.REGIME, "Blasius's turbulent formula was used, but the flow is laminar", LESS_USUAL
    ),
    "assumed_for_laminar": Slip(
        M.REGIME, "f = 0.02 was assumed, but the flow is laminar", LESS_USUAL
    ),
    "taken_as_smooth": Slip(M.SMOOTH, "the pipe was taken as smooth, and its roughness left out"),
    "roughness_in_mm": Slip(M.SMOOTH, "the roughness in mm was not divided by the bore", RARE),
    "roughness_in_mm_over_m": Slip(
        M.UNITS, "the roughness in mm was divided by the bore in metres", LESS_USUAL
    ),
    "roughness_not_relative": Slip(M.SMOOTH, "the roughness was not divided by the bore", RARE),
    "laminar_for_turbulent": Slip(
        M.REGIME, "the laminar f = 64/Re was used, but the flow is turbulent"
    ),
    "ln_for_log10": Slip(
        M.FORMULA, "the natural logarithm ln was used for log₁₀ in the friction formula"
    ),
    "ln_in_colebrook": Slip(M.FORMULA, "ln was used for log₁₀ in Colebrook's equation", LESS_USUAL),
    "root_of_darcy": Slip(M.FORMULA, "√f was not squared to give f", RARE),
    "fully_rough": Slip(M.REGIME, "the flow was taken as fully rough, whatever its Re", RARE),
    "darcy_assumed": Slip(M.UNFINISHED, "f = 0.02 was assumed, and not worked out", RARE),
    "first_guess_kept": Slip(
        M.UNFINISHED, "the first guess, f = 0.02, was never updated by iteration"
    ),
    "other_guess_kept": Slip(
        M.UNFINISHED, "a first guess of f = 0.03 was not improved by iteration", RARE
    ),
    "one_iteration": Slip(M.UNFINISHED, "the iteration was stopped after one step", LESS_USUAL),
    # The wall stress of a fluid that is not Newtonian
    "rate_without_8": Slip(M.SHEAR_RATE, "the 8 of the shear rate 8V/D was forgotten", LESS_USUAL),
    "rate_with_4": Slip(M.SHEAR_RATE, "the shear rate was taken as 4V/D, and not 8V/D", RARE),
    "radius_in_rate": Slip(M.SHEAR_RATE, "the radius was used in the shear rate 8V/D", LESS_USUAL),
    "no_correction": Slip(
        M.SHEAR_RATE, "8V/D was used as the wall's shear rate, without the correction (3n + 1)/4n"
    ),
    "correction_not_raised": Slip(
        M.SHEAR_RATE, "the correction (3n + 1)/4n was not raised to the power n", LESS_USUAL
    ),
    "correction_inverted": Slip(
        M.SHEAR_RATE, "the correction (3n + 1)/4n was turned upside down", RARE
    ),
    "correction_without_bracket": Slip(
        M.SHEAR_RATE, "a bracket was lost, so that (3n + 1)/(4n) became (3n + 1)/4 × n", LESS_USUAL
    ),
    "consistency_as_viscosity": Slip(
        M.FORMULA, "K was used as a Newtonian viscosity, without the power n"
    ),
    "rate_not_raised": Slip(M.FORMULA, "the shear rate was not raised to the power n", LESS_USUAL),
    "viscosity_for_stress": Slip(M.FORMULA, "the apparent viscosity was used for the stress", RARE),
    "consistency_raised": Slip(M.FORMULA, "K was raised to the power n too", RARE),
    "times_n_for_power": Slip(
        M.FORMULA, "the shear rate was multiplied by n, not raised to it", RARE
    ),
    # The loss in a pipe
    "friction_without_half": Slip(
        M.HALF, "the 2 of V²/2 was forgotten in the wall friction", LESS_USUAL
    ),
    "drop_without_4": Slip(M.FACTOR, "the 4 of Δp = 4τw L/D was forgotten", section="2.2"),
    "diameter_for_radius_in_drop": Slip(
        M.RADIUS, "Δp = 2τw L/R was used with the diameter for the radius", section="2.2"
    ),
    "radius_in_length_ratio": Slip(M.RADIUS, "the radius was used in L/D", LESS_USUAL),
    "mm_in_length_ratio": Slip(M.UNITS, "the bore was left in mm in L/D", LESS_USUAL),
    "inches_in_length_ratio": Slip(M.UNITS, "the bore was left in inches in L/D", LESS_USUAL),
    "no_equivalent_length": _plain(M.FITTINGS),
    "diameters_as_metres": Slip(
        M.FITTINGS, "the fittings' diameters were added as metres", LESS_USUAL
    ),
    "diameters_as_feet": Slip(M.FITTINGS, "the fittings' diameters were added as feet", RARE),
    "diameters_as_K": Slip(M.FITTINGS, "the fittings' diameters were used as a K", RARE),
    "no_K": Slip(M.FITTINGS, "the fittings (ΣK) were left out"),
    "K_times_darcy": Slip(M.FITTINGS, "the fittings' K was multiplied by f", RARE),
    "loss_without_bracket": Slip(
        M.FORMULA, "a bracket was lost, so that only ΣK, and not fL/D, was multiplied by V²/2", RARE
    ),
    "no_losses": Slip(M.TERM, "all the friction was left out, as in Bernoulli's equation"),
    "tube_drops_added": Slip(M.TUBES, "the drops of the parallel tubes were added up"),
    # The energy balance
    "exit_twice": _plain(M.EXIT),
    "needless_velocity_head": Slip(
        M.KINETIC, "a velocity head or exit loss was added, though both ends move alike", LESS_USUAL
    ),
    "lift_without_g": Slip(
        M.LIFT, "g was left out of the lift, so a head was added to an energy", LESS_USUAL
    ),
    "lift_without_density": Slip(M.LIFT, "the density was left out of the lift, ρgΔz", RARE),
    "lift_in_mixed_units": Slip(M.UNITS, "g = 32.2 was used with a height in metres", RARE),
    "lift_without_gc": Slip(M.UNITS, "gc was forgotten in the lift, between lb and lbf", RARE),
    "lift_with_metric_g": Slip(M.UNITS, "g = 9.81 was used with a height in feet", RARE),
    "lift_in_feet_without_g": Slip(M.LIFT, "g was left out of ρgΔz, in slugs and feet", RARE),
    "pressure_without_g": Slip(M.FORMULA, "p/ρ was used as a head, without dividing by g", RARE),
    "pressure_without_bracket": Slip(
        M.FORMULA, "a bracket was lost, so that p/(ρg) became p/ρ × g", RARE
    ),
    "pressure_as_water_head": Slip(
        M.OTHER, "water's density was used to turn the pressure into a head", LESS_USUAL
    ),
    "power_with_water": Slip(M.OTHER, "water's density was used in the power, ρgQH", LESS_USUAL),
    "inlet_plus_atmosphere": Slip(M.GAUGE, _MIXED.format("inlet")),
    "inlet_less_atmosphere": Slip(M.GAUGE, _BY_TAKING_OFF.format("inlet"), LESS_USUAL),
    "outlet_plus_atmosphere": Slip(M.GAUGE, _MIXED.format("outlet")),
    "outlet_less_atmosphere": Slip(M.GAUGE, _BY_TAKING_OFF.format("outlet"), LESS_USUAL),
    "efficiency_inverted": _plain(M.EFFICIENCY),
    "turbine_efficiency_inverted": Slip(
        M.EFFICIENCY,
        "the efficiency was applied the wrong way: a turbine's shaft gives less than it takes",
    ),
    "no_efficiency": Slip(M.EFFICIENCY, "the efficiency was left out"),
    "velocity_for_flow": Slip(
        M.UNFINISHED, "the velocity was not multiplied by the area", RARE, section="1.1"
    ),
    # A holding tube
    "mean_for_fastest": _plain(M.MEAN),
    "twice_the_mean": _plain(M.PARABOLA),
    "turbulent_fastest": Slip(
        M.REGIME,
        "the fastest velocity was taken as 1.2 times the mean, as in turbulent flow",
        RARE,
        section="2.2",
    ),
    "fastest_ratio_inverted": Slip(
        M.FORMULA, "the ratio (3n + 1)/(n + 1) was turned upside down", LESS_USUAL
    ),
    "rate_factor_for_fastest": Slip(
        M.FORMULA,
        "the shear rate's factor (3n + 1)/4n was used for the velocity's, (3n + 1)/(n + 1)",
        LESS_USUAL,
    ),
    "fastest_without_bracket": Slip(
        M.FORMULA, "a bracket was lost, so that (3n + 1)/(n + 1) became (3n + 1)/n + 1", RARE
    ),
    # A sudden expansion
    "bore_ratio_not_squared": Slip(M.AREA, "the ratio of the bores was not squared", LESS_USUAL),
    "no_loss": _plain(M.NO_LOSS),
    "loss_for_rise": Slip(M.FORMULA, "the loss (V₁ − V₂)²/2 was given for the rise in pressure"),
    "loss_added": Slip(M.SIGN, "the loss was added, and not taken away", LESS_USUAL),
    "inlet_for_outlet_velocity": Slip(M.FORMULA, "V₁ was used for V₂ in ρV₂(V₁ − V₂)", LESS_USUAL),
    "outlet_velocity_reversed": Slip(M.SIGN, "the sign of V₂ in ρV₂(V₁ − V₂) is reversed", RARE),
    "half_in_momentum_balance": Slip(
        M.HALF, "a ½ was put in the momentum balance", LESS_USUAL, section="4.1"
    ),
    "expansion_K_not_squared": Slip(
        M.FORMULA, "the bracket in K = (1 − A₁/A₂)² was not squared", LESS_USUAL
    ),
    "expansion_K_downstream": Slip(
        M.FORMULA, "the expansion's K was used with the velocity after it, not before", LESS_USUAL
    ),
    "expansion_as_exit": Slip(M.FORMULA, "the expansion's K was taken as 1, as into a tank", RARE),
    "areas_alike": Slip(
        M.FORMULA, "ρV² was used at each end, as though their areas were alike", RARE
    ),
    "all_kinetic_energy_lost": Slip(
        M.FORMULA, "the whole change in kinetic energy was taken as lost"
    ),
    # A control volume
    "no_momentum": _plain(M.MOMENTUM),
    "momentum_reversed": Slip(M.SIGN, "the momentum flux, wV, has the wrong sign", LESS_USUAL),
    "half_in_momentum": Slip(
        M.HALF, "a ½ was put in the momentum flux, wV", LESS_USUAL, section="4.3"
    ),
    "momentum_without_gc": Slip(
        M.UNITS, "gc was forgotten in the momentum flux, between lb and lbf", LESS_USUAL
    ),
    "no_pressure_force": Slip(M.TERM, "the pressure forces, pA, were left out"),
    "pressure_force_reversed": Slip(
        M.SIGN, "the pressure forces, pA, have the wrong sign", LESS_USUAL
    ),
    "absolute_for_gauge": Slip(
        M.GAUGE, "absolute pressure was used, where gauge pressure belongs", section="4.3"
    ),
    "gauge_less_atmosphere": Slip(
        M.GAUGE, "the atmosphere was taken off a pressure that was gauge", RARE
    ),
    "outlet_momentum_reversed": Slip(
        M.SIGN, "the outlet's momentum has the wrong sign", LESS_USUAL
    ),
    "no_outlet": Slip(M.TERM, "only one end was counted, and the outlet left out"),
    "outlet_reversed": Slip(M.SIGN, "the outlet's push has the wrong sign"),
    "sine_for_cosine": Slip(M.FORMULA, "a sine and a cosine were swapped", LESS_USUAL),
    # A meter
    "no_coefficient": Slip(M.FACTOR, "the discharge coefficient C was forgotten", section="4.5"),
    "coefficient_divides": Slip(
        M.FACTOR, "the discharge coefficient divides, and should multiply", RARE
    ),
    "no_approach": _plain(M.APPROACH),
    "meter_ratio_not_squared": Slip(M.APPROACH, _NOT_SQUARED),
    "approach_sign": Slip(M.SIGN, "the sign in 1 − (A₀/A)² is reversed", RARE),
    "pipe_area_for_throat": Slip(
        M.AREA, "the pipe's area was used for the throat's", section="4.5"
    ),
    "drop_without_2": Slip(M.HALF, "the 2 of 2Δp/ρ was forgotten", section="4.5"),
    # Cavitation
    "not_made_absolute": Slip(M.GAUGE, "the gauge pressure was not made absolute"),
    "atmosphere_taken_off": Slip(
        M.GAUGE, "the atmosphere was subtracted from a gauge pressure, and not added", LESS_USUAL
    ),
    "no_vapour_pressure": _plain(M.VAPOUR),
    "vapour_pressure_added": Slip(
        M.VAPOUR, "the vapour pressure was added, and not taken away", LESS_USUAL
    ),
    "boils_at_zero_gauge": Slip(
        M.VAPOUR, "the liquid was taken to boil at zero gauge, and not at its vapour pressure", RARE
    ),
    "npsh_with_imperial_g": Slip(M.UNITS, "g = 32.2 was used with SI values", RARE),
    "throat_ratio_not_squared": Slip(M.APPROACH, _NOT_SQUARED, LESS_USUAL),
    "throat_without_half": Slip(M.HALF, M.HALF.words, section="4.7"),
    "pipe_area_with_throat_velocity": Slip(
        M.AREA, "the pipe's area was used with the throat's velocity", LESS_USUAL, section="4.7"
    ),
    "surface_left_as_gauge": Slip(
        M.GAUGE,
        "the surface's gauge pressure was used, where its absolute one belongs",
        section="4.7",
    ),
    "velocity_head_off_npsh": Slip(
        M.KINETIC,
        "the velocity head was taken off, though NPSH includes it",
        LESS_USUAL,
        section="4.7",
    ),
    # The state of a gas
    "celsius": Slip(
        M.CELSIUS, "a temperature in °C was used where an absolute one, in kelvin, belongs"
    ),
    "molar_mass_in_grams": Slip(M.UNITS, "the molar mass in g/mol was not converted to kg/mol"),
    "no_molar_mass": Slip(
        M.FACTOR, "the molar mass was left out of ρ = pM/RT", LESS_USUAL, section="5.1"
    ),
    "gas_constant_of_air": Slip(
        M.FORMULA, "air's gas constant, 287 J/(kg·K), was used for another gas", LESS_USUAL
    ),
    "gauge_throughout": Slip(M.GAUGE, _LEFT_AS_GAUGE.format("throughout"), section="5.1"),
    "gauge_at_inlet": Slip(
        M.GAUGE, _LEFT_AS_GAUGE.format("at the inlet"), LESS_USUAL, section="5.1"
    ),
    "gauge_at_outlet": Slip(M.GAUGE, _LEFT_AS_GAUGE.format("at the outlet"), RARE, section="5.1"),
    "absolute_plus_atmosphere": Slip(
        M.GAUGE, "an atmosphere was added to a pressure that was already absolute", LESS_USUAL
    ),
    "choking_ignored": _plain(M.CHOKING),
    "as_a_liquid": _plain(M.INCOMPRESSIBLE),
    # A gas pipe
    "pressure_ratio_not_squared": Slip(
        M.FORMULA, "the pressure ratio was not squared in x = (p₂/p₁)²"
    ),
    "nozzle_ratio_for_pipe": Slip(
        M.CHOKING, "a nozzle's critical ratio, 0.528, was used for a pipe", LESS_USUAL
    ),
    "x_for_pressure_ratio": Slip(
        M.FORMULA, "x was taken for p₂/p₁, and not for its square", LESS_USUAL
    ),
    "log10_for_ln": Slip(M.FORMULA, "log₁₀ was used for ln in ln x", LESS_USUAL),
    "difference_squared": Slip(M.FORMULA, "(p₁ − p₂)² was used for p₁² − p₂²", LESS_USUAL),
    "flux_not_rooted": Slip(M.FACTOR, "the mass flux, w/A, lacks its square root", RARE),
    "adiabatic_sound_at_exit": Slip(
        M.SOUND,
        "the exit's speed was taken as √(kRT/M), but isothermal flow chokes at √(RT/M)",
        LESS_USUAL,
        section="5.2",
    ),
    "inlet_density_at_exit": Slip(
        M.FORMULA, "the inlet's density was used with the exit's velocity", RARE
    ),
    "log10_in_fanno": Slip(M.FORMULA, "log₁₀ was used for ln in the Fanno relation", LESS_USUAL),
    "as_a_liquid_at_outlet": Slip(
        M.INCOMPRESSIBLE, "the gas was treated as a liquid, at its outlet density", RARE
    ),
    "outlet_density_for_inlet": Slip(
        M.FORMULA, "the outlet's density was used for the inlet's", RARE
    ),
    "drop_for_pressure": Slip(M.OTHER, "the pressure drop was given, and not the pressure", RARE),
    "vessel_state_in_pipe": Slip(
        M.FORMULA, "the vessel's state was taken as that just inside the pipe"
    ),
    "mach_not_squared": Slip(M.FORMULA, "the Mach number was not squared", LESS_USUAL),
    # A nozzle
    "k_of_air": Slip(M.FORMULA, "air's k = 1.4 was used for another gas", LESS_USUAL),
    "coefficient_inverted": Slip(
        M.FACTOR, "the discharge coefficient was applied upside down", LESS_USUAL
    ),
    "vessel_state_at_throat": Slip(
        M.FACTOR,
        "the vessel's density and speed of sound were used at the throat, without the "
        "factor in 2/(k + 1)",
    ),
    "sound_without_k": Slip(M.SOUND, "k was left out of the speed of sound", LESS_USUAL),
    "throat_pressure_for_vessel": Slip(
        M.FORMULA, "the throat's pressure was put where the formula needs the vessel's", LESS_USUAL
    ),
    "exponent_without_bracket": Slip(
        M.FORMULA, "a bracket was lost, so that (k + 1)/(k − 1) became (k + 1)/k − 1", RARE
    ),
    "exponent_times_k": Slip(
        M.FORMULA, "a bracket was lost, so that the exponent became (k + 1)/2 × (k − 1)", LESS_USUAL
    ),
    "exponent_without_2": Slip(M.FORMULA, "the exponent (k + 1)/2(k − 1) lost its 2", LESS_USUAL),
    "vessel_temperature_at_throat": Slip(
        M.FORMULA, "the throat's pressure was used with the vessel's temperature", RARE
    ),
}
