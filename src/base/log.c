#include "base/log.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { LINE_SIZE = 4096 };
static const double PROGRESS_SECONDS = 0.25;
static const char ERASE_LINE[] = "\r\033[K";

static void emit(Log *log, FILE *stream, const char *text) {
    if (!log->speaks)
        return;
    if (log->progress_shown)
        fputs(ERASE_LINE, stdout);
    log->progress_shown = false;
    fflush(stdout);
    fputs(text, stream);
    fflush(stream);
    if (log->failure.status == STATUS_OK)
        journal_add(&log->file, text, &log->failure);
}

__attribute__((format(printf, 4, 0))) static void
emit_line(Log *log, FILE *stream, const char *prefix, const char *format, va_list arguments) {
    char body[LINE_SIZE];
    char line[LINE_SIZE + 16];
    vsnprintf(body, sizeof body, format, arguments);
    snprintf(line, sizeof line, "%s%s\n", prefix, body);
    emit(log, stream, line);
}

void log_line(Log *log, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    emit_line(log, stdout, "", format, arguments);
    va_end(arguments);
}

void log_warning(Log *log, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    emit_line(log, stderr, "warning: ", format, arguments);
    va_end(arguments);
}

void log_error(Log *log, const Error *error) {
    emit(log, stderr, error->text);
}

void log_each(Log *log, void (*say)(Log *, const char *, ...), const Error *messages,
              const char *if_full) {
    for (const char *line = messages->text; *line; line += strcspn(line, "\n") + 1)
        say(log, "%.*s", (int)strcspn(line, "\n"), line);
    if (error_is_full(messages))
        say(log, "%s", if_full);
}

void log_progress(Log *log, int64_t step, int64_t last_step, int64_t done, double seconds) {
    if (!log->speaks || seconds - log->last_progress < PROGRESS_SECONDS || done <= 0)
        return;
    log->last_progress = seconds;
    // Open MPI gives its ranks a terminal even when the output goes to a batch job's file.
    if (!isatty(STDOUT_FILENO) || getenv("OMPI_COMM_WORLD_SIZE"))
        return;
    double left = seconds / (double)done * (double)(last_step - step);
    long long whole = left < 1e15 ? (long long)(left + 0.5) : (long long)1e15;
    printf("%sstep %lld of %lld (%.0f%%), %lld:%02lld:%02lld left", ERASE_LINE, (long long)step,
           (long long)last_step, 100.0 * (double)step / (double)last_step, whole / 3600,
           whole / 60 % 60, whole % 60);
    fflush(stdout);
    log->progress_shown = true;
}
