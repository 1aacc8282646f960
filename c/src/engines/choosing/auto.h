#ifndef JB_AUTO_H
#define JB_AUTO_H

#include "engines/engine.h"

/* Opens the engine of that kind, or `auto`, which stands above them all. It fails as they do. */
jumbled_status jb_engine_open(jumbled_engine kind, const jb_task *task, jb_engine **engine);

#endif
