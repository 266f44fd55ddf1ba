// Streams a text file as lines of words. Every input file comes through here, so this is the one
// place that knows about encodings, line ends, separators and comments.
#ifndef MESOLAT_BASE_TEXT_H
#define MESOLAT_BASE_TEXT_H

#include "base/error.h"

#include <stddef.h>

enum { TEXT_LONGEST_LINE = 65536, TEXT_MOST_WORDS = 256 };

// A line with at least one word. Blanks and commas part words, and # starts a comment.
typedef struct {
    const char *file;
    int64_t number;
    int word_count;
    const char *words[TEXT_MOST_WORDS];
    Error *error;
} TextLine;

// The words last only until the visitor returns.
typedef void TextVisitor(void *context, const TextLine *line);

typedef struct {
    const char *folder, *name;
    const char *remedy_if_missing; // NULL makes the file optional.
} TextSource;

// Visits each line until the file ends or `error` is full, and returns the error's status.
Status text_read(const TextSource *source, TextVisitor *visit, void *context, Error *error);

// Reports a fault at the line. Returns false, so that a parser can return its result.
bool text_fail(const TextLine *line, const char *format, ...) PRINTF_LIKE(2);

// Both read the word at `position`, or report it as a bad `what` and return false.
bool text_real(const TextLine *line, int position, const char *what, double *value);
bool text_integer(const TextLine *line, int position, const char *what, int64_t *value);

// Letter case is ASCII's, whatever the locale.
char text_lower(char letter);
bool text_same_word(const char *a, const char *b);

// Adds to the string in `text`, cutting what does not fit in `size` bytes.
void text_append(char *text, size_t size, const char *format, ...) PRINTF_LIKE(3);

#endif
