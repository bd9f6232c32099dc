//! `phf man`: one manual page for all the commands.

use std::collections::HashSet;
use std::io;

use clap::Command;
use clap_mangen::Man;
use clap_mangen::roff::{Roff, roman};

use crate::gperf;

/// The page of `phf`, in roff.
pub fn page(mut phf: Command) -> io::Result<String> {
    phf = phf.disable_help_subcommand(true);
    phf.build();
    let (top, mut page) = (Man::new(phf.clone()), Vec::new());
    top.render_title(&mut page)?;
    top.render_name_section(&mut page)?;
    top.render_synopsis_section(&mut page)?;
    top.render_description_section(&mut page)?;
    let mut page = String::from_utf8_lossy(&page).into_owned() + &examples(&phf);

    let mut described = HashSet::new();
    for command in phf.get_subcommands() {
        let title = format!("PHF {}", command.get_name().to_uppercase());
        page += &Roff::new().control("SH", [&*title]).to_roff();
        if command.get_name() == "gperf" {
            page += &verbatim(&gperf::help());
            continue;
        }
        let mut sections = Vec::new();
        Man::new(command.clone()).render_description_section(&mut sections)?;
        Man::new(command.clone()).render_synopsis_section(&mut sections)?;
        // The options that have a heading are shared by several commands. Describe each once.
        let own = command.clone().mut_args(|option| {
            let is_shared = option.get_help_heading().is_some();
            let is_described = is_shared && !described.insert(option.get_id().clone());
            option.hide(is_described)
        });
        Man::new(own).render_options_section(&mut sections)?;
        page += &String::from_utf8_lossy(&sections).replace("\n.SH ", "\n.SS ");
        if command.get_name() != "gen" && command.get_arguments().any(|it| it.get_id() == "key") {
            page += &verbatim("It also takes the options of phf gen that read the file.");
        }
        page += &examples(command);
    }
    Ok(page)
}

fn examples(command: &Command) -> String {
    (command.get_after_help()).map_or_else(String::new, |text| verbatim(&text.to_string()))
}

/// A paragraph that keeps its line breaks.
fn verbatim(text: &str) -> String {
    let mut roff = Roff::new();
    roff.control("PP", []).control("nf", []);
    for line in text.lines() {
        roff.text([roman(line)]);
    }
    roff.control("fi", []).to_roff()
}
