//! Sets, tables, conflicts, transforms and parsers for any context-free grammar.
