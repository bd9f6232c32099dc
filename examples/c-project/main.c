/* Says which of its arguments are keywords. */
#include <stdio.h>
#include <string.h>

#define KW_EXTERN
#include "keywords.h"

int main(int argc, char **argv)
{
    for (int at = 1; at < argc; at++) {
        Keyword keyword;
        if (!kw_get(argv[at], strlen(argv[at]), &keyword))
            printf("%s is a name\n", argv[at]);
        else
            printf("%s %s\n", Keyword_as_str(keyword), keyword == Keyword_While ? "is a loop" : "is a keyword");
    }
    return 0;
}
