//! Random programs give what gcc gives. They stay within what C defines and C-- shares: an effect
//! is a command of its own, `&&` and `||` are given truth values, and no division overflows.

use petitpas_core::{Source, WordSize};

use crate::exit;
use crate::gcc::by_gcc;

const PROGRAMS: u64 = 150;
const VARIABLES: [&str; 4] = ["a", "b", "c", "g"];

const PRELUDE: &str = r#"
int g;
int *t;
int show(int x) { return printf("%ld ", x); }
int divisor(int x) { return x == 0 || x == -1 ? 7 : x; }
int cell(int x) { return (x % 4 + 4) % 4; }
int mix(int x, int y) { if (x < y) return x * 3 - y; return y ? x + y : ~x; }
"#;

struct Generator {
    state: u64,
    size: WordSize,
}

impl Generator {
    /// SplitMix64.
    fn next(&mut self) -> u64 {
        self.state = self.state.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.state ^ (self.state >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        mixed ^ (mixed >> 31)
    }

    fn pick<'a>(&mut self, choices: &[&'a str]) -> &'a str {
        choices[self.next() as usize % choices.len()]
    }

    fn constant(&mut self) -> String {
        let highest = u64::MAX >> (65 - self.size.bits());
        let value = match self.next() % 6 {
            0 => self.next() & highest,
            1 => highest - self.next() % 2,
            _ => self.next() % 10,
        };
        let suffix = if self.size == WordSize::Bits64 { "L" } else { "" };
        match self.next() % 4 {
            0 => format!("{value:#x}{suffix}"),
            1 => format!("0{value:o}{suffix}"),
            _ => format!("{value}{suffix}"),
        }
    }

    fn place(&mut self, depth: u32) -> String {
        match self.next() % 4 {
            0 => format!("t[cell({})]", self.expression(depth)),
            _ => self.pick(&VARIABLES).to_owned(),
        }
    }

    /// Most operators get no brackets, so the two parsers must agree on precedence too.
    fn expression(&mut self, depth: u32) -> String {
        let Some(depth) = depth.checked_sub(1) else {
            return if self.next().is_multiple_of(2) {
                self.constant()
            } else {
                self.pick(&VARIABLES).to_owned()
            };
        };
        let (left, right) = (self.expression(depth), self.expression(depth));
        match self.next() % 12 {
            0 => self.place(depth),
            1 => format!("{} {left}", self.pick(&["-", "~", "!"])),
            2 => format!("{left} {} divisor({right})", self.pick(&["/", "%"])),
            3 => format!("{left} {} {right}", self.pick(&["<", "<=", ">", ">=", "==", "!="])),
            4 => format!("({left} {} !({right}))", self.pick(&["&&", "||"])),
            5 => format!("({left} ? {right} : {})", self.expression(depth)),
            6 => format!("mix({left}, {right})"),
            7 => format!("({left}, {right})"),
            8 => format!("({left} {} {right})", self.pick(&["+", "-", "*"])),
            _ => format!("{left} {} {right}", self.pick(&["+", "-", "*"])),
        }
    }

    fn command(&mut self, depth: u32) -> String {
        let value = self.expression(3);
        let inner = |generator: &mut Generator| generator.command(depth - 1);
        match self.next() % if depth == 0 { 5 } else { 12 } {
            0 => format!("show({value});"),
            1 => format!("show({} = {value});", self.place(1)),
            2 => format!("show({}{});", self.place(1), self.pick(&["++", "--"])),
            3 => format!("show({}{});", self.pick(&["++", "--"]), self.place(1)),
            4 => format!("{} {} {value};", self.pick(&VARIABLES), self.pick(&["=", "+=", "-=", "*="])),
            5 => format!("if ({value}) {}", inner(self)),
            6 => format!("if ({value}) {} else {}", inner(self), inner(self)),
            7 => format!("for (int i = 0; i < 3; i++) {}", inner(self)),
            8 => format!("{{ int n; n = 2; while (n--) {} }}", inner(self)),
            9 => {
                let (name, first) = (self.pick(&VARIABLES), self.constant());
                format!("{{ {} int {name} = {first}; {} }}", inner(self), inner(self))
            }
            10 => format!("if (cell({value}) == 3) return {};", self.expression(2)),
            _ => format!("{{ {} {} }}", inner(self), inner(self)),
        }
    }

    /// A function, and the commands that call it and show what it leaves.
    fn program(&mut self, number: u64) -> (String, String) {
        let body: Vec<String> = (0..6).map(|_| self.command(3)).collect();
        let function =
            format!("int p{number}(int a, int b, int c) {{\n{}\nreturn a - b * c; }}\n", body.join("\n"));
        let arguments = [self.constant(), self.constant(), self.constant()].join(", ");
        let call = format!(
            "t = malloc(32); g = t[0] = t[1] = t[2] = t[3] = 1; show(p{number}({arguments}));
             show(g); show(t[0]); show(t[1]); show(t[2]); show(t[3]); puts(\"\");\n"
        );
        (function, call)
    }
}

fn agree(size: WordSize) {
    let programs: Vec<_> = (0..PROGRAMS).map(|seed| Generator { state: seed, size }.program(seed)).collect();
    let (functions, calls): (String, String) = programs.iter().cloned().unzip();
    let expected = by_gcc("random", &format!("{PRELUDE}{functions}int main() {{ {calls} }}"), size).stdout;
    assert_eq!(expected.lines().count(), programs.len());
    for ((function, call), line) in programs.iter().zip(expected.split_inclusive('\n')) {
        let source = Source::new(format!("{PRELUDE}{function}int main() {{ {call} }}")).with_word_size(size);
        assert_eq!(exit(&source).stdout, line, "{function}{call}");
    }
}

#[test]
fn random_programs_agree_with_gcc_on_64_bits() {
    agree(WordSize::Bits64);
}

#[test]
fn random_programs_agree_with_gcc_on_32_bits() {
    agree(WordSize::Bits32);
}
