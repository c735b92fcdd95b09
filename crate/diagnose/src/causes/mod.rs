//! Causes.

pub(crate) fn is_miswired(_: &crate::run::Run) -> bool {
    false
}
