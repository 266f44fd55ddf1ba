#include "base/keyword.h"

#include "base/keyword_name.h"
#include "base/keyword_value.h"
#include "base/memory.h"
#include "base/number.h"
#include "base/spelling.h"
#include "base/text.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_ENTRIES = 10000 };

struct KeywordEntry {
    KeywordMatch match;
    int64_t line;     // 0 for an override.
    bool is_cut;      // The value did not fit.
    bool is_reported; // A spelling that sets several indices is blamed once.
    char name[KEYWORD_TEXT_SIZE], value[KEYWORD_TEXT_SIZE];
};

static Status report(const KeywordFile *file, const KeywordEntry *entry, const char *message,
                     Error *error) {
    if (entry && entry->line == 0)
        return error_add(error, STATUS_BAD_INPUT, "--set %s=%s: %s", entry->name, entry->value,
                         message);
    return error_at(error, file->table->file, entry ? entry->line : 0, "%s", message);
}

static void report_unknown(const KeywordFile *file, const KeywordEntry *entry, Error *error) {
    if (error_is_full(error))
        return;
    char nearest[KEYWORD_TEXT_SIZE];
    keyword_nearest(file->table, entry->name, nearest);
    char message[ERROR_MESSAGE_SIZE] = "";
    text_append(message, sizeof message, "unknown keyword '%s'; the nearest real one is '%s'",
                entry->name, nearest);
    if (entry->line == 1 && !spelling_is_close(entry->name, nearest))
        text_append(message, sizeof message, " (put # before a title)");
    report(file, entry, message, error);
}

static void add_entry(KeywordFile *file, KeywordEntry *entry, Error *error) {
    if (!keyword_find(file->table, entry->name, &entry->match)) {
        report_unknown(file, entry, file->lenient ? &file->warnings : error);
        return;
    }
    if (file->count == MOST_ENTRIES) {
        char message[ERROR_MESSAGE_SIZE] = "";
        text_append(message, sizeof message, "over %d keywords; remove the repeats", MOST_ENTRIES);
        report(file, entry, message, error);
        return;
    }
    KeywordEntry *entries =
        memory_grow(file->entries, file->count, &file->capacity, sizeof *entries, error);
    if (!entries)
        return;
    file->entries = entries;
    entries[file->count++] = *entry;
}

static void extend_value(KeywordEntry *entry, const char *word) {
    const char *gap = *entry->value ? " " : "";
    entry->is_cut |= strlen(entry->value) + strlen(gap) + strlen(word) >= sizeof entry->value;
    text_append(entry->value, sizeof entry->value, "%s%s", gap, word);
}

typedef struct {
    KeywordFile *file;
    bool has_lines;
} Reading;

static void read_entry(void *context, const TextLine *line) {
    Reading *reading = context;
    reading->has_lines = true;
    KeywordEntry entry = {.line = line->number};
    text_append(entry.name, sizeof entry.name, "%s", line->words[0]);
    for (int i = 1; i < line->word_count; i++)
        extend_value(&entry, line->words[i]);
    add_entry(reading->file, &entry, line->error);
}

static bool is_title(void *context, const TextLine *line) {
    KeywordFile *file = ((Reading *)context)->file;
    if (keyword_resembles_entry(file->table, line))
        return false;
    error_at(&file->warnings, line->file, line->number,
             "the line is taken for a title; put # before it to say so");
    return true;
}

bool keyword_read(KeywordFile *file, const char *folder, Error *error) {
    TextSource source = {.folder = folder,
                         .name = file->table->file,
                         .remedy_if_missing = "name the folder that holds the case",
                         .columns = "keyword|key|name|parameter|setting value",
                         .is_title = is_title};
    Reading reading = {.file = file};
    return text_read(&source, read_entry, &reading, error) == STATUS_OK || reading.has_lines;
}

static int trimmed_length(const char *text, const char *end) {
    while (end > text && end[-1] == ' ')
        end--;
    return (int)(end - text);
}

Status keyword_override(KeywordFile *file, const char *assignment, Error *error) {
    const char *equals = strchr(assignment, '=');
    if (!equals)
        return error_add(error, STATUS_BAD_INPUT, "--set %.100s: no '='; write --set KEY=VALUE",
                         assignment);
    KeywordEntry entry = {0};
    assignment += strspn(assignment, " ");
    text_append(entry.name, sizeof entry.name, "%.*s", trimmed_length(assignment, equals),
                assignment);
    extend_value(&entry, equals + 1 + strspn(equals + 1, " "));
    entry.value[trimmed_length(entry.value, strchr(entry.value, '\0'))] = '\0';
    number_settle_comma(entry.value, false);
    add_entry(file, &entry, error);
    return error->status;
}

void keyword_put(KeywordFile *file, const char *name, const char *written, const char *value,
                 int64_t line, Error *error) {
    KeywordEntry entry = {.line = line};
    text_append(entry.name, sizeof entry.name, "%s", name);
    extend_value(&entry, value);
    size_t place = file->count;
    add_entry(file, &entry, error);
    if (file->count > place)
        snprintf(file->entries[place].name, sizeof entry.name, "%s", written);
}

static bool covers(const KeywordIndex *written, const KeywordIndex *wanted) {
    for (int slot = 0; slot < KEYWORD_SLOTS; slot++)
        if (written->at[slot] >= 0 && written->at[slot] != wanted->at[slot])
            return false;
    return true;
}

static KeywordEntry *last_entry(const KeywordFile *file, const Keyword *row,
                                const KeywordIndex *index) {
    for (size_t i = file->count; i-- > 0;)
        if (file->entries[i].match.row == row && covers(&file->entries[i].match.index, index))
            return &file->entries[i];
    return NULL;
}

static bool is_reciprocal(const KeywordEntry *entry) {
    return entry->match.alias && entry->match.alias->reciprocal;
}

static KeywordVerdict judge(const KeywordEntry *entry, KeywordValue *value) {
    const char *text = entry->is_cut ? "" : entry->value;
    return keyword_parse_value(entry->match.row, is_reciprocal(entry), text, value);
}

static void report_value(const KeywordFile *file, const KeywordEntry *entry, KeywordVerdict verdict,
                         Error *error) {
    char wanted[KEYWORD_DESCRIPTION_SIZE];
    keyword_describe_values(entry->match.row, is_reciprocal(entry), wanted);
    char message[ERROR_MESSAGE_SIZE] = "";
    if (verdict == VALUE_AMBIGUOUS) {
        text_append(message, sizeof message, "%s is '%s'" NUMBER_GROUPING_ADVICE, entry->name,
                    entry->value);
        report(file, entry, message, error);
        return;
    }
    if (!*entry->value)
        text_append(message, sizeof message, "%s has no value", entry->name);
    else if (verdict == VALUE_UNSUPPORTED)
        text_append(message, sizeof message, "%s %s is not supported", entry->name, entry->value);
    else
        text_append(message, sizeof message, "%s cannot be '%s'", entry->name, entry->value);
    text_append(message, sizeof message, "; %s%s", *wanted ? "use " : "remove it", wanted);
    if (strchr(entry->value, ' '))
        text_append(message, sizeof message,
                    " (one value, with no thousands separator, and # before a comment)");
    report(file, entry, message, error);
}

static char *locate(const Keyword *row, const KeywordIndex *index, void *settings) {
    char *place = (char *)settings + row->offset;
    for (int slot = 0; slot < KEYWORD_SLOTS; slot++)
        if (index->at[slot] > 0)
            place += row->stride[slot] * (size_t)index->at[slot];
    return place;
}

static void store_default(const KeywordTable *table, const Keyword *row, const KeywordIndex *index,
                          void *settings) {
    KeywordValue value;
    if (row->fallback && keyword_parse_value(row, false, row->fallback, &value) == VALUE_GOOD)
        memcpy(locate(row, index, settings), &value, keyword_value_size(row));
    if (!row->inherits)
        return;
    char name[KEYWORD_TEXT_SIZE];
    keyword_spell(table, row->inherits, index, name, sizeof name);
    KeywordMatch source;
    if (keyword_find(table, name, &source))
        memcpy(locate(row, index, settings), locate(source.row, &source.index, settings),
               keyword_value_size(row));
}

static void report_missing(const KeywordTable *table, const Keyword *row, const KeywordIndex *index,
                           Error *error) {
    char name[KEYWORD_TEXT_SIZE];
    keyword_spell(table, row->name, index, name, sizeof name);
    char wanted[KEYWORD_DESCRIPTION_SIZE];
    keyword_describe_values(row, false, wanted);
    error_at(error, table->file, 0, "%s is missing; add it, with %s", name, wanted);
}

static void apply_value(const KeywordFile *file, const Keyword *row, const KeywordIndex *index,
                        void *settings, Error *error) {
    store_default(file->table, row, index, settings);
    KeywordEntry *entry = last_entry(file, row, index);
    if (!entry) {
        if (row->required)
            report_missing(file->table, row, index, error);
        return;
    }
    KeywordValue value;
    KeywordVerdict verdict = judge(entry, &value);
    if (verdict == VALUE_GOOD)
        memcpy(locate(row, index, settings), &value, keyword_value_size(row));
    else if (!row->deferred && !entry->is_reported)
        report_value(file, entry, verdict, error);
    entry->is_reported = verdict != VALUE_GOOD;
}

static void unfold_indices(KeywordFile *file, const Keyword *row, const void *settings) {
    for (size_t i = 0; i < file->count; i++) {
        KeywordMatch *match = &file->entries[i].match;
        if (match->row == row && match->alias && match->alias->unfold)
            match->alias->unfold(settings, &match->index);
    }
}

static void apply_row(KeywordFile *file, const Keyword *row, void *settings, Error *error) {
    if (row->applies && !row->applies(settings))
        return;
    KeywordIndex index = keyword_first_index(file->table, row->name);
    int counts[KEYWORD_SLOTS] = {0};
    for (int slot = 0; slot < KEYWORD_SLOTS; slot++) {
        if (index.at[slot] < 0)
            continue;
        counts[slot] = file->table->index_count(settings, slot);
        if (counts[slot] == 0)
            return;
    }
    unfold_indices(file, row, settings);
    do
        apply_value(file, row, &index, settings, error);
    while (keyword_next_index(&index, counts));
}

Status keyword_apply(KeywordFile *file, void *settings, Error *error) {
    for (size_t g = 0; g < file->table->group_count; g++)
        for (size_t r = 0; r < file->table->groups[g].row_count; r++)
            apply_row(file, &file->table->groups[g].rows[r], settings, error);
    return error->status;
}

Status keyword_visit(const KeywordFile *file, const Keyword *row, KeywordVisitor *visit,
                     void *context, Error *error) {
    for (size_t i = 0; i < file->count; i++) {
        const KeywordEntry *entry = &file->entries[i];
        if (entry->match.row != row)
            continue;
        KeywordValue value;
        KeywordVerdict verdict = judge(entry, &value);
        if (verdict == VALUE_GOOD)
            visit(context, &entry->match.index, &value);
        else if (entry == last_entry(file, row, &entry->match.index))
            report_value(file, entry, verdict, error);
    }
    return error->status;
}

static const KeywordEntry *entry_named(const KeywordFile *file, const char *name) {
    KeywordMatch match;
    return keyword_find(file->table, name, &match) ? last_entry(file, match.row, &match.index)
                                                   : NULL;
}

bool keyword_check(const KeywordFile *file, const char *name, Error *error) {
    const KeywordEntry *entry = entry_named(file, name);
    KeywordValue value;
    KeywordVerdict verdict = entry ? judge(entry, &value) : VALUE_GOOD;
    if (verdict != VALUE_GOOD)
        report_value(file, entry, verdict, error);
    return verdict == VALUE_GOOD;
}

Status keyword_blame(const KeywordFile *file, const char *name, const char *message, Error *error) {
    return report(file, entry_named(file, name), message, error);
}

KeywordSource keyword_source(const KeywordFile *file, const char *name) {
    const KeywordEntry *entry = entry_named(file, name);
    if (!entry)
        return SOURCE_DEFAULT;
    return entry->line > 0 ? SOURCE_FILE : SOURCE_OVERRIDE;
}

void keyword_free(KeywordFile *file) {
    free(file->entries);
    *file = (KeywordFile){.table = file->table};
}
