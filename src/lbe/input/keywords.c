#include "lbe/input/keywords.h"

#include "base/memory.h"

#include <math.h>

_Static_assert((int)FIELD_NAME_SIZE == (int)KEYWORD_WORD_SIZE, "field names are stored as words");
_Static_assert(sizeof(OutputFormat) == sizeof(int), "choices are stored as int");

// clang-format off
#define SETTING(member) .offset = offsetof(SystemSettings, member)
#define IN_CASE(member) SETTING(setup.member)
#define IN_FLUID(member) IN_CASE(fluids[0].member), .stride[SLOT_FLUID] = sizeof(Fluid)
#define BY_AXIS(type) .stride[SLOT_AXIS] = sizeof(type)
#define BY_FACE(type) .stride[SLOT_FACE] = sizeof(type)
#define ABOVE(low) .range = {low, INFINITY, true}
#define FROM(low) .range = {low, INFINITY, false}
#define BETWEEN(low, high) .range = {low, high, true}
#define FROM_TO(low, high) .range = {low, high, false}
#define IGNORED(pattern, text) .name = (pattern), .type = KEYWORD_IGNORED, .help = (text)
#define REFUSED(pattern, off, text) \
    .name = (pattern), .type = KEYWORD_REFUSED, .fallback = (off), .help = (text)
#define GROUP(title, rows) {title, rows, COUNT_OF(rows)}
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

static bool uses_molar_weight(const void *settings) {
    return ((const SystemSettings *)settings)->molar_weight > 0;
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
    {"Plot3D", FORMAT_PLOT3D, false}, {"VTK", FORMAT_VTK, true},
    {"LegacyVTK", FORMAT_LEGACY_VTK, true}, {0}};
static const KeywordChoice ENCODINGS[] = {
    {"ANSI", ENCODING_TEXT, false}, {"Binary", ENCODING_BINARY, false}, {0}};
static const KeywordChoice COLLISIONS[] = {{"BGK", 0, false}, {0}};
static const KeywordChoice INTERACTIONS[] = {
    {"ShanChen", 1, false}, {"ShanChenWetting", 1, false}, {0}};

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
     .help = "Ranks of plbe along an axis; 0 chooses for the least surface."},
    {.name = "total_step", .type = KEYWORD_INT64, IN_CASE(total_steps), FROM(0),
     .required = true, .help = "Time steps to run."},
};

static const Keyword FLUIDS[] = {
    {.name = "number_of_fluid", .type = KEYWORD_INT, IN_CASE(fluid_count), FROM_TO(1, 1),
     .fallback = "1", .help = "Number of fluids."},
    {.name = "relaxation_fluid_{F}", .aliases = {{"relax_freq_fluid_{F}", true, NULL}},
     IN_FLUID(tau), ABOVE(0.5), .fallback = "1",
     .help = "Relaxation time tau; the viscosity is (tau - 0.5) / 3."},
    {.name = "density_ini_{F}", IN_FLUID(start_density), ABOVE(0), .fallback = "1",
     .help = "Density at the start."},
    {.name = "density_inc_{F}", IN_FLUID(reference_density), ABOVE(0),
     .inherits = "density_ini_{F}", .deferred = true,
     .help = "Reference density; only an incompressible fluid uses it."},
    {.name = "speed_ini_{A}", IN_CASE(start_velocity), BY_AXIS(double), BETWEEN(-1, 1),
     .fallback = "0", .help = "Velocity at the start."},
    {.name = "noise_intensity", IN_CASE(noise), FROM_TO(0, 1), .fallback = "0",
     .help = "Relative noise on the starting density."},
    {.name = "random_seed", .type = KEYWORD_INT64, IN_CASE(seed), .fallback = "1",
     .help = "Seed of the noise."},
};

static const Keyword FORCES[] = {
    {.name = "body_force_{AXIS}_{F}", .aliases = {{"body_force_{N}", false, unfold_fluid_and_axis}},
     IN_FLUID(body_force), BY_AXIS(double), .fallback = "0", .help = "Force per volume."},
    {.name = "acceleration_{AXIS}_{F}", IN_FLUID(acceleration), BY_AXIS(double),
     .fallback = "0", .help = "Force per mass."},
};

static const Keyword BOUNDARIES[] = {
    {.name = "speed_{FACE}_{A}", IN_CASE(face_velocity), BY_FACE(double[3]), BY_AXIS(double),
     BETWEEN(-1, 1), .fallback = "0", .deferred = true,
     .help = "Velocity of a side's fixed-speed nodes."},
    {.name = "density_{FACE}_{F}", IN_FLUID(face_density), BY_FACE(double), ABOVE(0),
     .inherits = "density_ini_{F}", .deferred = true,
     .help = "Density of a side's fixed-pressure nodes; the pressure is a third of it."},
};

static const Keyword UNITS[] = {
    {.name = "sound_speed", SETTING(sound_speed), FROM(0),
     .help = "Speed of sound c of the real fluid in m/s."},
    {.name = "kinetic_viscosity", SETTING(viscosity), FROM(0),
     .help = "Real viscosity nu in m^2/s. dt = nu / (c^2 (tau - 0.5)) and dx = sqrt(3) c dt."},
    {.name = "virtual_size_x", SETTING(box_length), FROM(0),
     .help = "Length of the box in m. dx is this over grid_number_x; dt follows from c, or nu."},
    {.name = "molar_weight", SETTING(molar_weight), FROM(0),
     .help = "Molar mass M in kg/mol. Without sound_speed, c = sqrt(R T / M)."},
    {.name = "temperature_ini", SETTING(gas_temperature), ABOVE(0), .applies = uses_molar_weight,
     .help = "Temperature T in K, for molar_weight."},
};

static const Keyword OUTPUT[] = {
    {.name = "save_span", .type = KEYWORD_INT64, IN_CASE(save_span), FROM(0),
     .inherits = "total_step", .help = "Steps between frames; 0 writes none."},
    {.name = "output_format", .type = KEYWORD_CHOICE, IN_CASE(output_format), .choices = FORMATS,
     .numbered = true, .fallback = "Plot3D", .help = "File format of the frames."},
    {.name = "output_type", .type = KEYWORD_CHOICE, IN_CASE(output_encoding), .choices = ENCODINGS,
     .default_note = "ANSI in slbe, Binary in plbe", .help = "Text or binary frames."},
    {.name = "output_scalar", .type = KEYWORD_WORD, IN_CASE(output_scalar),
     .fallback = "density_0", .help = "The field in the first slot of a .q file."},
};

static const Keyword WITHOUT_EFFECT[] = {
    {IGNORED("domain_boundary_width", "The halo's width is the program's choice.")},
    {IGNORED("output_combine_{AXIS}", "Output always covers the whole grid.")},
    {IGNORED("evaporation_limit", "Small densities are kept as they are.")},
    {IGNORED("wetting_type_{F}", "Needs wall adhesion."), .aliases = {{.name = "wetting_type"}}},
    {IGNORED("bulk_relaxation_fluid_{F}", "Needs MRT collisions."),
     .aliases = {{"bulk_relax_freq_fluid_{F}", true, NULL}}},
    {IGNORED("trt_magic_number", "Needs TRT collisions.")},
    {IGNORED("shanchen_psi0_{F}", "Needs a potential.")},
    {IGNORED("eos_parameter_a_{F}", "Needs an equation of state."),
     .aliases = {{.name = "eos_parameter_a"}}},
    {IGNORED("eos_parameter_b_{F}", "Needs an equation of state."),
     .aliases = {{.name = "eos_parameter_b"}}},
    {IGNORED("acentric_factor_{F}", "Needs an equation of state."),
     .aliases = {{.name = "acentric_factor"}}},
    {IGNORED("critical_temperature_{F}", "Needs an equation of state.")},
    {IGNORED("critical_pressure_{F}", "Needs an equation of state.")},
    {IGNORED("gas_constant", "Needs an equation of state.")},
    {IGNORED("temperature_system", "Needs an equation of state.")},
    {IGNORED("segregation", "Needs the Lishchuk model.")},
    {IGNORED("embryo_radius_{F}", "Needs embryos.")},
    {IGNORED("relax_solute_{S}", "Needs a solute."),
     .aliases = {{.name = "relaxation_solute_{S}"}, {"relax_freq_solute_{S}", true, NULL}}},
    {IGNORED("solute_ini_{S}", "Needs a solute.")},
    {IGNORED("solute_{FACE}_{S}", "Needs a solute.")},
    {IGNORED("relax_thermal", "Needs a temperature field."),
     .aliases = {{"relax_freq_thermal", true, NULL}}},
    {IGNORED("temperature_{SIDE}", "Needs a temperature field.")},
    {IGNORED("heating_rate_sys", "Needs a temperature field.")},
    {IGNORED("heating_rate_{SIDE}", "Needs a temperature field.")},
    {IGNORED("boussinesq_force_{AXIS}_{F}", "Needs a temperature field."),
     .aliases = {{"boussinesq_force_{N}", false, unfold_fluid_and_axis}}},
    {IGNORED("temperature_boussinesq_high", "Needs a temperature field.")},
    {IGNORED("temperature_boussinesq_low", "Needs a temperature field.")},
    {IGNORED("closedown_time", "Needs a time limit.")},
};

static const Keyword UNSUPPORTED[] = {
    {REFUSED("number_of_solute", "0", "Solutes.")},
    {REFUSED("temperature_scalar", "0", "A temperature field.")},
    {REFUSED("phase_field", "0", "A phase field.")},
    {REFUSED("collision_type", "BGK", "Other collision models."),
     .choices = COLLISIONS, .numbered = true},
    {REFUSED("smagorinsky_constant", "0", "A turbulence model.")},
    {REFUSED("boundary_scheme", "ZouHe", "Other schemes for boundary nodes.")},
    {REFUSED("incompressible_fluids", "0", "The incompressible equilibrium.")},
    {REFUSED("interaction_type", "ShanChen", "The Lishchuk and Swift models."),
     .choices = INTERACTIONS, .numbered = true},
    {REFUSED("interaction_{F}_{G}", "0", "Forces between fluids."),
     .aliases = {{"interaction_{N}", false, unfold_fluid_pair}}},
    {REFUSED("potential_type_{F}", "ShanChen1993", "Potentials and equations of state."),
     .aliases = {{.name = "potential_type"}}},
    {REFUSED("wall_interaction_{F}", "0", "Wall adhesion.")},
    {REFUSED("rest_fraction_{F}", NULL, "A fluid's own sound speed.")},
    {REFUSED("embryo_number_{F}", "0", "Drops placed at random.")},
    {REFUSED("equilibration_step", "0", "An equilibration period.")},
    {REFUSED("dump_span", "0", "Checkpoints.")},
    {REFUSED("restart_simulation", "0", "Restarts.")},
    {REFUSED("calculation_time", "0", "A time limit.")},
    {REFUSED("steering", "0", "Changes during a run.")},
    {REFUSED("convergence_tolerance", "0", "Stopping at a steady state.")},
    {REFUSED("physical_length", NULL, "Set-up in SI units.")},
    {REFUSED("physical_velocity", NULL, "Set-up in SI units.")},
    {REFUSED("physical_viscosity", NULL, "Set-up in SI units.")},
    {REFUSED("lattice_length", NULL, "Set-up in SI units.")},
    {REFUSED("lattice_velocity", NULL, "Set-up in SI units.")},
    {REFUSED("precision", "double", "Single precision.")},
};

static const KeywordGroup GROUPS[] = {
    GROUP("Grid and time", GRID),
    GROUP("Fluid", FLUIDS),
    GROUP("Forces", FORCES),
    GROUP("Boundary values", BOUNDARIES),
    GROUP("Real units", UNITS),
    GROUP("Output", OUTPUT),
    GROUP("Accepted with no effect", WITHOUT_EFFECT),
    GROUP("Not supported: refused with any other value", UNSUPPORTED),
};
// clang-format on

const KeywordTable SYSTEM_KEYWORDS = {"lbin.sys", GROUPS, COUNT_OF(GROUPS), PLACEHOLDERS,
                                      index_count};
