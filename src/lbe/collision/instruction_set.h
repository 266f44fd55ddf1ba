// Picks the kernels that suit the processor.
#ifndef MESOLAT_LBE_COLLISION_INSTRUCTION_SET_H
#define MESOLAT_LBE_COLLISION_INSTRUCTION_SET_H

#include "lbe/collision/kernels.h"

typedef struct {
    const char *key;           // Its value of MESOLAT_ISA.
    const char *name;          // For people.
    const Kernels *kernels[2]; // By Precision.
    bool available;
} InstructionSet;

// The widest that the processor has, unless the variable MESOLAT_ISA names another.
Status instruction_set_choose(InstructionSet *chosen, Error *error);

#endif
