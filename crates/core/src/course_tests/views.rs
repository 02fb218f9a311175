//! The pictures that only some semantics have.

use petitpas_languages::pictures::{Content, Memory, Origin};
use petitpas_view::{Fate, Sampling};

use super::{run, style};

/// `names@address=content`, with `->` before the target's address and `!` on the cell just written.
fn picture(memory: &Memory) -> String {
    let cells = memory.cells.iter().map(|cell| {
        let arrow = cell.target.map(|target| format!("->{}", memory.cells[target].address));
        let write = cell.overwritten.as_ref().map(|before| format!("!{before}"));
        let (names, extra) = (cell.names.join(","), arrow.into_iter().chain(write).collect::<String>());
        format!("{names}@{}={}{extra}", cell.address, cell.content)
    });
    cells.collect::<Vec<_>>().join(" ")
}

#[test]
fn the_memory_shows_names_arrows_and_the_cell_just_written() {
    let (program, state) = ("p := &x; p <- *p + 1", "x=1");
    let small = run("imp-pointers-small", program, state);
    let at = |position| picture(&small.memory(position, &style()).unwrap());
    assert_eq!(at(0), "@0=0 p@100=0->0 x@200=1");
    assert_eq!(at(1), "p@100=200->200!0 x@200=1");
    assert_eq!(at(2), "p@100=200->200 x@200=1");
    assert_eq!(at(3), "p@100=200->200 x@200=2!1");
    let big = run("imp-pointers-big", program, state);
    assert_eq!(picture(&big.memory(big.last_position() - 1, &style()).unwrap()), at(3));
    assert_eq!(run("imp-ensiie-small", "x := 1", "").memory(1, &style()), None);
}

#[test]
fn a_large_memory_is_drawn_around_its_pointers() {
    let filled = run("imp-pointers-small", "while p < 2000 do (p <- 7; p := p + 1)", "&p=0, p=1000");
    let memory = filled.memory(filled.len(), &style()).unwrap();
    assert_eq!((picture(&memory), memory.hidden), ("p@0=2000->2000 @1999=7 @2000=0".into(), 999));
}

#[test]
fn the_machine_links_each_instruction_to_its_source() {
    let program = "(fun x -> x + 1) 2";
    let call = run("ml-machine", program, "");
    let applied = call.machine(5, &style()).unwrap();
    let listed: Vec<String> =
        applied.code.iter().map(|it| format!("{}{}", ">".repeat(it.depth), it.formula)).collect();
    assert_eq!(
        listed.join(" "),
        "Push Mkclos(…) >Push >Access(0) >Swap >Loadi(1) >Plus >[] Swap Loadi(2) Apply []"
    );
    let source = |line: usize| &program[applied.code[line - 1].source.unwrap().range()];
    assert_eq!([4, 7, 10].map(source), ["x", "x + 1", "2"]);
    assert_eq!((applied.last, applied.next, applied.height), (Some(11), 3, 1));
    assert_eq!(
        (applied.register.content, applied.stack[0].content),
        (Content::Environment, Content::Return(12))
    );
    let swapped = call.machine(3, &style()).unwrap();
    assert_eq!((swapped.register.origin, swapped.stack[0].origin), (Origin::Stack, Origin::Register));
    let names: Vec<String> = swapped.names.iter().map(|it| it.body.to_string()).collect();
    assert!(names.contains(&"the code at line 3".to_owned()), "{names:?}");
    assert_eq!(run("ml-cbv", program, "").machine(0, &style()), None);
}

#[test]
fn equations_unfold_into_a_chain() {
    let unfolded = run("imp-denotational", "x := 1; y := x", "");
    let chain = unfolded.unfolding(unfolded.last_position(), &style()).unwrap();
    let lines: Vec<String> = chain.lines.iter().map(|line| line.formula.to_string()).collect();
    assert_eq!(lines, ["⟦x := 1; y := x⟧ρ#0", "⟦y := x⟧(⟦x := 1⟧ρ#0)", "⟦y := x⟧ρ#1", "ρ#2"]);
}

#[test]
fn each_approximation_knows_one_more_turn() {
    let fates = |program: &str, from: i64| {
        let mut sampling = Sampling::default();
        sampling.from = from;
        let table = run("imp-denotational", program, "y=1").approximations(&sampling, &style()).unwrap();
        let fate = |fate: &Fate| match fate {
            Fate::Ends(first, result) => format!("{first}: {result}"),
            Fate::Unknown(known) => format!("unknown, {}", *known > 100),
            other => format!("{other:?}"),
        };
        table.samples.iter().take(4).map(|sample| fate(&sample.fate)).collect::<Vec<_>>()
    };
    assert_eq!(
        fates("while x do (y := y + x; x := x - 1)", -1),
        ["unknown, true", "1: [x ↦ 0, y ↦ 1]", "2: [x ↦ 0, y ↦ 2]", "3: [x ↦ 0, y ↦ 4]"]
    );
    assert_eq!(fates("while x do x := 2 / (x - 1)", 0), ["1: [x ↦ 0]", "Stuck", "Loops", "Stuck"]);
    assert_eq!(run("imp-denotational", "skip", "").approximations(&Sampling::default(), &style()), None);
}
