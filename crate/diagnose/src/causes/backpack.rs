//! Bytes that were meant for an I2C backpack with another wiring.

use super::{Case, Cause, Mended};
use crate::identify::backpack;
use busyflag_chips::Kind;

/// What another wiring must gain, in bits.
const LEAST_GAIN: f32 = 16.0;

pub(super) fn other_wiring(case: &Case) -> Option<Cause> {
    let (own, trace) = (case.run.config, case.trial.bench.trace());
    if !own.has_backpack() {
        return None;
    }
    let transfers = trace.transfers().map(|index| trace.transfer(index));
    let writes = transfers.filter(|transfer| transfer.kind == Kind::PortWrite);
    let first = writes.clone().next()?.end;
    let mut other = own;
    other.backpack = backpack::wiring(&own, writes.map(|write| (write.end, write.byte)))?;
    if other == own {
        return None;
    }
    let trial = case.run.on(&other).forgiving_trial();
    let gain = trial.sense() - case.sense;
    if gain < LEAST_GAIN || trial.trouble() > case.trial.trouble() || trial.bench.frame().is_blank()
    {
        return None;
    }
    let [meant, wired] =
        [other, own].map(|config| config.backpack.signals().join(", ").to_uppercase());
    let setting = other.backpack.to_string();
    let message = format!(
        "These bytes fit another backpack's pin mapping, with P0 to P7 wired as {meant}; this one has {wired}. \
         Give the driver this backpack's mapping, or if yours is the other kind, set `backpack {setting}`."
    );
    let settings = vec![("backpack", setting)];
    let mended = Some(Mended { settings, ..Mended::new("with that backpack", trial) });
    Some(Cause { gain, mended, time: first, bends_timing: true, ..Cause::wiring(case, message) })
}
