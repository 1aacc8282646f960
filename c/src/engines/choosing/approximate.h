#ifndef JB_APPROXIMATE_H
#define JB_APPROXIMATE_H

#include "engines/engine.h"

/* As jb_engine_open, for bounds within a tolerance. With one too small to use, it opens the engine itself. */
jumbled_status jb_approximate_open(const jumbled_options *options, const jb_task *task, jb_engine **engine);

#endif
