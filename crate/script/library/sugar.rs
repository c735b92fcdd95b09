// The names that are in scope all through the library, and by which the compiler finds its parts.

pub use crate::inner::adaptor::*;
pub use crate::inner::array::*;
pub use crate::inner::basics::*;
pub use crate::inner::compare::*;
pub use crate::inner::conversion::*;
pub use crate::inner::format::*;
pub use crate::inner::format_builders::*;
pub use crate::inner::format_values::*;
pub use crate::inner::intrinsics::*;
pub use crate::inner::iterator::*;
pub use crate::inner::operators::*;
pub use crate::inner::option::*;
pub use crate::inner::parse::*;
pub use crate::inner::range::*;
pub use crate::inner::result::*;
pub use crate::inner::slice::*;
pub use crate::inner::slice_iterator::*;
pub use crate::inner::source::*;
pub use crate::inner::text::*;
pub use crate::inner::text_iterator::*;
pub use crate::inner::wrapping::*;
pub use crate::mem::{replace, swap};
