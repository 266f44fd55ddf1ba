#include "lbe/case/fields.h"

#include <stdio.h>
#include <string.h>

static NamedField numbered(const char *stem, int suffix, int number, bool is_fraction) {
    NamedField field = {.number = number, .is_fraction = is_fraction};
    snprintf(field.name, sizeof field.name, "%s_%d", stem, suffix);
    return field;
}

int fields_list(const Case *setup, NamedField fields[MOST_NAMED_FIELDS]) {
    int count = 0, fluids = setup->fluid_count;
    for (int fluid = 0; fluid < fluids; fluid++)
        fields[count++] = numbered("density", fluid, fluid, false);
    for (int fluid = 0; fluids > 1 && fluid < fluids; fluid++)
        fields[count++] = numbered("fraction", fluid, fluid, true);
    for (int solute = 0; solute < setup->solute_count; solute++)
        fields[count++] = numbered("concentration", solute, fluids + solute, false);
    if (setup->has_temperature)
        fields[count++] = (NamedField){"temperature", fluids + setup->solute_count, false};
    if (case_reacts(setup))
        fields[count++] = (NamedField){"deposit", SAMPLE_DEPOSIT, false};
    return count;
}

int fields_find(const Case *setup, const char *name) {
    NamedField fields[MOST_NAMED_FIELDS];
    int count = fields_list(setup, fields);
    for (int i = 0; i < count; i++)
        if (strcmp(fields[i].name, name) == 0)
            return i;
    return -1;
}
