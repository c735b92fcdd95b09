//! What the rest of the repository, and programs outside it, rely on.

mod one_list;
mod released;
