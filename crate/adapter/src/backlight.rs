//! The resistor for a backlight on 5 V.

use busyflag_chips::Config;
use busyflag_chips::catalogue::Look;

/// Gives even a single red LED less than 15 mA.
const SAFE_OHMS: f32 = 220.0;
const E12: [f32; 12] = [1.0, 1.2, 1.5, 1.8, 2.2, 2.7, 3.3, 3.9, 4.7, 5.6, 6.8, 8.2];

/// Its value in ohms, unless there is no LED to light, and a note for the wiring guide.
pub(crate) fn resistor(config: &Config) -> (Option<f32>, &'static str) {
    match config.look {
        Look::Lcd { backlight, .. } if backlight.colour.is_none() || backlight.foil => {
            (None, "This part has no LED backlight")
        }
        _ => match rated_ohms(config) {
            Some(ohms) => (
                Some(ohms),
                "Backlight +. A ½ W resistor of this value keeps it within its rated current",
            ),
            None => (
                Some(SAFE_OHMS),
                "Backlight +. Its rating is unknown, so this is a safe, dim value; its own datasheet may allow less",
            ),
        },
    }
}

/// The next standard value that keeps to the typical current at the lowest forward voltage.
fn rated_ohms(config: &Config) -> Option<f32> {
    // As `4.2 V (4.0 to 4.4), 220 mA`.
    let rating = config.ratings().find(|rating| rating.name == "Backlight")?.value;
    let volts: f32 = rating.split_once(" V (")?.1.split_once(' ')?.0.parse().ok()?;
    let milliamps: f32 = rating.split_once(" mA")?.0.rsplit_once(' ')?.1.parse().ok()?;
    let least = (5.0 - volts) / milliamps * 1_000.0;
    let values = [1.0, 10.0, 100.0].into_iter().flat_map(|decade| E12.map(|step| step * decade));
    values.map(|ohms| (ohms * 10.0).round() / 10.0).find(|&ohms| ohms >= least)
}
