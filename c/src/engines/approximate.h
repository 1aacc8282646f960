#ifndef JB_APPROXIMATE_H
#define JB_APPROXIMATE_H

#include "engines/engine.h"

/* As jb_engine_open, for bounds within a tolerance. With one too small to use, it opens the engine itself. */
jumbled_status jb_approximate_open(jumbled_engine kind, const jb_task *task, double tolerance,
                                   jb_engine **engine);

#endif
