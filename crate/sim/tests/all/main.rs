//! The controllers, tested through their pins. Tests are written in the sequence language, with
//! `|` between statements, and every expected value is a datasheet's.

mod advice;
mod backpack;
mod bench_note;
mod breaches;
mod character;
mod character_glass;
mod character_interface;
mod decoders;
mod driver;
mod false_alarms;
mod ks0108;
mod limits;
mod mistakes;
mod more_chips;
mod more_oleds;
mod oled;
mod oled_buses;
mod oled_later_parts;
mod quick_paths;
mod ra6963;
mod registers;
mod runs;
mod serial_decoders;
mod settings;
mod time_travel;
