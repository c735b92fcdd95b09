//! What the wiring guide advises.

use busyflag_adapter::{Lead, Net, Wiring};
use busyflag_chips::Config;

fn lead(settings: &[(&str, &str)], label: &str) -> Lead {
    let leads = Wiring::new(&Config::resolve(settings).unwrap()).leads;
    leads.into_iter().find(|lead| lead.label == label).unwrap()
}

#[test]
fn a_backlight_gets_the_resistor_of_its_own_part() {
    let resistor = |module| lead(&[("module", module)], "A").resistor.unwrap();
    // (5 − 4.0) V / 220 mA is 4.5 Ω, and (5 − 3.4) V / 96 mA is 16.7 Ω.
    assert_eq!(resistor("wh1604a"), "via 4.7 Ω");
    assert_eq!(resistor("wg128128a"), "via 18 Ω");
    // 4.7 Ω would put some 400 mA through a white LED.
    assert_eq!(resistor("WH1604A-TMI-CT#"), "via 220 Ω");
    assert_eq!(resistor("lcd1602"), "via 220 Ω");
    assert_eq!(lead(&[("module", "WH1604A-NYG-CT#")], "A").net, Net::Open);
}

#[test]
fn supply_switches_and_strobes_are_held_off_while_the_board_starts() {
    let oled = [("module", "weg012864c"), ("power", "manual")];
    let tall = [("module", "lcd4004")];
    for (settings, label) in [(&oled[..], "VDD"), (&oled, "VCC"), (&tall, "E"), (&tall, "E2")] {
        assert_eq!(lead(settings, label).resistor.as_deref(), Some("10 kΩ to GND"), "{label}");
    }
    assert_eq!(lead(&oled, "E/RD").resistor.as_deref(), Some("10 kΩ to VDD"));
}

#[test]
fn a_third_chip_select_has_a_pin_to_itself() {
    let pins = ["CS1", "CS2", "CS3"].map(|label| lead(&[("module", "glcd19264")], label).to);
    assert_eq!(pins, ["A2", "D11", "A4"]);
}
