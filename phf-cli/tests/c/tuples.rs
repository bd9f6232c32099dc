//! A key of several parts, as consecutive parameters.

use crate::{CC, Folder, OTHER_C, STRICT, Toolchain};

fn project(main: &str) -> Folder {
    let folder = Folder::with(&[]);
    folder.write(
        "k.csv",
        "zone,offset,id,tag,name\nEU,-1,5000000000,x,west\nEU,1,7,,east\nus,-1,7,x,far\n",
    );
    folder
        .phf(
            "gen k.csv --emit c --name kw -o kw.h --ignore-case --record Place --field name \
         --and-key offset:i8 --and-key id:u64 --and-key tag",
        )
        .ok();
    folder.write(
        "main.c",
        format!("#include <stdio.h>\n#include \"kw.h\"\n{main}\n"),
    );
    folder
}

fn check(toolchain: Toolchain) {
    let folder = project(
        r#"int main(void) {
            const Place *place;
            const char *zone, *tag;
            size_t at, zone_len, tag_len;
            int8_t offset;
            uint64_t id;
            for (at = 0; kw_entry(at, &zone, &zone_len, &offset, &id, &tag, &tag_len, &place); at++)
                printf("%s %d %s %d%d%d,", zone, offset, place->name, kw_contains("eu", 2, offset, id, tag, tag_len),
                    kw_contains(zone, zone_len, 0, id, tag, tag_len), kw_contains(zone, zone_len, offset, id, "X", 1));
            return kw_get("US", 2, -1, 8, "x", 1, &place);
        }"#,
    );
    assert_eq!(
        folder.compile_and_run(toolchain, STRICT),
        "EU -1 west 101,EU 1 east 100,us -1 far 001,"
    );
}

#[test]
fn the_parts_are_parameters() {
    check(CC);
}

#[test]
#[ignore = "needs the tools of scripts/install-tools"]
fn other_compilers_agree_and_cpp17_takes_views() {
    OTHER_C.into_iter().for_each(check);
    let folder = project(
        r#"#include <string>
        #include <string_view>
        int main() {
            printf("%d%d", kw_contains("us", -1, 7, "x"), kw_contains(std::string_view("eu"), 1, 7, std::string()));
        }"#,
    );
    assert_eq!(
        folder.compile_and_run(Toolchain("g++ -x c++ -std=c++17", None), STRICT),
        "11"
    );
}
