// lbin.spa: paints node codes, line by line.
#include "lbe/input/input.h"

#include "base/memory.h"
#include "base/number.h"
#include "base/spelling.h"
#include "lbe/input/shape.h"

enum { CODE_HALO_MARK = 10 };

static const char *const SIDES[FACE_COUNT] = {"left", "right", "bottom", "top", "back", "front"};

typedef struct {
    const Case *setup;
    const Canvas *canvas;
    int brush;                  // The code that the current line paints.
    int face_kinds[FACE_COUNT]; // A solid code, a boundary code's hundreds, or 0 if undeclared.
} Painter;

static void set_node(const Canvas *canvas, const int64_t node[3], int code) {
    const int64_t *low = canvas->box.low;
    canvas->phi[(node[0] - low[0]) + (node[1] - low[1]) * canvas->stride[1] +
                (node[2] - low[2]) * canvas->stride[2]] = (int16_t)code;
}

static void paint_node(void *context, const int64_t node[3]) {
    const Painter *painter = context;
    set_node(painter->canvas, node, painter->brush);
}

static bool read_code(const TextLine *line, const char *word, int dimensions, int *code) {
    int64_t number = 0;
    if (!number_parse_integer(word, &number))
        number = code_from_word(word);
    *code = number >= 0 && number < CODE_LIMIT ? (int)number : -1;
    if (*code == CODE_HALO_MARK)
        *code = CODE_FLUID;
    BoundaryCode meaning;
    if (*code == CODE_FLUID || code_is_solid(*code) || code_decode(*code, dimensions, &meaning))
        return true;
    if (code_decode(*code, 3, &meaning))
        return text_fail(line, "code %s faces along z, which 2D lacks; use one that faces x or y",
                         word);
    return text_fail(line,
                     "unknown code '%.60s'; use 0, 11, 12, 13, a word such as VCBPSD, or hundreds "
                     "1 to 8 with an orientation from 21 to 34 or 43 to 54",
                     word);
}

static void read_shape_line(Painter *painter, const TextLine *line) {
    static const ShapeTail TAIL = {1, "CODE", "face, "};
    Shape shape;
    if (shape_read(line, painter->setup, &TAIL, &shape) &&
        read_code(line, line->words[shape.word_count], painter->setup->dimensions, &painter->brush))
        shape_visit(&shape, &painter->canvas->box, paint_node, painter);
}

static int64_t face_position(const Case *setup, int face) {
    return face % 2 ? setup->grid[face / 2] - 1 : 0;
}

// Depends only on which faces are declared, not on their order.
static int code_where_faces_meet(const Painter *painter, const int64_t node[3]) {
    int solid = 0;
    int normal[3] = {0};
    bool fixes_speed = false;
    for (int face = 0; face < FACE_COUNT; face++) {
        int kind = painter->face_kinds[face];
        if (!kind || node[face / 2] != face_position(painter->setup, face))
            continue;
        if (code_is_solid(kind)) {
            solid = kind > solid ? kind : solid;
        } else {
            normal[face / 2] = face % 2 ? -1 : 1;
            fixes_speed |= code_kind_word(kind)[0] == 'V';
        }
    }
    if (solid)
        return solid;
    BoundaryCode meaning = {0};
    code_decode(code_compose(1, normal), painter->setup->dimensions, &meaning);
    const char *scalars = code_kind_word(painter->face_kinds[meaning.scalar_face]);
    const char word[] = {fixes_speed ? 'V' : 'P', scalars[1], scalars[2], '\0'};
    return code_compose(code_kind_from_word(word), normal);
}

static void paint_face_node(void *context, const int64_t node[3]) {
    const Painter *painter = context;
    set_node(painter->canvas, node, code_where_faces_meet(painter, node));
}

static bool read_side(const TextLine *line, const Painter *painter, int *face) {
    for (*face = 0; *face < FACE_COUNT; ++*face)
        if (text_same_word(line->words[1], SIDES[*face]))
            break;
    if (*face == FACE_COUNT)
        return text_fail(line, "unknown side '%.60s'; use top, bottom, left, right, front or back",
                         line->words[1]);
    if (*face >= 2 * painter->setup->dimensions)
        return text_fail(line, "a 2D grid has no %s side; use top, bottom, left or right",
                         SIDES[*face]);
    int opposite = *face ^ 1;
    if (painter->setup->grid[*face / 2] == 1 && painter->face_kinds[opposite])
        return text_fail(line, "%s and %s are the same nodes; enlarge the grid or drop one of them",
                         SIDES[*face], SIDES[opposite]);
    return true;
}

static bool read_face_kind(const TextLine *line, int *kind) {
    int64_t number = 0;
    bool is_solid = number_parse_integer(line->words[2], &number) && number >= CODE_INSIDE &&
                    number <= CODE_HALF_WAY;
    *kind = is_solid ? (int)number : code_kind_from_word(line->words[2]);
    return *kind != 0 ||
           text_fail(line,
                     "unknown kind of face '%.60s'; use 11, 12, 13, VCT, VBB, VCB, VBT, PCT, PBT, "
                     "PCB or PBB",
                     line->words[2]);
}

static void read_face_line(Painter *painter, const TextLine *line) {
    if (line->word_count != 3) {
        text_fail_count(line, 3, "face SIDE KIND");
        return;
    }
    int face = 0;
    int kind = 0;
    if (!read_side(line, painter, &face) || !read_face_kind(line, &kind))
        return;
    painter->face_kinds[face] = kind;
    const int64_t *grid = painter->setup->grid;
    Shape side = {.bounds.high = {grid[0], grid[1], grid[2]}};
    side.bounds.low[face / 2] = face_position(painter->setup, face);
    side.bounds.high[face / 2] = side.bounds.low[face / 2] + 1;
    shape_visit(&side, &painter->canvas->box, paint_face_node, painter);
}

// The lines that are not a shape followed by a code.
static const struct {
    const char *name;
    void (*read)(Painter *painter, const TextLine *line);
} LINE_KINDS[] = {
    {"face", read_face_line},
};

static void read_line(void *context, const TextLine *line) {
    for (size_t i = 0; i < COUNT_OF(LINE_KINDS); i++)
        if (text_same_word(line->words[0], LINE_KINDS[i].name)) {
            LINE_KINDS[i].read(context, line);
            return;
        }
    read_shape_line(context, line);
}

static bool resembles_code(const char *word) {
    int64_t number = 0;
    if (!number_parse_integer(word, &number))
        return code_from_word(word) > 0 || code_kind_from_word(word) > 0;
    BoundaryCode meaning;
    return number >= 0 && number < CODE_LIMIT &&
           (code_is_solid((int)number) || code_decode((int)number, 3, &meaning));
}

static bool is_title(void *context, const TextLine *line) {
    (void)context;
    for (size_t i = 0; i < COUNT_OF(LINE_KINDS); i++)
        if (spelling_is_close(line->words[0], LINE_KINDS[i].name))
            return false;
    for (int i = 0; i < line->word_count && i < 2; i++)
        for (int face = 0; face < FACE_COUNT; face++)
            if (text_same_word(line->words[i], SIDES[face]))
                return false;
    return !shape_resembles_name(line->words[0]) &&
           !resembles_code(line->words[line->word_count - 1]);
}

Status input_read_space(const char *folder, const Case *setup, const Canvas *canvas, Error *error) {
    TextSource source = {.folder = folder,
                         .name = "lbin.spa",
                         .remedy_if_missing = "create it (an empty one means a periodic box)",
                         .columns = SHAPE_COLUMNS " code|type|phi",
                         .is_title = is_title};
    Painter painter = {.setup = setup, .canvas = canvas};
    return text_read(&source, read_line, &painter, error);
}
