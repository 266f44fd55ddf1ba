#include "lbe/output/field_values.h"

void field_values_encode(const Case *setup, const NamedField *field, const Sample *sample,
                         int count, NumberStyle style, char *out) {
    const double *values = sample->value[field->number];
    double fractions[SAMPLE_NODES];
    for (int i = 0; field->is_fraction && i < count; i++) {
        double total = 0;
        for (int fluid = 0; fluid < setup->fluid_count; fluid++)
            total += sample->value[fluid][i];
        fractions[i] = total != 0 ? values[i] / total : 0;
    }
    encode_reals(style, field->is_fraction ? fractions : values, count, out);
}
