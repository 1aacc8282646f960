/* Turns a text of any form into a grammar, in steps. */
#ifndef JB_COMPRESS_H
#define JB_COMPRESS_H

#include "text/text.h"

/* Does about JB_QUANTUM of work. Once *is_done, the grammar has been moved to `grammar`. */
jumbled_status jb_compressor_advance(jumbled_compressor *compressor, jb_grammar *grammar, bool *is_done,
                                     jb_work *work);

#endif
