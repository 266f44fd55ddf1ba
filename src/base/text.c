#include "base/text.h"

#include "base/memory.h"
#include "base/number.h"

#include <errno.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    FILE *stream;
    TextLine line;
    char letters[TEXT_LONGEST_LINE + 1];
} Reader;

// The next letter or EOF, with each kind of line end as '\n'.
static int next_letter(FILE *stream) {
    int letter = getc_unlocked(stream);
    if (letter != '\r')
        return letter;
    letter = getc_unlocked(stream);
    if (letter != '\n' && letter != EOF)
        ungetc(letter, stream);
    return '\n';
}

// False at the end of the file, and where the rest of it cannot be trusted.
static bool read_line(Reader *reader) {
    reader->line.number++;
    int length = 0;
    int letter = next_letter(reader->stream);
    for (; letter != '\n' && letter != EOF; letter = next_letter(reader->stream)) {
        if (letter == '\0')
            return text_fail(&reader->line, "this is not plain text; save it as ASCII or UTF-8");
        if (length == TEXT_LONGEST_LINE)
            return text_fail(&reader->line, "the line is over %d characters long; shorten it",
                             TEXT_LONGEST_LINE);
        reader->letters[length++] = (char)letter;
    }
    reader->letters[length] = '\0';
    return letter != EOF || (length > 0 && !ferror(reader->stream));
}

static bool is_separator(char letter) {
    return letter == ' ' || letter == '\t' || letter == ',';
}

// False if there is nothing to visit.
static bool split_words(char *letters, TextLine *line) {
    line->word_count = 0;
    bool in_word = false;
    for (; *letters && *letters != '#'; letters++) {
        if (is_separator(*letters)) {
            *letters = '\0';
            in_word = false;
        } else if (!in_word) {
            if (line->word_count == TEXT_MOST_WORDS)
                return text_fail(line, "the line has over %d words; put one entry on each line",
                                 TEXT_MOST_WORDS);
            line->words[line->word_count++] = letters;
            in_word = true;
        }
    }
    *letters = '\0';
    return line->word_count > 0;
}

static void visit_lines(FILE *stream, const char *name, TextVisitor *visit, void *context,
                        Error *error) {
    Reader *reader = memory_new(1, sizeof *reader, error);
    if (!reader)
        return;
    reader->stream = stream;
    reader->line.file = name;
    reader->line.error = error;
    while (!error_is_full(error) && read_line(reader))
        if (split_words(reader->letters, &reader->line))
            visit(context, &reader->line);
    if (ferror(stream))
        error_add(error, errno == EISDIR ? STATUS_BAD_INPUT : STATUS_SYSTEM,
                  "%s: cannot be read (%s); check that it is a readable file", name,
                  strerror(errno));
    free(reader);
}

Status text_read(const TextSource *source, TextVisitor *visit, void *context, Error *error) {
    const char *folder = source->folder && *source->folder ? source->folder : ".";
    char path[PATH_MAX];
    if (snprintf(path, sizeof path, "%s/%s", folder, source->name) >= (int)sizeof path)
        return error_at(error, source->name, 0, "the folder's name is too long; use a shorter one");
    FILE *stream = fopen(path, "rb");
    if (stream) {
        visit_lines(stream, source->name, visit, context, error);
        fclose(stream);
    } else if (errno != ENOENT) {
        error_at(error, source->name, 0, "cannot be opened in '%s' (%s); check the folder and file",
                 folder, strerror(errno));
    } else if (source->remedy_if_missing) {
        error_at(error, source->name, 0, "not found in '%s'; %s", folder,
                 source->remedy_if_missing);
    }
    return error->status;
}

bool text_fail(const TextLine *line, const char *format, ...) {
    char cause[ERROR_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    error_at(line->error, line->file, line->number, "%s", cause);
    return false;
}

bool text_real(const TextLine *line, int position, const char *what, double *value) {
    return number_parse_real(line->words[position], value) ||
           text_fail(line, "%s is '%.60s'; write a number such as 0.5 or 1e-3", what,
                     line->words[position]);
}

bool text_integer(const TextLine *line, int position, const char *what, int64_t *value) {
    return number_parse_integer(line->words[position], value) ||
           text_fail(line, "%s is '%.60s'; write a whole number", what, line->words[position]);
}

char text_lower(char letter) {
    return (char)(letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter);
}

bool text_same_word(const char *a, const char *b) {
    for (; text_lower(*a) == text_lower(*b); a++, b++)
        if (!*a)
            return true;
    return false;
}

void text_append(char *text, size_t size, const char *format, ...) {
    size_t used = strlen(text);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text + used, size - used, format, arguments);
    va_end(arguments);
}
