//! Causes and wirings, on runs whose faults are known because the tests put them there.

mod causes;
mod clocks;
mod identify;
mod injected;
mod sound_runs;
mod support;
