//! Runs the examples in the README and the manual as doctests, under the names that users choose.

macro_rules! pages {
    ($($name:ident: $path:literal,)*) => {
        $(
            #[cfg(doctest)]
            #[doc = include_str!(concat!("../../../../", $path))]
            mod $name {}
        )*

        #[cfg(test)]
        const PAGES: &[&str] = &[$($path),*];
    };
}

pages! {
    readme: "README.md",
    cli: "docs/cli.md",
    dictionaries: "docs/dictionaries.md",
    macros: "docs/macros.md",
    migration: "docs/migration.md",
    tables: "docs/tables.md",
}

#[cfg(test)]
mod tests {
    use std::fs;
    use std::path::{Path, PathBuf};

    fn root() -> &'static Path {
        Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/../../.."))
    }

    fn read(page: impl AsRef<Path>) -> String {
        let text = fs::read_to_string(root().join(page)).unwrap();
        text.replace("\r\n", "\n")
    }

    fn all_pages() -> Vec<PathBuf> {
        let docs = fs::read_dir(root().join("docs")).unwrap();
        let docs = docs.map(|entry| Path::new("docs").join(entry.unwrap().file_name()));
        let docs = docs.filter(|path| path.extension().is_some_and(|end| end == "md"));
        docs.chain(["README.md".into()]).collect()
    }

    #[test]
    fn the_readme_shows_this_crates_build_script() {
        assert!(read("README.md").contains(&read("tests/crates/manual/build.rs")));
    }

    #[test]
    fn every_page_with_rust_is_run() {
        for page in all_pages() {
            let listed = super::PAGES.iter().any(|path| page == Path::new(path));
            assert_eq!(read(&page).contains("```rust"), listed, "{page:?}");
        }
    }

    #[test]
    fn links_lead_somewhere() {
        for page in all_pages() {
            let text = read(&page);
            let links = text.split("](").skip(1);
            let links = links.map(|rest| rest.split(')').next().unwrap());
            for link in links.filter(|link| !link.contains("://")) {
                let (file, heading) = link.split_once('#').unwrap_or((link, ""));
                let target = match file {
                    "" => page.clone(),
                    _ => page.with_file_name(file),
                };
                assert!(root().join(&target).exists(), "{page:?}: {link}");
                let anchor = |line: &str| {
                    let title = line.trim_start_matches('#').trim().to_lowercase();
                    let kept = |c: char| c.is_alphanumeric() || " -_".contains(c);
                    title.replace(|c| !kept(c), "").replace(' ', "-")
                };
                let is_heading = |line: &str| line.starts_with('#') && anchor(line) == heading;
                assert!(
                    heading.is_empty() || read(&target).lines().any(is_heading),
                    "{page:?}: {link}"
                );
            }
        }
    }
}
