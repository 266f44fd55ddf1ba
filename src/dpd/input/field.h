// FIELD's reader. It takes the species in a first pass, since blocks may come in any order.
#ifndef MESOLAT_DPD_INPUT_FIELD_H
#define MESOLAT_DPD_INPUT_FIELD_H

#include "dpd/input/phrase.h"

typedef struct FieldReader FieldReader;

// Takes some of a line's words. False once it has reported a fault.
typedef bool FieldParser(FieldReader *field, Words *words);

// A line that starts with a word of its own.
typedef struct {
    const char *pattern;
    FieldParser *read;
    const char *refused; // Without a parser: the feature, which a count of 0 turns off.
} FieldDirective;

struct FieldReader {
    DpdReading *reading;
    DpdCase *setup;
    bool has_ended, is_closed, has_species;

    // The block of counted lines that is open.
    FieldParser *read_row;
    const char *row_usage;
    int row_words;
    int64_t rows_left, block_line;

    int64_t molecules_left;
    DpdMolecule *molecule; // Between its name and its finish.
    size_t species_room, molecule_room, bead_room, bond_room, angle_room;
};

// Takes a count, and sends that many lines of at least `row_words` words to `read_row`.
bool field_open_block(FieldReader *field, Words *words, FieldParser *read_row, int row_words,
                      const char *usage);
bool field_read_directive(FieldReader *field, Words *words, const FieldDirective *directives,
                          size_t count);
bool field_take_name(Words *words, int word_count, char name[DPD_NAME_SIZE]);
// Any line of the molecules block that is not a counted row.
bool field_read_molecule_line(FieldReader *field, Words *words);

#endif
