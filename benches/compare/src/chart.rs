//! Draws times as an SVG bar chart, with the same rows in each of its panels.

use std::fmt::Write;

use anyhow::Result;

use crate::contenders::{Contender, Side};

const LABELS: usize = 290;
const PANEL: usize = 215;
const LONGEST_BAR: f64 = 165.0;
const TOP: usize = 88;
const ROW: usize = 24;

pub struct Chart<'a> {
    pub subtitle: String,
    pub headings: Vec<&'a str>,
    /// Whether a bar's length means the same in every panel.
    pub one_scale: bool,
    /// Each contender, with its nanoseconds per lookup in each panel.
    pub rows: Vec<(&'a Contender, Vec<f64>)>,
}

impl Chart<'_> {
    pub fn draw(mut self) -> Result<String> {
        self.rows.sort_by(|(_, a), (_, b)| a[0].total_cmp(&b[0]));
        let width = LABELS + PANEL * self.headings.len().max(2);
        let height = TOP + ROW * self.rows.len() + 12;
        let title = "Nanoseconds a lookup: shorter is faster";
        // The chart brings its own background, so that it reads on light and dark pages alike.
        let mut svg = format!(
            r##"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" role="img" font-family="Helvetica, Arial, sans-serif" font-size="13" fill="#1f2328">
<title>{title}</title>
<rect x="0.5" y="0.5" width="{}" height="{}" rx="8" fill="#ffffff" stroke="#d0d7de"/>
<text x="16" y="28" font-size="16" font-weight="bold">{title}</text>
<text x="16" y="48" fill="#57606a">{}</text>
"##,
            width - 1,
            height - 1,
            self.subtitle
        );
        for (panel, heading) in self.headings.iter().enumerate() {
            let (x, y) = (LABELS + PANEL * panel, TOP - 10);
            writeln!(
                svg,
                r#"<text x="{x}" y="{y}" font-weight="bold">{heading}</text>"#
            )?;
        }
        for (line, (contender, times)) in self.rows.iter().enumerate() {
            let (prefix, colour, weight) = match contender.side {
                Side::Ours => ("phf-fks ", "#0969da", "bold"),
                Side::Peer => ("", "#8c959f", "normal"),
                Side::Floor => ("", "#d0d7de", "normal"),
            };
            let label = contender.label.replace('`', "");
            let label = label.replace('&', "&amp;").replace('<', "&lt;");
            let (top, baseline) = (TOP + ROW * line, TOP + ROW * line + 13);
            writeln!(svg, r#"<g font-weight="{weight}">"#)?;
            writeln!(
                svg,
                r#"<text x="{}" y="{baseline}" text-anchor="end">{prefix}{label}</text>"#,
                LABELS - 10
            )?;
            for (panel, nanos) in times.iter().enumerate() {
                let x = LABELS + PANEL * panel;
                let length = LONGEST_BAR * nanos / self.longest_time(panel);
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

    fn longest_time(&self, panel: usize) -> f64 {
        let times = self
            .rows
            .iter()
            .flat_map(|(_, times)| match self.one_scale {
                true => &times[..],
                false => &times[panel..=panel],
            });
        times.copied().fold(0.0, f64::max)
    }
}
