/* Calls the headers that values.rs generates. Prints "done" after any checks that failed. */
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "huge.h"
#include "if.h"
#include "kw.h"
#include "kw.h"
#include "named.h"
#include "no_rows.h"
#include "none.h"
#include "raw.h"
#include "real.h"
#include "shade.h"
#include "status.h"
#include "table.h"
#include "text.h"
#include "tiny.h"
#include "truth.h"
#include "wide.h"

#define CHECK(condition) if (!(condition)) printf("line %d\n", __LINE__)
#define KEY(text) text, sizeof text - 1
#define SAME(a, b) (strcmp(a, b) == 0)

static void enums(void)
{
    Size size = Size_While;
    class_ word = class_While;
    shade_Value shade = shade_Value_Blue;
    Hue hue = Hue_Blue;
    const char *key = NULL;
    size_t len = 0;

    CHECK(KW_LEN == 5 && kw_get(KEY("+="), &size) && size == Size_PlusEq);
    CHECK(!kw_get(KEY("if"), &size) && size == Size_PlusEq);
    CHECK(kw_get(KEY("Max"), &size) && size == Size_Max2 && SAME(Size_as_str(Size_Max), "max"));
    CHECK(kw_get("whilex", 5, NULL) && kw_contains(KEY("If")) && !kw_contains(NULL, 0));
    CHECK(if_get(KEY("iF"), &word) && word == class_If);
    CHECK(if_entry(1, &key, &len, &word) && SAME(key, "If") && len == 2 && word == class_If);
    CHECK(if_entry(0, NULL, NULL, NULL) && !if_entry(IF_LEN, &key, &len, &word));
    CHECK(NONE_LEN == 0 && !none_contains(KEY("")) && !none_entry(0, &key, &len, NULL));
    CHECK(shade_get(KEY("c"), &shade) && shade == shade_Value_DarkRed);
    CHECK(named_get(KEY("a"), &hue) && SAME(Hue_as_str(hue), "dark red"));
    CHECK(named_key_of(Hue_Blue, &key) && SAME(key, "b"));
}

static void texts(void)
{
    const char *text = "";
    raw_bytes bytes = {"", 0};
    size_t len = 0;

    CHECK(text_get(KEY("?\?="), &text) && SAME(text, "?\?/"));
    CHECK(text_get(KEY("*/"), &text) && SAME(text, "/* \001f \303\251a \"\\\n"));
    CHECK(text_get(NULL, 0, &text) && SAME(text, "?\?\?!"));
    CHECK(raw_get(KEY("a\0b"), &bytes) && bytes.len == 3 && !memcmp(bytes.data, "x\0001", 3));
    CHECK(raw_entry(0, &text, &len, NULL) && len == 3 && !memcmp(text, "a\0b", 4));
    CHECK(table_get(KEY("k"), &text) && strlen(text) == 5000);
}

static void numbers(void)
{
    int64_t wide = 0;
    int8_t tiny = 0;
    uint64_t huge = 0;
    size_t size = 0;
    bool truth = false;
    float real = 0, tenth = 0.1f;
    const char *key = "";

    CHECK(wide_get(KEY("a"), &wide) && wide == INT64_MIN);
    CHECK(wide_key_of(-1, &key) && SAME(key, "b") && !wide_key_of(1, &key));
    CHECK(tiny_get(KEY("a"), &tiny) && tiny == -128 && tiny_get(KEY("b"), &tiny) && tiny == 127);
    CHECK(huge_entry(0, &size, &huge) && size == 7 && huge == UINT64_MAX && !huge_contains(8));
    CHECK(truth_get(0xe9, &truth) && truth && truth_get('x', &truth) && !truth);
    CHECK(real_get(KEY("a"), &real) && real == tenth);
    CHECK(real_get(KEY("b"), &real) && real < -3e38f);
    CHECK(real_get(KEY("c"), &real) && real != real);
    CHECK(real_get(KEY("d"), &real) && real > 0 && real < 2e-40f);
}

static void records(void)
{
    const Status *row = NULL;
    const struct Status *other = NULL;
    uint16_t code = 0;

    CHECK(status_get(200, &row) && SAME(row->reason, "OK") && row->class_ == status_Class_Ok);
    CHECK(row->errno_ == -1 && row->new_ && row->has_rate && row->rate > 0.09 && row->tags_len == 7);
    CHECK(row->tags_len2 == 2 && SAME(row->tags[1], "b"));
    CHECK(status_by_tags(KEY("b"), &other) && other == row && !status_by_tags(KEY("d"), NULL));
    CHECK(status_by_reason(KEY("Not Found"), &row) && row->code == 404);
    CHECK(!row->has_rate && row->tags_len2 == 0);
    CHECK(status_by_class(status_Class_Int, &row) && SAME(row->reason, "*/ ?\?/ \\"));
    CHECK(status_entry(2, &code, &other) && code == 500 && other == row && row->rate > 9e299);
    CHECK(!status_contains(201) && !no_rows_by_b(KEY("x"), NULL));
}

int main(void)
{
    enums();
    texts();
    numbers();
    records();
    puts("done");
    return 0;
}
