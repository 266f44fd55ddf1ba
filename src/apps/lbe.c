// slbe and plbe: the library that is linked in decides which.
#include "mesolat.h"

int main(int argc, char **argv) {
    return mesolat_main(argc, argv);
}
