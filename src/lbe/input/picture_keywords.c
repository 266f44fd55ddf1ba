#include "lbe/input/picture_keywords.h"

#include "base/keyword_rows.h"
#include "base/text.h"
#include "lbe/case/picture_fields.h"

#include <string.h>

// clang-format off
#define IN_PICTURE(member) .offset = offsetof(SystemSettings, setup.picture.member)

static const KeywordChoice NORMALS[] = {{"x", 0, false}, {"y", 1, false}, {"z", 2, false}, {0}};

const Keyword PICTURE_KEYWORDS[] = {
    {.name = "picture_field", .type = KEYWORD_WORD, IN_PICTURE(field), .fallback = "none",
     .help = "The field to draw as a PNG at each frame: speed, velocity_x, velocity_y, velocity_z, "
             "vorticity, density, or any that output_scalar takes."},
    {.name = "picture_axis", .type = KEYWORD_CHOICE, IN_PICTURE(axis), .choices = NORMALS,
     .fallback = "z", .help = "The axis that the slice cuts."},
    {.name = "picture_slice", .type = KEYWORD_INT64, IN_PICTURE(slice), FROM(0),
     .default_note = "the middle", .help = "The slice's node number along that axis, from 0."},
    {.name = "picture_min", IN_PICTURE(low), .default_note = "from each picture's values",
     .help = "The value at the left of the colour bar, in the units of the output."},
    {.name = "picture_max", IN_PICTURE(high), .default_note = "from each picture's values",
     .help = "The value at its right."},
    {.name = "picture_size", .type = KEYWORD_INT, IN_PICTURE(size), FROM_TO(16, 2048),
     .fallback = "900", .help = "The most pixels along a side of the slice."},
};
// clang-format on

static bool is_given(const SystemFile *file, const char *keyword) {
    return keyword_source(&file->keywords, keyword) != SOURCE_DEFAULT;
}

static void check_field(const SystemFile *file, const Case *setup, Error *error) {
    PictureField fields[MOST_PICTURE_FIELDS];
    if (picture_fields_chosen(setup, fields))
        return;
    char message[ERROR_MESSAGE_SIZE] = "picture_field names no field of this case; use none";
    int count = picture_fields_list(setup, fields);
    for (int k = 0; k < count; k++)
        text_append(message, sizeof message, ", %s", fields[k].named.name);
    input_blame(file, "picture_field", message, error);
}

static void check_slice(const SystemFile *file, const Case *setup, Error *error) {
    const PictureSettings *picture = &setup->picture;
    const Check check = {.file = file, .error = error};
    if (setup->dimensions == 2 && picture->axis != 2)
        check_fail(&check, "picture_axis", "a 2D grid is drawn whole; set picture_axis z");
    else if (picture->slice >= setup->grid[picture->axis])
        check_fail(&check, "picture_slice",
                   "picture_slice lies outside the grid; use 0 to %lld along %c",
                   (long long)setup->grid[picture->axis] - 1, "xyz"[picture->axis]);
}

void check_picture(const SystemFile *file, Case *setup, Error *error) {
    PictureSettings *picture = &setup->picture;
    for (char *letter = picture->field; *letter; letter++)
        *letter = text_lower(*letter);
    if (!is_given(file, "picture_slice"))
        picture->slice = setup->grid[picture->axis] / 2;
    if (!is_given(file, "picture_min"))
        picture->low = NAN;
    if (!is_given(file, "picture_max"))
        picture->high = NAN;
    if (strcmp(picture->field, "none") == 0) {
        *picture->field = '\0';
        return;
    }
    check_field(file, setup, error);
    check_slice(file, setup, error);
    if (picture->low >= picture->high)
        input_blame(file, "picture_max",
                    "the colour bar has no range; make picture_max greater than picture_min",
                    error);
}
