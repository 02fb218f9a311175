//! The items of `petitpas_core::limits`.

use petitpas_core::limits::*;

const _: usize = EXPORT_BYTES;
const _: u64 = INTEGER_BITS;
const _: usize = MEMORY_BYTES;
const _: usize = NESTING;
const _: usize = OUTPUT_BYTES;
const _: u32 = PRINTED_NODES;
const _: usize = PROGRAM_BYTES;
const _: u64 = RULES_PER_STEP;
const _: usize = SEARCH_STATES;
const _: u64 = SEARCH_WORK;
const _: usize = STEPS;
const _: usize = TYPESET_CHARACTERS;
const _: usize = TYPESET_ROWS;
const _: u64 = WORK_PER_STEP;
