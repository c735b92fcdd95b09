//! What is done to a script's tokens before they are parsed.

use proc_macro2::TokenStream;

use super::depth::Depth;
use super::{Lowered, Lowering};

impl Lowering<'_> {
    pub(super) fn preprocess(&mut self, tokens: TokenStream) -> Lowered<TokenStream> {
        self.check_depth(tokens.clone(), Depth::default())?;
        self.check_attributes(tokens.clone())?;
        Ok(tokens)
    }
}
