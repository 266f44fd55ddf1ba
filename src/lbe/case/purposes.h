// The uses of random numbers, whose draws are kept apart.
#ifndef MESOLAT_LBE_CASE_PURPOSES_H
#define MESOLAT_LBE_CASE_PURPOSES_H

enum { PURPOSE_NOISE, PURPOSE_EMBRYO, PURPOSE_GROWTH };

#endif
