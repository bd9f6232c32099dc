/* The loop of stream.rs in C. The generated lookup is in the same translation unit. */
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include "table.h"

struct query { const char *start; size_t len; };
struct queries { const struct query *start; size_t len; };
struct answer { bool found; uint32_t value; };

static __attribute__((noinline)) struct answer lookup(const char *key, size_t len) {
    struct answer answer = { false, 0 };
    $GET
    return answer;
}

uint64_t run_caller(const void *table, struct queries queries) {
    struct answer (*volatile hidden)(const char *, size_t) = lookup;
    struct answer (*call)(const char *, size_t) = hidden;
    uint64_t sum = 0, last = 0;
    for (size_t at = 0; at < queries.len; at++) {
        struct answer answer = call(queries.start[at].start, queries.start[at].len);
        if (answer.found) {
            last = answer.value;
            sum += last + 1;
            /* Keeps the branch from becoming a select. */
            __asm__ volatile("");
        }
    }
    return sum ^ last << 32;
}

const void *open_table(struct queries keys, size_t *heap_bytes) {
    *heap_bytes = 0;
    return NULL;
}
