//! Three-address code for the calculator language, and its optimiser.
