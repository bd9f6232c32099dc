/* The one file that holds the table. Every other one defines KW_EXTERN. */
#define KW_IMPLEMENTATION
#include "keywords.h"
