#include "lbe/collision/instruction_set.h"

#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

Status instruction_set_choose(InstructionSet *chosen, Error *error) {
    const InstructionSet sets[] = {
#if defined(__x86_64__)
        {"avx512",
         "AVX-512",
         {&kernels_avx512_double, &kernels_avx512_single},
         __builtin_cpu_supports("avx512f")},
        {"avx2",
         "AVX2",
         {&kernels_avx2_double, &kernels_avx2_single},
         __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")},
        {"baseline", "SSE2", {&kernels_baseline_double, &kernels_baseline_single}, true},
#elif defined(__aarch64__)
        {"baseline", "NEON", {&kernels_baseline_double, &kernels_baseline_single}, true},
#else
        {"baseline", "generic", {&kernels_baseline_double, &kernels_baseline_single}, true},
#endif
    };
    const char *wanted = getenv("MESOLAT_ISA");
    for (size_t k = 0; k < COUNT_OF(sets); k++) {
        if (sets[k].available && (!wanted || !*wanted || strcmp(wanted, sets[k].key) == 0)) {
            *chosen = sets[k];
            return STATUS_OK;
        }
    }
    return error_add(error, STATUS_BAD_INPUT,
                     "MESOLAT_ISA=%s is no instruction set of this processor; unset it, or use "
                     "baseline, avx2 or avx512",
                     wanted);
}
