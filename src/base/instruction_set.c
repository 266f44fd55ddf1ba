#include "base/instruction_set.h"

#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

#define QUOTED(word) #word

static bool is_available(InstructionSet set) {
#if defined(__x86_64__)
    if (set == INSTRUCTIONS_AVX512)
        return __builtin_cpu_supports("avx512f");
    if (set == INSTRUCTIONS_AVX2)
        return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
#endif
    return set == INSTRUCTIONS_BASELINE;
}

Status instruction_set_choose(InstructionSet *chosen, Error *error) {
    static const char *const KEYS[] = {FOR_INSTRUCTION_SETS(QUOTED)};
    const char *wanted = getenv("MESOLAT_ISA");
    for (int k = (int)COUNT_OF(KEYS) - 1; k >= 0; k--) {
        *chosen = (InstructionSet)k;
        if (is_available(*chosen) && (!wanted || !*wanted || strcmp(wanted, KEYS[k]) == 0))
            return STATUS_OK;
    }
    return error_add(error, STATUS_BAD_INPUT,
                     "MESOLAT_ISA=%s is no instruction set of this processor; unset it, or use "
                     "baseline, avx2 or avx512",
                     wanted);
}

const char *instruction_set_name(InstructionSet set) {
#if defined(__x86_64__)
    static const char *const NAMES[] = {"SSE2", "AVX2", "AVX-512"};
#elif defined(__aarch64__)
    static const char *const NAMES[] = {"NEON"};
#else
    static const char *const NAMES[] = {"generic"};
#endif
    return NAMES[set];
}
