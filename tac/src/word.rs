//! Values at run time.

use calc_sdd::Type;

/// The 64 bits of an `int` or of a `real`. The code knows which, so the value need not.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub struct Word(pub u64);

impl Word {
    #[inline]
    pub fn int(self) -> i64 {
        self.0.cast_signed()
    }

    #[inline]
    pub fn real(self) -> f64 {
        f64::from_bits(self.0)
    }

    /// The value as `write` prints it.
    pub fn show(self, ty: Type) -> String {
        match ty {
            Type::Int => self.int().to_string(),
            Type::Real => format!("{:?}", self.real()),
        }
    }
}

impl From<i64> for Word {
    #[inline]
    fn from(value: i64) -> Word {
        Word(value.cast_unsigned())
    }
}

impl From<f64> for Word {
    #[inline]
    fn from(value: f64) -> Word {
        Word(value.to_bits())
    }
}

impl From<bool> for Word {
    #[inline]
    fn from(truth: bool) -> Word {
        Word(truth.into())
    }
}
