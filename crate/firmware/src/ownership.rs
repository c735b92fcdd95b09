//! Whose a source file is, as far as its path tells.

/// Folders that hold a board's core, its bus drivers or a compiler's own code.
const PLATFORM: [&str; 12] = [
    "/cores/",
    "/variants/",
    "/libraries/wire/",
    "/libraries/spi/",
    "/avr/include/",
    "/gcc/",
    "/libgcc/",
    "/avr-libc",
    "/usr/include/",
    "/usr/lib/",
    "/rustc/",
    "/rustlib/",
];
/// Folders that hold libraries, wherever they are.
const LIBRARIES: [&str; 6] =
    ["/libraries/", "/libdeps/", "/.platformio/", "/.cargo/", "/node_modules/", "/vendor/"];
/// Folders that hold libraries when they are inside a project.
const BUNDLED: [&str; 3] = ["/lib/", "/libs/", "/third_party/"];

/// Whose code a file holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Owner {
    User,
    /// A library, which may be a display's driver.
    Library,
    /// What moves pins for anybody: `digitalWrite`, Wire, SPI, avr-libc.
    Platform,
}

/// `sketch` is the path of the file that has `setup` or `main`.
pub(crate) fn owner(path: &str, sketch: &str) -> Owner {
    if path == sketch {
        return Owner::User;
    }
    let (path, sketch) = (format!("/{path}").to_lowercase(), format!("/{sketch}").to_lowercase());
    let folder = sketch.rsplit_once('/').map_or("", |(folder, _)| folder);
    // PlatformIO and Cargo keep a project's files in `src`, and beside it.
    let project = folder.strip_suffix("/src").unwrap_or(folder);
    // A library's own examples lie among the libraries, so only the way from the project counts.
    let within = path.strip_prefix(project).filter(|rest| rest.starts_with('/'));
    let has = |folders: &[&str]| folders.iter().any(|name| within.unwrap_or(&path).contains(name));
    match within {
        _ if has(&PLATFORM) => Owner::Platform,
        Some(_) if !has(&LIBRARIES) && !has(&BUNDLED) => Owner::User,
        // The Arduino IDE compiles copies of a sketch's files.
        None if path.ends_with(".ino") || (path.contains("/sketch/") && !has(&LIBRARIES)) => {
            Owner::User
        }
        _ => Owner::Library,
    }
}

/// Whether `path` can be the user's, when nothing is known of where the project is.
pub(crate) fn is_platform(path: &str) -> bool {
    let path = format!("/{path}").to_lowercase();
    PLATFORM.iter().any(|folder| path.contains(folder))
}

#[cfg(test)]
mod tests {
    use super::{Owner::*, owner};

    #[test]
    fn a_path_tells_whose_a_file_is() {
        let ide = "C:/Users/me/Documents/Arduino/menu/menu.ino";
        let platformio = "/home/me/clock/src/main.cpp";
        let example = "/home/me/Arduino/libraries/Lcd/examples/Hello/Hello.ino";
        for (sketch, path, expected) in [
            (ide, "C:/Users/me/Documents/Arduino/menu/keys.cpp", User),
            (ide, "C:/Users/me/AppData/Local/Temp/arduino/sketches/4F/sketch/keys.h", User),
            (ide, "C:/Users/me/Documents/Arduino/libraries/Lcd/src/Lcd.cpp", Library),
            (
                ide,
                "C:/Arduino15/packages/arduino/hardware/avr/1.8.6/cores/arduino/wiring.c",
                Platform,
            ),
            (
                ide,
                "C:/Arduino15/packages/arduino/hardware/avr/1.8.6/libraries/Wire/src/Wire.cpp",
                Platform,
            ),
            (platformio, "/home/me/clock/include/pins.h", User),
            (platformio, "/home/me/clock/lib/Lcd/Lcd.cpp", Library),
            (platformio, "/home/me/clock/.pio/libdeps/uno/Lcd/Lcd.cpp", Library),
            (platformio, "/home/me/clock-two/lcd.c", Library),
            (example, "/home/me/Arduino/libraries/Lcd/examples/Hello/more.h", User),
            (example, "/home/me/Arduino/libraries/Lcd/src/Lcd.cpp", Library),
            ("main.c", "lcd.c", User),
            ("main.c", "/usr/lib/avr/include/util/delay.h", Platform),
        ] {
            assert_eq!(owner(path, sketch), expected, "{path}");
        }
    }
}
