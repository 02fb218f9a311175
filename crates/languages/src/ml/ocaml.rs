//! What OCaml has and MiniML lacks, each by its name and with a way round it.

use petitpas_engine::text::{Text, quote, text};

macro_rules! features {
    ($($name:ident: $en:literal, $fr:literal, $hint_en:literal, $hint_fr:literal;)*) => {
        #[derive(Clone, Copy, PartialEq, Eq)]
        pub(super) enum Feature {
            $($name),*
        }

        impl Feature {
            /// That MiniML lacks it, given the word or the sign that asked for it, and what to do instead.
            pub fn explain(self, written: &str) -> (Text, Text) {
                let (en, fr, hint) = match self {
                    $(Feature::$name => ($en, $fr, text!($hint_en, $hint_fr))),*
                };
                let found = quote(written);
                (text!("MiniML has no {en}, which is what {found} is for in OCaml.", "MiniML n'a pas {fr} : c'est à cela que sert {found} en OCaml."), hint)
            }
        }
    };
}

features! {
    Arrays: "arrays", "de tableaux",
        "A function from indices to values can stand for one.",
        "Une fonction des indices vers les valeurs peut en tenir lieu.";
    Assignment: "references or assignment", "de références ni d'affectation",
        "Name each new value with `let`, or pass it as an argument. To compare, write `=`.",
        "Nommez chaque nouvelle valeur avec `let`, ou passez-la en argument. Pour comparer, écrivez `=`.";
    Bases: "hexadecimal, octal or binary numbers", "de nombres hexadécimaux, octaux ou binaires",
        "Write it in base ten.",
        "Écrivez-le en base dix.";
    Characters: "characters", "de caractères",
        "Use a string: `\"a\"`.",
        "Utilisez une chaîne : `\"a\"`.";
    Concatenation: "operations on strings", "d'opérations sur les chaînes",
        "To keep two strings together, make a pair.",
        "Pour garder deux chaînes ensemble, formez un couple.";
    Exceptions: "exceptions", "d'exceptions",
        "Return a value that stands for the failure, and test it with `if`.",
        "Renvoyez une valeur qui représente l'échec, et testez-la avec `if`.";
    Floats: "floating-point numbers", "de nombres à virgule flottante",
        "Compute with integers, which are unbounded.",
        "Calculez avec des entiers, qui ne sont pas bornés.";
    Labels: "labelled or optional arguments", "d'arguments étiquetés ou optionnels",
        "Pass every argument, in order.",
        "Passez tous les arguments, dans l'ordre.";
    Library: "standard library", "de bibliothèque standard",
        "Define it first, with `let`.",
        "Définissez-le d'abord, avec `let`.";
    Lists: "lists", "de listes",
        "Nested pairs can stand for one: `(1, (2, ()))`.",
        "Des couples imbriqués peuvent en tenir lieu : `(1, (2, ()))`.";
    Loops: "loops", "de boucles",
        "Write a recursive function, with `let rec`.",
        "Écrivez une fonction récursive, avec `let rec`.";
    Matching: "pattern matching", "de filtrage",
        "Tell cases apart with `if`, and take a pair apart with `let (a, b) = …`.",
        "Distinguez les cas avec `if`, et décomposez un couple avec `let (a, b) = …`.";
    Modules: "modules", "de modules",
        "Define what you need with `let`.",
        "Définissez ce qu'il vous faut avec `let`.";
    Operators: "operators as functions, or of other kinds", "d'opérateurs pris comme fonctions, ni d'autres opérateurs",
        "Write `fun a b -> a + b` for `(+)`, and `f (x)` for `f @@ x`.",
        "Écrivez `fun a b -> a + b` pour `(+)`, et `f (x)` pour `f @@ x`.";
    Printing: "input or output", "d'entrées-sorties",
        "The value of the program is shown: end it with what you want to see.",
        "La valeur du programme est affichée : terminez-le par ce que vous voulez voir.";
    RecordCopies: "copies of a record with `with`", "de copie d'enregistrement par `with`",
        "Write every field of the new record.",
        "Écrivez tous les champs du nouvel enregistrement.";
    Toplevel: "directives", "de directives",
        "Remove this line.",
        "Retirez cette ligne.";
    Types: "type definitions or constructors", "de définitions de types ni de constructeurs",
        "It is untyped, and records need no declaration. A pair of a tag and a value can stand for a constructor.",
        "Il n'est pas typé, et un enregistrement ne se déclare pas. Un couple d'une étiquette et d'une valeur peut tenir lieu de constructeur.";
}

const MODULES: &str = "Array Buffer Bytes Char Float Format Fun Hashtbl Int List Map Option Printf Queue Random Scanf Seq Set Stack Stdlib String Sys";

impl Feature {
    /// What a word is for, if it is one of OCaml's keywords.
    pub fn of_keyword(word: &str) -> Option<Feature> {
        Some(match word {
            "try" | "exception" | "assert" => Feature::Exceptions,
            "for" | "while" | "downto" | "done" => Feature::Loops,
            "type" | "mutable" | "of" => Feature::Types,
            "module" | "open" | "struct" | "sig" | "include" => Feature::Modules,
            "with" => Feature::RecordCopies,
            "land" | "lor" | "lxor" | "lsl" | "lsr" | "asr" => Feature::Operators,
            _ => return None,
        })
    }

    /// The same, or a name from its library.
    pub fn of_word(word: &str) -> Option<Feature> {
        let starts = |prefixes: &[&str]| prefixes.iter().any(|prefix| word.starts_with(prefix));
        Some(match word {
            "ref" | "incr" | "decr" => Feature::Assignment,
            "raise" | "failwith" | "invalid_arg" | "Not_found" | "Failure" | "Exit" => Feature::Exceptions,
            "Some" | "None" | "Ok" | "Error" => Feature::Types,
            "float" | "float_of_int" | "int_of_float" | "sqrt" | "truncate" | "exp" | "log" | "sin"
            | "cos" => Feature::Floats,
            "abs" | "min" | "max" | "succ" | "pred" | "compare" | "ignore" | "max_int" | "min_int" => {
                Feature::Library
            }
            _ if starts(&["print_", "prerr_", "read_"]) || word == "printf" => Feature::Printing,
            _ if starts(&["string_of_", "int_of_", "char_of_"]) => Feature::Library,
            _ if MODULES.split(' ').any(|module| module == word) => Feature::Modules,
            _ => return Feature::of_keyword(word),
        })
    }
}
