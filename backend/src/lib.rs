//! The run time, interpreter and Cranelift JIT of the calculator language.
