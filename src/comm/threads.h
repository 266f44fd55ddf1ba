#ifndef MESOLAT_COMM_THREADS_H
#define MESOLAT_COMM_THREADS_H

// OMP_NUM_THREADS if it is set. Otherwise 1 under MPI, or as many cores as are `useful`.
int threads_choose(double useful);

#endif
