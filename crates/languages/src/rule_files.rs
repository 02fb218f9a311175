//! The files of the `rules` folder, which has one folder for each course or book, and one for what they share.

macro_rules! files {
    ($($name:literal,)*) => {
        &[$(($name, include_str!(concat!("../rules/", $name, ".rules")))),*]
    };
}

/// Each file's name, as `include` gives it, and its text.
pub const RULE_FILES: &[(&str, &str)] = files![
    "bertot/imp",
    "bertot/imp-big",
    "bertot/imp-small",
    "bertot/imp-steps",
    "cachan/cmm-arithmetic",
    "cachan/cmm-big",
    "cachan/cmm-calls",
    "cachan/cmm-commands",
    "cachan/cmm-expressions",
    "cachan/cmm-given",
    "cachan/cmm-syntax",
    "cachan/imp",
    "cachan/imp-big",
    "cachan/imp-continuation",
    "cachan/imp-denotational",
    "cachan/imp-sos",
    "common/imp",
    "common/imp-operations",
    "common/ml",
    "common/ml-values",
    "common/operators",
    "ensiie/imp-big",
    "ensiie/imp-commands",
    "ensiie/imp-expressions",
    "ensiie/imp-small",
    "ensiie/imp-steps",
    "ensiie/imp-store",
    "ensiie/ml-big",
    "ensiie/ml-by-name",
    "ensiie/ml-by-value",
    "ensiie/ml-cbn",
    "ensiie/ml-cbn-big",
    "ensiie/ml-cbv",
    "ensiie/ml-cbv-big",
    "ensiie/ml-small",
    "ensiie/ml-substitution",
    "ensiie/pointers",
    "ensiie/pointers-big",
    "ensiie/pointers-small",
    "ensta/ml-closures",
    "ensta/ml-closures-errors",
    "ensta/ml-closures-rest",
    "ensta/ml-machine",
    "ensta/ml-machine-rest",
    "lyon/imp-big",
];

/// Those that are wholly in the public rule language.
pub const BOOK_FILES: &[(&str, &str)] = files![
    "foundations/imp",
    "lambda/launchbury",
    "lambda/pure",
    "nielson/while",
    "pierce/arith",
    "pierce/stlc",
    "sewell/l1",
    "winskel/imp",
];
