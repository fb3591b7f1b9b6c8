//! Interned names: each is stored once, and compared as a number.

use std::borrow::Cow;

use rustc_hash::FxHashMap;
use unicode_normalization::UnicodeNormalization;

use crate::handle::handle;

handle! {
    /// A name. Spellings that are equal in Unicode's normal form C are one name.
    NameId
}

/// Finds the handle of a name.
#[derive(Default)]
pub(crate) struct Interner<'s>(FxHashMap<Cow<'s, str>, NameId>);

impl<'s> Interner<'s> {
    /// A name that is new is added to `names`, which the handles index.
    #[inline]
    pub(crate) fn intern(&mut self, spelling: &'s str, names: &mut Vec<Box<str>>) -> NameId {
        self.0.get(spelling).copied().unwrap_or_else(|| self.intern_normal_form(spelling, names))
    }

    #[cold]
    fn intern_normal_form(&mut self, spelling: &'s str, names: &mut Vec<Box<str>>) -> NameId {
        let normal = if spelling.is_ascii() { Cow::Borrowed(spelling) } else { spelling.nfc().collect() };
        *self.0.entry(normal).or_insert_with_key(|normal| {
            names.push(normal.as_ref().into());
            NameId::new(names.len() - 1)
        })
    }
}
