//! The controllers, tested through their pins. Tests are written in the sequence language, with
//! `|` between statements, and every expected value is a datasheet's.

mod backpack;
mod bench_note;
mod breaches;
mod character;
mod character_glass;
mod character_interface;
mod driver;
mod ks0108;
mod limits;
mod mistakes;
mod oled;
mod oled_buses;
mod quick_paths;
mod ra6963;
mod runs;
mod settings;
mod time_travel;
