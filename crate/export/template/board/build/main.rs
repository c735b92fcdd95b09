mod firmware;
mod image;
mod script;
mod target;

fn main() {
    let is_for_emulator = std::env::var_os("CARGO_FEATURE_EMULATOR").is_some();
    if script::wrap()
        && !is_for_emulator
        && let Err(reason) = firmware::build()
    {
        eprintln!("error: {reason}");
        std::process::exit(1);
    }
}
