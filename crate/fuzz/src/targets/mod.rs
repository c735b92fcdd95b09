pub mod adapter;
pub mod capture;
pub mod exercise;
pub mod firmware;
pub mod link;
pub mod pins;
pub mod processor;
pub mod source;
