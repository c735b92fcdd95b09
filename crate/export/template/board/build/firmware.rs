//! Builds `firmware/` for the board, and writes the file that is flashed.

use crate::image::Image;
use crate::target;
use std::path::PathBuf;
use std::process::Command;
use std::time::SystemTime;
use std::{env, fs};

const ELF: &str = "display.elf";

pub fn build() -> Result<(), String> {
    for path in ["busyflag", "firmware/src", "firmware/Cargo.toml", "firmware/.cargo", target::FILE] {
        println!("cargo::rerun-if-changed={path}");
    }
    // So that a failed build leaves no old firmware to be flashed by mistake.
    for path in [target::FILE, ELF] {
        let _ = fs::remove_file(path);
    }
    // Projects that share a target folder look alike to Cargo, which might keep another's script.
    let wrapped = fs::File::options().write(true).open(crate::script::WRAPPED);
    wrapped.and_then(|file| file.set_modified(SystemTime::now())).map_err(|error| error.to_string())?;
    let folder = PathBuf::from(env::var_os("OUT_DIR").unwrap());
    let mut cargo = Command::new(env::var_os("CARGO").unwrap());
    cargo.current_dir("firmware").args(["build", "--release", "--quiet", "--target-dir"]).arg(&folder);
    // These are for the computer's own build.
    cargo.env_remove("CARGO_ENCODED_RUSTFLAGS").env_remove("RUSTFLAGS");
    target::prepare(&mut cargo)?;
    let built = cargo.output().map_err(|error| error.to_string())?;
    let messages = String::from_utf8_lossy(&built.stderr);
    if messages.contains("will not fit in region") || messages.contains("is not within region") {
        return Err("The script does not fit in the board's memory. The usual causes are formatting \
            a float, and arithmetic in `f64`: print whole numbers, and calculate in `f32`."
            .into());
    }
    if !built.status.success() {
        eprint!("{messages}");
        return Err("The firmware was not built, for the reason above.".into());
    }

    let elf = fs::read(folder.join(target::BUILT)).map_err(|error| error.to_string())?;
    let image = Image::from_elf(&elf).ok_or("The linker's output is no 32-bit ELF file.")?;
    let (flash, ram) = (image.bytes.len(), image.variables);
    let size = format!(
        "{flash} of {} bytes of flash, and {ram} of {} bytes of RAM",
        target::FLASH,
        target::RAM
    );
    if flash > target::FLASH || ram + target::LEAST_STACK > target::RAM {
        return Err(format!(
            "The script does not fit: it takes {size}, and needs {} more for its stack. See README.md.",
            target::LEAST_STACK
        ));
    }
    fs::write(ELF, &elf).map_err(|error| error.to_string())?;
    fs::write(target::FILE, target::encode(&image)).map_err(|error| error.to_string())?;
    println!("cargo::warning=Wrote {}: {size}.", target::FILE);
    Ok(())
}
