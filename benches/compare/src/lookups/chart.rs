//! Draws the string sets' means as an SVG bar chart, one panel a caller.

use std::fmt::Write;

use anyhow::{Result, ensure};

use super::library::Caller;
use super::results::{Results, Row};
use crate::contenders::Side;
use crate::keys::Kind;
use crate::queries::Workload;

const LABELS: usize = 290;
const PANEL: usize = 215;
const LONGEST_BAR: f64 = 165.0;
const TOP: usize = 88;
const ROW: usize = 24;

pub fn draw(results: &Results) -> Result<String> {
    let sets = results.of_kind(Kind::Strings);
    ensure!(!sets.is_empty(), "the chart needs a string set");
    let time = |row: &Row, caller| row.mean(caller, &Workload::ALL);
    let mut rows = Row::all(&sets);
    rows.sort_by(|a, b| time(a, results.callers[0]).total_cmp(&time(b, results.callers[0])));
    let times = rows
        .iter()
        .flat_map(|row| results.callers.iter().map(|&caller| time(row, caller)));
    let scale = LONGEST_BAR / times.fold(0.0, f64::max);

    let width = LABELS + PANEL * results.callers.len().max(2);
    let height = TOP + ROW * rows.len() + 12;
    let title = "Nanoseconds a lookup: shorter is faster";
    // The chart brings its own background, so that it reads on light and dark pages alike.
    let mut svg = format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" role="img" font-family="Helvetica, Arial, sans-serif" font-size="13" fill="#1f2328">
<title>{title}</title>
<rect x="0.5" y="0.5" width="{}" height="{}" rx="8" fill="#ffffff" stroke="#d0d7de"/>
<text x="16" y="28" font-size="16" font-weight="bold">{title}</text>
<text x="16" y="48" fill="#57606a">Geometric mean over {} string sets, with all, half and none of the queries found</text>
"##,
        width - 1,
        height - 1,
        sets.len()
    );
    for (panel, &caller) in results.callers.iter().enumerate() {
        let heading = match caller {
            Caller::Sum => "Summing the results",
            Caller::Branch => "Branching on each",
            Caller::Chain => "Waiting for the last",
        };
        let (x, y) = (LABELS + PANEL * panel, TOP - 10);
        writeln!(
            svg,
            r#"<text x="{x}" y="{y}" font-weight="bold">{heading}</text>"#
        )?;
    }
    for (line, row) in rows.iter().enumerate() {
        let (prefix, colour, weight) = match row.contender.side {
            Side::Ours => ("phf-fks ", "#0969da", "bold"),
            Side::Peer => ("", "#8c959f", "normal"),
            Side::Floor => ("", "#d0d7de", "normal"),
        };
        let label = row
            .contender
            .label
            .replace('`', "")
            .replace('&', "&amp;")
            .replace('<', "&lt;");
        let (top, baseline) = (TOP + ROW * line, TOP + ROW * line + 13);
        writeln!(svg, r#"<g font-weight="{weight}">"#)?;
        writeln!(
            svg,
            r#"<text x="{}" y="{baseline}" text-anchor="end">{prefix}{label}</text>"#,
            LABELS - 10
        )?;
        for (panel, &caller) in results.callers.iter().enumerate() {
            let (x, nanos) = (LABELS + PANEL * panel, time(row, caller));
            let length = nanos * scale;
            writeln!(
                svg,
                r#"<rect x="{x}" y="{top}" width="{length:.1}" height="17" fill="{colour}"/>"#
            )?;
            writeln!(
                svg,
                r#"<text x="{:.1}" y="{baseline}">{nanos:.1}</text>"#,
                x as f64 + length + 5.0
            )?;
        }
        svg += "</g>\n";
    }
    Ok(svg + "</svg>\n")
}
