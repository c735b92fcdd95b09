//! One run of an answer that is a firmware.

use super::trial::{KEPT_EDGES, Outcome};
use crate::Exercise;
use busyflag_chips::{Kind, Nanos};
use busyflag_firmware::{Bundle, Error, Firmware, Run, Search, Setup};
use busyflag_script::settings;
use busyflag_sim::{Host, Stop};

/// A firmware never ends, so it is judged by what it shows after [`Run::DEFAULT_DURATION`].
pub(super) struct FirmwareTrial {
    firmware: Firmware,
    setup: Setup,
    search: Search,
    run: Option<Run>,
    worst_corner: bool,
}

impl FirmwareTrial {
    /// The module's settings are the starter's. The wires, the held pins and the clock are the answer's.
    pub fn new(exercise: &Exercise, answer: &str, worst_corner: bool) -> Result<Self, String> {
        if !exercise.allows_firmware {
            return Err("This exercise takes code, and the answer is a firmware.".to_owned());
        }
        let module = exercise.config().map_err(|error| error.message)?.model.name;
        let own = settings(&exercise.starter, exercise.language).into_iter();
        let settings = [("module".to_owned(), module.to_owned())].into_iter();
        let settings = settings.chain(own.map(|setting| (setting.key, setting.value))).collect();
        let load = || {
            let bundle = Bundle::read("The answer", answer.as_bytes())?;
            let (firmware, setup) =
                (Firmware::load(&bundle.program)?, Setup { settings, ..bundle.setup });
            let search = Search::new(&firmware, &setup)?;
            Ok(Self { firmware, setup, search, run: None, worst_corner })
        };
        load().map_err(|error: Error| error.to_string())
    }

    /// `None` if `fuel` ran out first.
    pub fn run(&mut self, fuel: &mut u64) -> Option<Result<Outcome, String>> {
        let Some(run) = &mut self.run else {
            return self.search(std::mem::take(fuel)).err().map(|error| Err(error.to_string()));
        };
        (run.run(Nanos::NEVER, fuel) == Stop::Finished).then(|| {
            let (mut report, trace) = (run.report(), run.bench().trace());
            let mut transfers = trace.transfers().rev().map(|index| trace.transfer(index));
            let last_write = transfers.find(|transfer| {
                matches!(transfer.kind, Kind::Command | Kind::Operand | Kind::Data)
            });
            report.elapsed_ns = last_write.map_or(report.elapsed_ns, |transfer| transfer.end.0);
            Ok(Outcome { report, frame: run.bench().frame() })
        })
    }

    fn search(&mut self, fuel: u64) -> Result<(), Error> {
        let Some(mut found) = self.search.run(fuel)? else { return Ok(()) };
        if self.worst_corner {
            let config = &mut found.wiring.config;
            config.corner = busyflag_chips::Corner::Worst;
            if self.setup.settings.iter().all(|(key, _)| key != "clock") {
                config.clock = config.controller.slowest_clock();
            }
        }
        let run = self.run.insert(Run::new(&self.firmware, &found.wiring, &self.setup)?);
        run.bench_mut().set_deadline(Run::DEFAULT_DURATION);
        run.bench_mut().keep_edges(KEPT_EDGES);
        Ok(())
    }
}
