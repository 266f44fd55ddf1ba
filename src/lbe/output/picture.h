// The PNG files that go with the frames.
#ifndef MESOLAT_LBE_OUTPUT_PICTURE_H
#define MESOLAT_LBE_OUTPUT_PICTURE_H

#include "lbe/output/frame.h"

#define PICTURE_NEWEST_NAME "lbout.png"

// Collective. Writes the picture of frame `number`, if the case asks for pictures.
Status picture_write(const FrameSource *source, int64_t number, int64_t step, Error *error);

// For one rank. Takes the pictures back to those of the first `kept_frames` frames.
Status picture_rewind(const char *folder, int64_t kept_frames, Error *error);

bool picture_recognise(const char *name);

#endif
