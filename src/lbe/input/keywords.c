#include "lbe/input/keywords.h"

#include "base/keyword_rows.h"
#include "lbe/input/picture_keywords.h"

_Static_assert((int)FIELD_NAME_SIZE == (int)KEYWORD_WORD_SIZE, "field names are stored as words");
_Static_assert(sizeof(OutputFormat) == sizeof(int), "choices are stored as int");

// clang-format off
#define SETTING(member) .offset = offsetof(SystemSettings, member)
#define IN_CASE(member) SETTING(setup.member)
#define IN_FLUID(member) IN_CASE(fluids[0].member), .stride[SLOT_FLUID] = sizeof(Fluid)
#define IN_SOLUTE(member) IN_CASE(solutes[0].member), .stride[SLOT_SOLUTE] = sizeof(Scalar)
#define BY_FLUID(type) .stride[SLOT_FLUID] = sizeof(type)
#define BY_AXIS(type) .stride[SLOT_AXIS] = sizeof(type)
#define BY_FACE(type) .stride[SLOT_FACE] = sizeof(type)
// clang-format on

static const Case *case_of(const void *settings) {
    return &((const SystemSettings *)settings)->setup;
}

static int index_count(const void *settings, int slot) {
    const Case *setup = case_of(settings);
    int axes = setup->dimensions == 3 ? 3 : 2;
    switch (slot) {
    case SLOT_SOLUTE:
        return setup->solute_count;
    case SLOT_FACE:
        return 2 * axes;
    case SLOT_AXIS:
        return axes;
    default:
        return setup->fluid_count;
    }
}

static void unfold_fluid_and_axis(const void *settings, KeywordIndex *index) {
    (void)settings;
    index->at[SLOT_AXIS] = index->at[SLOT_FLUID] % 3;
    index->at[SLOT_FLUID] /= 3;
}

static void unfold_fluid_pair(const void *settings, KeywordIndex *index) {
    index->at[SLOT_OTHER_FLUID] = index->at[SLOT_FLUID] % case_of(settings)->fluid_count;
    index->at[SLOT_FLUID] /= case_of(settings)->fluid_count;
}

static bool has_fluid(const void *settings) {
    return case_of(settings)->fluid_count > 0;
}

static bool has_temperature(const void *settings) {
    return case_of(settings)->has_temperature;
}

static bool uses_start_temperature(const void *settings) {
    return has_temperature(settings) || ((const SystemSettings *)settings)->molar_weight > 0;
}

static bool uses_mrt(const void *settings) {
    return has_fluid(settings) && case_of(settings)->collision / FORCING_COUNT == OPERATOR_MRT;
}

static bool uses_trt(const void *settings) {
    return has_fluid(settings) && case_of(settings)->collision / FORCING_COUNT == OPERATOR_TRT;
}

static const char *const FACES[] = {"lef", "rig", "bot", "top", "bac", "fro", NULL};
static const char *const SIDES[] = {"left", "right", "bottom", "top", "back", "front", NULL};
static const char *const AXES[] = {"x", "y", "z", NULL};
static const char *const COMPONENTS[] = {"0", "1", "2", NULL};

static const KeywordPlaceholder PLACEHOLDERS[] = {
    {"{F}", SLOT_FLUID, NULL, "a fluid's number, from 0"},
    {"{G}", SLOT_OTHER_FLUID, NULL, "a second fluid's number"},
    {"{S}", SLOT_SOLUTE, NULL, "a solute's number, from 0"},
    {"{AXIS}", SLOT_AXIS, AXES, "an axis"},
    {"{A}", SLOT_AXIS, COMPONENTS, "an axis by number"},
    {"{N}", SLOT_FLUID, NULL, "3 F + A for a force, and F * number_of_fluid + G for a pair"},
    {"{FACE}", SLOT_FACE, FACES, "a side of the grid"},
    {"{SIDE}", SLOT_FACE, SIDES, "a side spelt in full"},
    {0},
};

// A row a keyword, laid out by hand so that the table reads as one.
// clang-format off
static const KeywordChoice LATTICES[] = {
    {"9", 9, false}, {"15", 15, false}, {"19", 19, false}, {"27", 27, false}, {0}};
static const KeywordChoice FORMATS[] = {
    {"Plot3D", FORMAT_PLOT3D, false}, {"VTK", FORMAT_VTK, false},
    {"LegacyVTK", FORMAT_LEGACY_VTK, false}, {0}};
static const KeywordChoice ENCODINGS[] = {
    {"ANSI", ENCODING_TEXT, false}, {"Binary", ENCODING_BINARY, false}, {0}};
static const KeywordChoice UNIT_SYSTEMS[] = {
    {"Lattice", UNITS_LATTICE, false}, {"SI", UNITS_SI, false}, {0}};
static const KeywordChoice COLLISIONS[] = {
    {"BGK", 0, false}, {"BGKEDM", 1, false}, {"BGKGuo", 2, false},
    {"MRT", 3, false}, {"MRTEDM", 4, false}, {"MRTGuo", 5, false},
    {"TRT", 6, false}, {"TRTEDM", 7, false}, {"TRTGuo", 8, false}, {0}};
static const KeywordChoice PRECISIONS[] = {
    {"double", PRECISION_DOUBLE, false}, {"single", PRECISION_SINGLE, false}, {0}};
static const KeywordChoice SCHEMES[] = {
    {"ZouHe", SCHEME_ZOU_HE, false}, {"Regularised", SCHEME_REGULARISED, false}, {0}};
static const KeywordChoice INTERACTIONS[] = {
    {"ShanChen", 1, false}, {"ShanChenWetting", 1, false}, {0}};
// Only three have a number: the order of the others is ours, and no file may rely on it.
static const KeywordChoice POTENTIALS[] = {
    {"ShanChen1993", POTENTIAL_SHAN_CHEN_1993, false}, {"0", POTENTIAL_SHAN_CHEN_1993, false},
    {"ShanChen1994", POTENTIAL_SHAN_CHEN_1994, false}, {"1", POTENTIAL_SHAN_CHEN_1994, false},
    {"Rho", POTENTIAL_RHO, false}, {"2", POTENTIAL_RHO, false},
    {"vanderWaals", POTENTIAL_VAN_DER_WAALS, false}, {"vdW", POTENTIAL_VAN_DER_WAALS, false},
    {"CarnahanStarlingvanderWaals", POTENTIAL_CARNAHAN_STARLING, false},
    {"CSvdW", POTENTIAL_CARNAHAN_STARLING, false},
    {"RedlichKwong", POTENTIAL_REDLICH_KWONG, false}, {"RK", POTENTIAL_REDLICH_KWONG, false},
    {"SoaveRedlichKwong", POTENTIAL_SOAVE_REDLICH_KWONG, false},
    {"SRK", POTENTIAL_SOAVE_REDLICH_KWONG, false},
    {"PengRobinson", POTENTIAL_PENG_ROBINSON, false}, {"PR", POTENTIAL_PENG_ROBINSON, false}, {0}};
static const KeywordChoice WETTINGS[] = {
    {"Potential", WETTING_POTENTIAL, false}, {"Density", WETTING_DENSITY, false},
    {"ScreenedPotential", WETTING_SCREENED, true}, {0}};

static const Keyword GRID[] = {
    {.name = "space_dimension", .type = KEYWORD_INT, IN_CASE(dimensions), FROM_TO(2, 3),
     .required = true, .help = "Number of dimensions."},
    {.name = "discrete_speed", .type = KEYWORD_CHOICE, IN_CASE(velocity_count),
     .choices = LATTICES, .numbered = true, .required = true,
     .help = "Velocities of the lattice: 9 in 2D; 15, 19 or 27 in 3D."},
    {.name = "grid_number_x", .type = KEYWORD_INT64, IN_CASE(grid[0]), FROM_TO(1, 1e9),
     .required = true, .help = "Nodes from left to right."},
    {.name = "grid_number_y", .type = KEYWORD_INT64, IN_CASE(grid[1]), FROM_TO(1, 1e9),
     .required = true, .help = "Nodes from bottom to top."},
    {.name = "grid_number_z", .type = KEYWORD_INT64, IN_CASE(grid[2]), FROM_TO(1, 1e9),
     .default_note = "1 in 2D, required in 3D", .help = "Nodes from back to front."},
    {.name = "processors_{AXIS}", .type = KEYWORD_INT, IN_CASE(processors), BY_AXIS(int),
     FROM_TO(0, 1e6), .fallback = "0",
     .help = "Ranks of plbe along an axis; 0 leaves the choice to the program."},
    {.name = "total_step", .type = KEYWORD_INT64, IN_CASE(total_steps), FROM(0),
     .required = true, .help = "Time steps to run."},
    {.name = "equilibration_step", .type = KEYWORD_INT64, IN_CASE(equilibration_steps), FROM(0),
     .fallback = "0",
     .help = "The first steps of total_step, run without frames, body forces or boundary nodes."},
    {.name = "steering", .type = KEYWORD_FLAG, IN_CASE(steering), .fallback = "0",
     .help = "1 rereads lbin.sys and lbin.spa whenever the file notsteer is deleted."},
};

static const Keyword FIELDS[] = {
    {.name = "number_of_fluid", .type = KEYWORD_INT, IN_CASE(fluid_count), FROM_TO(0, MOST_FLUIDS),
     .fallback = "1", .help = "Number of fluids. With 0, solutes and heat only diffuse."},
    {.name = "number_of_solute", .type = KEYWORD_INT, IN_CASE(solute_count),
     FROM_TO(0, MOST_SOLUTES), .fallback = "0", .help = "Number of solutes."},
    {.name = "temperature_scalar", .type = KEYWORD_FLAG, IN_CASE(has_temperature),
     .fallback = "0", .help = "Whether there is a temperature field."},
    {.name = "noise_intensity", IN_CASE(noise), FROM_TO(0, 1), .fallback = "0",
     .help = "Relative noise on the starting densities and concentrations."},
    {.name = "random_seed", .type = KEYWORD_INT64, IN_CASE(seed), .fallback = "1",
     .help = "Seed of the noise, the embryos' places and the growth of solids."},
};

static const Keyword FLUIDS[] = {
    {.name = "relaxation_fluid_{F}", .aliases = {{"relax_freq_fluid_{F}", true, NULL}},
     IN_FLUID(tau), ABOVE(0.5), .fallback = "1",
     .help = "Relaxation time tau; the viscosity is (tau - 0.5) / 3."},
    {.name = "density_ini_{F}", IN_FLUID(start_density), FROM(0), .fallback = "1",
     .help = "Density at the start. The fluids' sum must be above 0."},
    {.name = "density_inc_{F}", IN_FLUID(reference_density), ABOVE(0),
     .inherits = "density_ini_{F}", .deferred = true,
     .help = "Reference density rho0 of incompressible fluids, ShanChen1993 and ShanChen1994."},
    {.name = "speed_ini_{A}", IN_CASE(start_velocity), BY_AXIS(double), BETWEEN(-1, 1),
     .fallback = "0", .applies = has_fluid, .help = "Velocity at the start."},
    {.name = "rest_fraction_{F}", IN_FLUID(rest_fraction), BETWEEN(0, 1),
     .default_note = "the lattice's own (4/9 in 2D)",
     .help = "Share of the density that rests. A larger one lowers the fluid's sound speed."},
    {.name = "embryo_number_{F}", .type = KEYWORD_INT, IN_FLUID(embryo_count), FROM_TO(0, 1e6),
     .fallback = "0", .help = "Drops of this fluid alone, placed at random among several fluids."},
    {.name = "embryo_radius_{F}", IN_FLUID(embryo_radius), ABOVE(0), .deferred = true,
     .help = "Radius of those drops."},
};

static const Keyword COLLISION[] = {
    {.name = "precision", .type = KEYWORD_CHOICE, IN_CASE(precision), .choices = PRECISIONS,
     .fallback = "double", .help = "Of the populations. Single halves the memory and is faster."},
    {.name = "collision_type", .type = KEYWORD_CHOICE, IN_CASE(collision), .choices = COLLISIONS,
     .numbered = true, .fallback = "BGK",
     .help = "The fluids' collision operator and forcing. Without an ending, forces shift the "
             "equilibrium's velocity."},
    {.name = "trt_magic_number", IN_CASE(magic_number), ABOVE(0), .fallback = "0.25",
     .applies = uses_trt, .help = "TRT's (tau - 0.5) (tau_odd - 0.5)."},
    {.name = "bulk_relaxation_fluid_{F}", .aliases = {{"bulk_relax_freq_fluid_{F}", true, NULL}},
     IN_FLUID(bulk_tau), ABOVE(0.5), .fallback = "1", .applies = uses_mrt,
     .help = "MRT's relaxation time for the bulk stress."},
    {.name = "mrt_odd_relaxation", IN_CASE(mrt_odd_tau), ABOVE(0.5), .fallback = "1",
     .applies = uses_mrt, .help = "MRT's relaxation time for the odd moments above momentum."},
    {.name = "mrt_even_relaxation", IN_CASE(mrt_even_tau), ABOVE(0.5), .fallback = "1",
     .applies = uses_mrt, .help = "MRT's relaxation time for the even moments above the stress."},
    {.name = "smagorinsky_constant", IN_CASE(smagorinsky), FROM(0), .fallback = "0",
     .applies = has_fluid, .help = "Constant of Smagorinsky's turbulence model; 0 turns it off."},
    {.name = "incompressible_fluids", .type = KEYWORD_FLAG, IN_CASE(incompressible),
     .fallback = "0", .applies = has_fluid, .help = "Whether to use He and Luo's equilibrium."},
};

static const Keyword SHAN_CHEN[] = {
    {.name = "interaction_{F}_{G}", .aliases = {{"interaction_{N}", false, unfold_fluid_pair}},
     IN_FLUID(interaction), .stride[SLOT_OTHER_FLUID] = sizeof(double), .fallback = "0",
     .help = "Strength g for both orders of a pair; positive repels. If the file gives both "
             "orders, they must be equal, or one must be 0 and the other holds."},
    {.name = "potential_type_{F}", .aliases = {{.name = "potential_type"}}, .type = KEYWORD_CHOICE,
     IN_FLUID(potential), .choices = POTENTIALS, .fallback = "ShanChen1993",
     .help = "The potential psi, or the equation of state that gives it."},
    {.name = "shanchen_psi0_{F}", IN_FLUID(psi0), ABOVE(0), .fallback = "1", .deferred = true,
     .help = "psi0 of ShanChen1994, where psi = psi0 exp(-rho0 / rho)."},
    {.name = "wall_interaction_{F}", IN_FLUID(wall_interaction), .fallback = "0",
     .help = "Strength of the force from solid nodes; negative wets, positive repels."},
    {.name = "wetting_type_{F}", .aliases = {{.name = "wetting_type"}}, .type = KEYWORD_CHOICE,
     SETTING(wetting), BY_FLUID(Wetting), .choices = WETTINGS, .fallback = "Potential",
     .deferred = true, .help = "What that force grows with. Density needs the potential Rho."},
};

static const Keyword EQUATIONS_OF_STATE[] = {
    {.name = "eos_parameter_a_{F}", .aliases = {{.name = "eos_parameter_a"}}, IN_FLUID(eos_a),
     FROM(0), .deferred = true, .default_note = "from the critical point", .help = "Attraction a."},
    {.name = "eos_parameter_b_{F}", .aliases = {{.name = "eos_parameter_b"}}, IN_FLUID(eos_b),
     FROM(0), .deferred = true, .default_note = "from the critical point", .help = "Covolume b."},
    {.name = "critical_temperature_{F}", .aliases = {{.name = "critical_temperature"}},
     IN_FLUID(critical_temperature), FROM(0), .deferred = true, .default_note = "from a and b",
     .help = "Temperature of the critical point."},
    {.name = "critical_pressure_{F}", .aliases = {{.name = "critical_pressure"}},
     SETTING(critical_pressure), BY_FLUID(double), FROM(0), .deferred = true,
     .help = "Pressure of the critical point. Given with a and b, it must agree within 1%."},
    {.name = "acentric_factor_{F}", .aliases = {{.name = "acentric_factor"}},
     IN_FLUID(acentric_factor), .fallback = "0", .deferred = true,
     .help = "Acentric factor of SoaveRedlichKwong and PengRobinson."},
    {.name = "gas_constant", IN_CASE(gas_constant), ABOVE(0), .fallback = "1", .deferred = true,
     .help = "Gas constant R."},
    {.name = "temperature_system", IN_CASE(system_temperature), ABOVE(0), .deferred = true,
     .help = "The temperature, where there is no temperature field."},
};

static const Keyword FORCES[] = {
    {.name = "body_force_{AXIS}_{F}", .aliases = {{"body_force_{N}", false, unfold_fluid_and_axis}},
     IN_FLUID(body_force), BY_AXIS(double), .fallback = "0", .help = "Force per volume."},
    {.name = "acceleration_{AXIS}_{F}", IN_FLUID(acceleration), BY_AXIS(double),
     .fallback = "0", .help = "Force per mass."},
};

static const Keyword BOUNDARIES[] = {
    {.name = "boundary_scheme", .type = KEYWORD_CHOICE, IN_CASE(boundary_scheme),
     .choices = SCHEMES, .fallback = "ZouHe",
     .help = "How boundary nodes are completed. Regularised is stable at a tau nearer 0.5."},
    {.name = "speed_{FACE}_{A}", IN_CASE(face_velocity), BY_FACE(double[3]), BY_AXIS(double),
     BETWEEN(-1, 1), .fallback = "0", .deferred = true, .applies = has_fluid,
     .help = "Velocity of a side's fixed-speed nodes."},
    {.name = "density_{FACE}_{F}", IN_FLUID(face_density), BY_FACE(double), FROM(0),
     .inherits = "density_ini_{F}", .deferred = true,
     .help = "Density of a side's fixed-pressure nodes; the pressure is a third of it."},
};

static const Keyword UNITS[] = {
    {.name = "physical_length", IN_CASE(physical.length), ABOVE(0),
     .help = "A length of the flow in m. With the next four it sets dx, dt and tau."},
    {.name = "physical_velocity", IN_CASE(physical.velocity), ABOVE(0),
     .help = "A speed of the flow in m/s."},
    {.name = "physical_viscosity", IN_CASE(physical.viscosity), ABOVE(0),
     .help = "Kinematic viscosity of fluid 0 in m^2/s."},
    {.name = "lattice_length", IN_CASE(physical.lattice_length), ABOVE(0),
     .help = "Node spacings along physical_length."},
    {.name = "lattice_velocity", IN_CASE(physical.lattice_velocity), BETWEEN(0, 1),
     .fallback = "0.05", .help = "The lattice speed that stands for physical_velocity."},
    {.name = "physical_density", IN_CASE(physical.density), ABOVE(0),
     .help = "Density in kg/m^3 of all fluids together at the start, for output_units SI."},
    {.name = "sound_speed", SETTING(sound_speed), FROM(0),
     .help = "Speed of sound c of the real fluid in m/s."},
    {.name = "kinetic_viscosity", SETTING(viscosity), FROM(0),
     .help = "Real viscosity nu in m^2/s. dt = nu / (c^2 (tau - 0.5)) and dx = sqrt(3) c dt."},
    {.name = "virtual_size_x", SETTING(box_length), FROM(0),
     .help = "Length of the box in m. dx is this over grid_number_x; dt follows from c, or nu."},
    {.name = "molar_weight", SETTING(molar_weight), FROM(0),
     .help = "Molar mass M in kg/mol. Without sound_speed, c = sqrt(R T / M)."},
};

static const Keyword SOLUTES[] = {
    {.name = "relax_solute_{S}",
     .aliases = {{.name = "relaxation_solute_{S}"}, {"relax_freq_solute_{S}", true, NULL}},
     IN_SOLUTE(tau), ABOVE(0.5), .fallback = "1",
     .help = "Relaxation time tau; the diffusivity is (tau - 0.5) / 3."},
    {.name = "solute_ini_{S}", IN_SOLUTE(start), .fallback = "0",
     .help = "Concentration at the start."},
    {.name = "solute_{FACE}_{S}", IN_SOLUTE(face), BY_FACE(double), .inherits = "solute_ini_{S}",
     .deferred = true, .help = "Concentration of a side's fixed-solute nodes."},
    {.name = "solute_interaction_{S}", IN_SOLUTE(interaction), .fallback = "0",
     .help = "G of the interface force; negative draws the solute together."},
    {.name = "solute_psi0_{S}", IN_SOLUTE(psi0), ABOVE(0), .fallback = "1",
     .help = "psi0 in the interface force's potential, psi0 exp(-C0 / C)."},
    {.name = "solute_reference_{S}", IN_SOLUTE(reference), ABOVE(0), .fallback = "1",
     .help = "C0 in that potential."},
};

static const Keyword REACTION[] = {
    {.name = "reaction_rate", IN_CASE(reaction.rate), FROM(0), .fallback = "0",
     .help = "Rate constant k of a solute's reaction on solids of codes 11 and 13; 0 is off."},
    {.name = "reaction_solute", .type = KEYWORD_INT, IN_CASE(reaction.solute),
     FROM_TO(0, MOST_SOLUTES - 1), .fallback = "0", .help = "The solute that reacts."},
    {.name = "reaction_saturation", IN_CASE(reaction.saturation), .fallback = "0",
     .help = "Saturation concentration Cs. A face takes up k (C - Cs) a step, if that is positive."},
    {.name = "surface_growth", .type = KEYWORD_FLAG, IN_CASE(reaction.grows), .fallback = "0",
     .help = "1 lets the reacting solids grow into the fluid."},
    {.name = "deposit_ini", IN_CASE(reaction.start_deposit), FROM(0), .fallback = "0",
     .help = "Deposit on the reacting solids at the start. A node that grows begins with 0."},
    {.name = "deposit_threshold", IN_CASE(reaction.threshold), ABOVE(0), .fallback = "1",
     .help = "The deposit past which a solid node turns a fluid neighbour solid."},
};

static const Keyword HEAT[] = {
    {.name = "relax_thermal", .aliases = {{"relax_freq_thermal", true, NULL}},
     IN_CASE(temperature.tau), ABOVE(0.5), .fallback = "1", .applies = has_temperature,
     .help = "Relaxation time tau; the thermal diffusivity is (tau - 0.5) / 3."},
    {.name = "temperature_ini", IN_CASE(temperature.start), .fallback = "0",
     .applies = uses_start_temperature,
     .help = "Temperature at the start; also T, in K, for molar_weight."},
    {.name = "temperature_{SIDE}", IN_CASE(temperature.face), BY_FACE(double),
     .inherits = "temperature_ini", .deferred = true, .applies = has_temperature,
     .help = "Temperature of a side's fixed-temperature nodes."},
    {.name = "heating_rate_sys", IN_CASE(heating_rate), .fallback = "0", .applies = has_temperature,
     .help = "Each step adds this times dt to every node's temperature."},
    {.name = "heating_rate_{SIDE}", IN_CASE(face_heating_rate), BY_FACE(double), .fallback = "0",
     .deferred = true, .applies = has_temperature,
     .help = "Each step adds this times dt to that side's temperature."},
    {.name = "boussinesq_force_{AXIS}_{F}",
     .aliases = {{"boussinesq_force_{N}", false, unfold_fluid_and_axis}},
     IN_FLUID(buoyancy), BY_AXIS(double), .fallback = "0", .applies = has_temperature,
     .help = "Buoyancy b, along gravity. The force is -rho b (T - (high + low)/2) / (high - low)."},
    {.name = "temperature_boussinesq_high", IN_CASE(buoyancy_high), .fallback = "1",
     .applies = has_temperature, .help = "The high temperature in that force."},
    {.name = "temperature_boussinesq_low", IN_CASE(buoyancy_low), .fallback = "0",
     .applies = has_temperature, .help = "The low temperature in that force."},
};

static const Keyword OUTPUT[] = {
    {.name = "save_span", .type = KEYWORD_INT64, IN_CASE(save_span), FROM(0),
     .inherits = "total_step", .help = "Steps between frames; 0 writes none."},
    {.name = "measure_span", .type = KEYWORD_INT64, IN_CASE(measure_span), FROM(0), .fallback = "0",
     .help = "Steps between rows of lbout.csv, beside those of the frames; 0 adds none."},
    {.name = "convergence_tolerance", IN_CASE(convergence_tolerance), FROM(0), .fallback = "0",
     .help = "Stops the run once the fields change by less than this share in 100 steps; 0 is off."},
    {.name = "output_format", .type = KEYWORD_CHOICE, IN_CASE(output_format), .choices = FORMATS,
     .numbered = true, .fallback = "Plot3D", .help = "File format of the frames."},
    {.name = "output_type", .type = KEYWORD_CHOICE, IN_CASE(output_encoding), .choices = ENCODINGS,
     .default_note = "ANSI in slbe, Binary in plbe", .help = "Text or binary frames."},
    {.name = "output_units", .type = KEYWORD_CHOICE, IN_CASE(output_units), .choices = UNIT_SYSTEMS,
     .fallback = "Lattice", .help = "Units of the frames, their times and lbout.csv."},
    {.name = "output_scalar", .type = KEYWORD_WORD, IN_CASE(output_scalar),
     .default_note = "density_0, or else the first field",
     .help = "The field in the first slot of a .q file: density_F, fraction_F, concentration_S, "
             "temperature or deposit."},
    {.name = "dump_span", .type = KEYWORD_INT64, IN_CASE(dump_span), FROM(0), .fallback = "10000",
     .help = "Steps between checkpoints; the last step gets one too. 0 writes none."},
    {.name = "restart_simulation", .type = KEYWORD_FLAG, IN_CASE(restart), .fallback = "0",
     .help = "1 carries on from the checkpoint lbout.dump."},
    {.name = "calculation_time", IN_CASE(calculation_time), FROM(0), .fallback = "0",
     .help = "Seconds by the clock within which the run stops with a checkpoint; 0 for no limit."},
    {.name = "closedown_time", IN_CASE(closedown_time), FROM(0), .fallback = "0",
     .help = "Seconds of calculation_time to keep for writing that checkpoint."},
};

static const Keyword WITHOUT_EFFECT[] = {
    {IGNORED("domain_boundary_width", "The halo's width is the program's choice.")},
    {IGNORED("output_combine_{AXIS}", "Output always covers the whole grid.")},
    {IGNORED("evaporation_limit", "Small densities are kept as they are.")},
    {IGNORED("segregation", "Needs the Lishchuk model.")},
};

static const Keyword UNSUPPORTED[] = {
    {REFUSED("phase_field", "0", "A phase field.")},
    {REFUSED("interaction_type", "ShanChen", "The Lishchuk and Swift models."),
     .choices = INTERACTIONS, .numbered = true},
};

static const KeywordGroup GROUPS[] = {
    GROUP("Grid and time", GRID),
    GROUP("Fields", FIELDS),
    GROUP("Fluids", FLUIDS),
    GROUP("Collisions", COLLISION),
    GROUP("Forces", FORCES),
    GROUP("Shan-Chen forces", SHAN_CHEN),
    GROUP("Equations of state", EQUATIONS_OF_STATE),
    GROUP("Boundary values", BOUNDARIES),
    GROUP("Real units", UNITS),
    GROUP("Solutes", SOLUTES),
    GROUP("Reactive surfaces", REACTION),
    GROUP("Heat", HEAT),
    GROUP("Output", OUTPUT),
    GROUP("Pictures", PICTURE_KEYWORDS),
    GROUP("Accepted with no effect", WITHOUT_EFFECT),
    GROUP("Not supported: refused with any other value", UNSUPPORTED),
};
// clang-format on

const KeywordTable SYSTEM_KEYWORDS = {"lbin.sys", GROUPS, COUNT_OF(GROUPS), PLACEHOLDERS,
                                      index_count};
