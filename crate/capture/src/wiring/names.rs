//! The names that people give a display's pins, and how to see through their decorations.

use busyflag_chips::AnyPin;

/// Words that say whose pin it is, or which way it points, but not which pin.
const NOISE: [&str; 23] = [
    "lcd", "glcd", "oled", "disp", "display", "spi", "i2c", "iic", "twi", "pin", "pad", "i", "o",
    "io", "in", "out", "oe", "n", "b", "l", "bar", "reg", "sig",
];
const GLUED_PREFIXES: [&str; 4] = ["glcd", "lcd", "oled", "disp"];
const DATA_STEMS: [&str; 8] = ["db", "d", "data", "dat", "dq", "bus", "databus", "dbus"];

/// The usual names of a control pin in lower case and without punctuation, the likeliest first.
fn control_names(pin: AnyPin) -> &'static [&'static str] {
    use AnyPin::*;
    match pin {
        RS | DI | CD | DC => &["rs", "dc", "cd", "a0", "di", "regsel", "registerselect"],
        RW => &["rw", "rnw", "readwrite", "wr"],
        E => &["e", "en", "enable", "ena", "e1", "en1", "strobe", "erd", "rd"],
        WR => &["wr", "we", "write", "wrx", "rw"],
        RD => &["rd", "re", "read", "rdx", "erd", "e"],
        CS | CE => {
            &["cs", "ce", "ss", "csx", "chipselect", "chipenable", "sel", "enable", "cs0", "cs1"]
        }
        CS1 => &["cs1", "csa", "csl", "ce1", "csel1"],
        CS2 => &["cs2", "csb", "csr", "ce2", "csel2"],
        CS3 => &["cs3", "csc", "ce3", "csel3"],
        E2 => &["e2", "en2", "enable2", "ena2"],
        FS => &["fs", "fs1", "fontselect"],
        RST | RESET | RES => &["res", "rst", "reset", "resx"],
        SCLK => &["sclk", "sck", "clk", "clock", "scl", "d0"],
        SDIN => {
            &["sdin", "mosi", "din", "sdi", "copi", "pico", "si", "sda", "sdo", "data", "dat", "d1"]
        }
        SCL => &["scl", "sck", "sclk", "clk", "clock", "d0"],
        SDA => &["sda", "sdin", "data", "dat", "d1"],
        VDD => &["vdd"],
        VCC => &["vcc", "vpp"],
        _ => &[],
    }
}

/// The bit of the parallel bus that a pin is, if it is one.
pub(super) fn data_bit(pin: AnyPin) -> Option<usize> {
    control_names(pin).is_empty().then(|| pin.line().index())
}

/// The names of bit `bit` of a data bus.
pub(super) fn data_names(bit: usize) -> Vec<String> {
    DATA_STEMS.map(|stem| format!("{stem}{bit}")).into()
}

/// The names of a pin, its own first.
pub(super) fn names(pin: AnyPin) -> Vec<String> {
    let usual = control_names(pin).iter().map(|&name| name.to_owned());
    let mut names = data_bit(pin).map_or_else(|| usual.collect(), data_names);
    names.insert(0, pin.name().to_ascii_lowercase());
    names
}

/// The ways to read a channel's name, each with its rank: the lower, the more literal.
pub(super) fn readings(name: &str) -> Vec<(usize, String)> {
    let name = name.to_lowercase();
    let words: Vec<&str> =
        name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    let plain: String = words.iter().copied().filter(|word| !NOISE.contains(word)).collect();
    let plain =
        GLUED_PREFIXES.iter().find_map(|prefix| plain.strip_prefix(prefix)).unwrap_or(&plain);

    let mut readings = vec![(0, words.concat()), (1, plain.to_owned())];
    let unbarred = [plain.strip_prefix('n'), plain.strip_suffix(['n', 'b'])];
    readings.extend(unbarred.into_iter().flatten().map(|name| (2, name.to_owned())));

    // A label within a longer name: `PB3_RS`, `D2 (EN)`, `panel_db[4]`.
    let is_index = |word: &str| word.bytes().all(|byte| byte.is_ascii_digit());
    for (at, word) in words.iter().enumerate() {
        let index = words.get(at + 1).copied().filter(|next| is_index(next));
        let rank = if at + 1 + usize::from(index.is_some()) == words.len() { 3 } else { 4 };
        readings.push((rank, [word, index.unwrap_or("")].concat()));
    }
    readings
}
