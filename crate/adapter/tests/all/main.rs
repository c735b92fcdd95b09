//! The host's side against scripted devices. `www/adapter-tests/` has the real firmwares.

mod device;
mod firmata;
mod flashing;
mod identify;
mod nonsense;
mod wiring;
