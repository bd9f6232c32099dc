//! A line on the terminal that says what slow work is going on.

use std::io::{self, IsTerminal, Write};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

/// How long a command runs before any progress is shown.
const DELAY: Duration = Duration::from_secs(1);
const REDRAW: Duration = Duration::from_millis(100);

/// Shows the progress of one command. [`DELAY`] counts from its start, not from that of each step.
pub struct Progress {
    /// `None` when nothing is to be shown.
    start: Option<Instant>,
}

impl Progress {
    pub fn new(quiet: bool) -> Self {
        Self {
            start: (!quiet && io::stderr().is_terminal()).then(Instant::now),
        }
    }

    /// Runs `work`, which must print nothing, and shows `step` meanwhile.
    pub fn during<T>(&self, step: &str, work: impl FnOnce() -> T) -> T {
        let Some(start) = self.start else {
            return work();
        };
        let (working, done) = mpsc::channel::<()>();
        thread::scope(|scope| {
            // If the thread cannot be started, the work runs without a progress line.
            let _ = thread::Builder::new()
                .spawn_scoped(scope, move || show(step, start, &done, &mut io::stderr()));
            let _working = working;
            work()
        })
    }
}

/// Redraws the line until the sender of `done` is dropped, and then erases it.
fn show(
    step: &str,
    start: Instant,
    done: &Receiver<()>,
    terminal: &mut dyn Write,
) -> io::Result<()> {
    let mut shown = 0;
    while done.recv_timeout(REDRAW) == Err(RecvTimeoutError::Timeout) {
        if start.elapsed() >= DELAY {
            let line = format!("{step}... {:.1} s", start.elapsed().as_secs_f32());
            shown = line.len();
            write!(terminal, "\r{line}")?;
        }
    }
    if shown > 0 {
        write!(terminal, "\r{:shown$}\r", "")?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A terminal that ends the work as soon as something is drawn.
    struct Screen {
        text: Vec<u8>,
        working: Option<mpsc::Sender<()>>,
    }

    impl Write for Screen {
        fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
            self.working = None;
            self.text.write(bytes)
        }

        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }

    #[test]
    fn slow_work_is_shown_and_then_erased() {
        let (working, done) = mpsc::channel();
        let mut screen = Screen {
            text: Vec::new(),
            working: Some(working),
        };
        show("reading", Instant::now(), &done, &mut screen).unwrap();
        let text = String::from_utf8(screen.text).unwrap();
        let ["", line, blank, ""] = text.split('\r').collect::<Vec<_>>()[..] else {
            panic!("{text:?}")
        };
        let seconds = line
            .strip_prefix("reading... ")
            .unwrap()
            .strip_suffix(" s")
            .unwrap();
        assert!(seconds.parse::<f32>().unwrap() >= 1.0);
        assert_eq!(blank, " ".repeat(line.len()));
    }

    #[test]
    fn quick_work_shows_nothing() {
        let (_, done) = mpsc::channel();
        let mut screen = Vec::new();
        show("reading", Instant::now(), &done, &mut screen).unwrap();
        assert!(screen.is_empty());
    }
}
