//! Which rules are credited to a course, and the French terms that we keep to.

use std::fs;

use super::printed;
use crate::{Language, Lesson, Locale, Passage, Semantics};

/// For each semantics, the rules that its course prints, named or not.
const PRINTED: [(&str, &[&str]); 36] = [
    ("imp-continuation", &["3 4 5 6 7 8 9"]),
    ("imp-sos", &[":= skip Seq_fin Seq if1 if2 while while_fin"]),
    ("imp-big", &[":= skip Seq if1 if2 while while_fin"]),
    ("imp-denotational", &[":= skip Seq if1 if2 while while_fin"]),
    ("imp-bertot-big", &["SN1 SN2 SN3 SN4 SN5", BERTOT_EXPRESSIONS]),
    ("imp-bertot-small", &["SOS1 SOS2 SOS3 SOS4 SOS5 SOS6 SOS7", BERTOT_EXPRESSIONS]),
    ("imp-ensiie-big", &["A1 A2 A3 A4 A5 A6", "C1 C2 C3 C4 C5 C6 C7"]),
    ("imp-ensiie-small", &["A1 A2 A3 A4 A5 A6", "AS1 AS4 AS7 AS8", "S1 S2 S3 S4 S5 S6 S7"]),
    // The exam asks what becomes of A2, C2, AS1 and S1 with pointers.
    ("imp-pointers-big", &["A1 A3 A4 A5 A6", "C1 C3 C4 C5 C6 C7"]),
    ("imp-pointers-small", &["A1 A3 A4 A5 A6", "AS4 AS7 AS8", "S2 S3 S4 S5 S6 S7"]),
    ("imp-lyon-big", &["Imp_Skip Imp_Ass Imp_Seq Imp_IfTrue Imp_IfFalse Imp_WhileFalse Imp_WhileTrue"]),
    ("ml-cbv", &["FSv1 FSv2 FSv3 FSv4 FSv5 FSv6"]),
    ("ml-cbv-big", &["F1 F2 Fv3 F4"]),
    // It asks for the rules by name too. Only those whose names have no `v` carry over.
    ("ml-cbn", &[]),
    ("ml-cbn-big", &["F1 F2 F4"]),
    (
        "ml-closures",
        &[
            "Const Ident Fun IfTrue IfFalse Plus EgTrue EgFalse Let Letrec AppF AppFR Pair Fst Snd",
            "IdentErr IfErr PlusErrL PlusErrR EgErrL EgErrR LetErr AppErrL AppFErrR AppFRErrR",
        ],
    ),
    ("ml-machine", &["Loadi Loadb Plus Equal Branch_true Branch_false Push Swap Mkclos Apply Access Return"]),
    (
        "cmm-big",
        &[
            "&VAR &INDEX SET_VAR SET_ARRAY Rd CST STRING MINUS NOT POST_INC POST_DEC PRE_INC PRE_DEC",
            "ADD SUB MUL DIV MOD LT_1 LT_0 LE_1 LE_0 EQ_1 EQ_0 EIF_1 EIF_0 CALL",
            "RETURN RETURN0 CEXPR Seq0 Seq1 SeqRet CBLOCK CIF_1 CIF_2 CWHILE CWHILE_fin",
        ],
    ),
    (
        "while-ns",
        &[
            "ass_ns skip_ns comp_ns if_ns^tt if_ns^ff while_ns^tt while_ns^ff or_ns^1 or_ns^2 block_ns var_ns none_ns",
        ],
    ),
    (
        "while-sos",
        &[
            "ass_sos skip_sos comp_sos^1 comp_sos^2 if_sos^tt if_sos^ff while_sos",
            "or_sos^1 or_sos^2 par_sos^1 par_sos^2 par_sos^3 par_sos^4",
        ],
    ),
    ("while-am", &["PUSH TRUE FALSE FETCH STORE NOOP ADD MULT SUB EQ LE AND NEG BRANCH LOOP"]),
    ("sf-big", &["E_Skip E_Asgn E_Seq E_IfTrue E_IfFalse E_WhileFalse E_WhileTrue"]),
    (
        "sf-small",
        &[
            "AS_Id AS_Plus1 AS_Plus2 AS_Plus AS_Minus1 AS_Minus2 AS_Minus AS_Mult1 AS_Mult2 AS_Mult",
            "BS_Eq1 BS_Eq2 BS_Eq BS_LtEq1 BS_LtEq2 BS_LtEq BS_NotStep BS_NotTrue BS_NotFalse",
            "BS_AndStep BS_AndTrueStep BS_AndFalse BS_AndTrueTrue BS_AndTrueFalse",
            "CS_AsgnStep CS_Asgn CS_SeqStep CS_SeqFinish CS_IfStep CS_IfTrue CS_IfFalse CS_While",
            "CS_Par1 CS_Par2 CS_ParDone",
        ],
    ),
    // The rules are the book's, and their names ours.
    (
        "winskel-big",
        &[
            "num loc sum diff prod true false eq-true eq-false le-true le-false not-true not-false and or",
            "skip assign seq if-true if-false while-false while-true",
        ],
    ),
    ("tapl-arith", &[PIERCE_ARITHMETIC]),
    ("tapl-stlc", &[PIERCE_ARITHMETIC, "E-AppAbs E-App1 E-App2 E-LetV E-Let E-FixBeta E-Fix"]),
    ("tapl-typing", &["T-True T-False T-Zero T-Succ T-Pred T-IsZero T-If T-Var T-Abs T-App T-Let T-Fix"]),
    ("l1-small", &["op+ op>= op1 op2 deref assign1 assign2 seq1 seq2 if1 if2 if3 while"]),
    ("l1-typing", &["int bool op+ op>= if assign deref skip seq while"]),
    ("lambda-normal", &["beta"]),
    ("lambda-full", &["beta"]),
    ("lambda-cbv", &["beta"]),
    ("lambda-cbn", &["beta"]),
    ("lambda-need", &["Lambda Application Variable Let"]),
    ("lambda-cek", &["var app arg call"]),
    ("lambda-krivine", &["App Abs Zero Succ"]),
];

const PIERCE_ARITHMETIC: &str =
    "E-IfTrue E-IfFalse E-If E-Succ E-Pred E-IsZero E-PredZero E-PredSucc E-IszeroZero E-IszeroSucc";

const BERTOT_EXPRESSIONS: &str =
    "Num Var_here Var_further Plus Less_true Less_false Update_here Update_further";

fn sorted(ids: &str) -> Vec<&str> {
    let mut ids: Vec<&str> = ids.split_whitespace().collect();
    ids.sort_unstable();
    ids
}

#[test]
fn the_rules_not_marked_as_ours_are_those_of_the_notes() {
    for semantics in Semantics::all() {
        let id = semantics.id();
        let (_, groups) = PRINTED.iter().find(|(known, _)| *known == id).expect(id);
        assert_eq!(sorted(&printed(id)), sorted(&groups.join(" ")), "{id}");
    }
}

/// The first wrong term in a text, if it has one.
fn wrong_term(text: &str) -> Option<String> {
    let text = format!("_ {} _", text.to_lowercase());
    let words: Vec<&str> =
        text.split(|it: char| !it.is_alphabetic() && it != '_').filter(|word| !word.is_empty()).collect();
    let wrong = words.windows(3).find(|three| match three[1] {
        "paire" | "paires" => true,
        "de" => three[0].starts_with("liste") && three[2] == "continuations",
        "termine" | "terminent" => three[0] != "se",
        word => word.starts_with("inférieur") && three[0] != "strictement" && three[2] != "ou",
    });
    wrong.map(|three| three.join(" "))
}

#[test]
fn wrong_terms_are_told_from_right_ones() {
    for wrong in ["La liste de continuations", "une paire", "est inférieur à", "Il ne termine pas."] {
        assert!(wrong_term(wrong).is_some(), "{wrong}");
    }
    for right in ["un couple", "strictement inférieur à", "inférieur ou égal à", "Il se termine."] {
        assert_eq!(wrong_term(right), None);
    }
}

#[test]
fn no_rule_file_has_a_wrong_french_term() {
    // A sheet has no sentences, so the files themselves are read.
    let root = std::path::Path::new(env!("CARGO_MANIFEST_DIR"));
    let courses = fs::read_dir(root.join("../languages/rules")).unwrap().map(|entry| entry.unwrap().path());
    for folder in courses
        .filter(|path| path.is_dir())
        .chain(["assignments", "theorems"].map(|it| root.join("src/rule_file").join(it)))
    {
        for file in fs::read_dir(folder).unwrap() {
            let path = file.unwrap().path();
            assert_eq!(wrong_term(&fs::read_to_string(&path).unwrap()), None, "{}", path.display());
        }
    }
}

#[test]
fn no_lesson_or_example_has_a_wrong_french_term() {
    let mut texts = Vec::new();
    for lesson in Lesson::all() {
        texts.extend([lesson.title, lesson.summary]);
        for passage in lesson.passages {
            if let Passage::Prose(prose) = passage {
                texts.push(prose);
            }
        }
    }
    for example in Language::all().flat_map(Language::examples) {
        texts.extend([example.title, example.watch]);
    }
    for text in texts {
        assert_eq!(wrong_term(text.get(Locale::Fr)), None);
    }
}
