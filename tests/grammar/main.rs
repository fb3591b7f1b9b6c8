//! `calc grammar`, as a user runs it.

mod counts;
