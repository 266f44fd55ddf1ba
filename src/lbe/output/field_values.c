#include "lbe/output/field_values.h"

double field_values_at(const Case *setup, const NamedField *field, const Sample *sample, int n) {
    if (!field->is_fraction)
        return sample->value[field->number][n];
    double total = 0;
    for (int fluid = 0; fluid < setup->fluid_count; fluid++)
        total += sample->value[fluid][n];
    return total != 0 ? sample->value[field->number][n] / total : 0;
}

void field_values_encode(const Case *setup, const NamedField *field, const Sample *sample,
                         int count, NumberStyle style, char *out) {
    const double *values = sample->value[field->number];
    double fractions[SAMPLE_NODES];
    for (int i = 0; field->is_fraction && i < count; i++)
        fractions[i] = field_values_at(setup, field, sample, i);
    encode_reals(style, field->is_fraction ? fractions : values, count, out);
}
