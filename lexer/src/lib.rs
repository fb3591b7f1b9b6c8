//! Bytes to text to tokens for the calculator language.
