// The command line beside Maude and PLT Redex, its growth with the size of its input, and programs that never end.

import { readFileSync } from "node:fs";
import { countdown, measure, PETITPAS, report, section, twoLoops } from "./measure.js";

/** @param {string} semantics @param {string[]} more @returns {string[]} */
const run = (semantics, ...more) => [PETITPAS, "run", "-", "--summary", "--semantics", semantics, ...more];
/** @param {string[]} files @returns {string[]} */
const maude = (...files) => ["maude", "-no-banner", "-no-advise", ...files.map((file) => `bench/peers/${file}.maude`)];
/** @param {string} name @returns {string} */
const program = (name) => readFileSync(`bench/programs/${name}`, "utf8");
const SAMPLES = "crates/core/src/rule_file/tests/samples";
const LONG = ["--max-steps", "50000000"];

/** @param {string} what @param {{ seconds: number }} ours @param {{ seconds: number }} theirs @param {number} least @returns {void} */
function race(what, ours, theirs, least) {
  const ratio = theirs.seconds / ours.seconds;
  report(
    what,
    `${ours.seconds.toFixed(3)} s against ${theirs.seconds.toFixed(3)} s: ${ratio.toFixed(1)} × Maude's speed`,
    least > 1 ? `${least} ×` : "ahead",
    ratio >= least,
  );
}

/** Our time is that of the whole process, and Redex's leaves out its start-up. @returns {void} */
export function contexts() {
  section("Beside PLT Redex");
  /** @param {number} n @returns {string} */
  const applied = (n) => `${"f (".repeat(n)}x${")".repeat(n)}`;
  /** @param {string} what @param {string} semantics @param {string} text @param {string} model @param {number} n @returns {void} */
  const against = (what, semantics, text, model, n) => {
    const { output } = measure(["racket", `bench/peers/${model}.rkt`, `${n}`], "", /steps \d+/, 1);
    const [steps, milliseconds] = (output.match(/steps (\d+) .*ms (\d+)/) ?? []).slice(1).map(Number);
    const count = `${steps.toLocaleString("en")} steps`;
    const [ours, theirs] = [measure(run(semantics), text, `Finished (${count})`).seconds, milliseconds / 1000];
    const figure = `${ours.toFixed(3)} s against ${theirs.toFixed(1)} s: ${(theirs / ours).toFixed(0)} × Redex's speed`;
    report(`${what}, ${count}`, figure, "20 ×", theirs >= 20 * ours);
  };
  against(
    "The Church numeral 2¹², `lambda-normal`",
    "lambda-normal",
    `(λf x. ${applied(12)}) (λf x. ${applied(2)}) (λa. a) (λb. b)`,
    "normal",
    12,
  );
  against(
    "Evaluation contexts and a store, as a user's file",
    `${SAMPLES}/references.rules`,
    `let c = ref 0 in ((fun f -> fun x -> ${applied(11)}) (fun f -> fun x -> ${applied(2)}) (fun u -> c := !c + 1) unit; !c)`,
    "references",
    11,
  );
}

/** @returns {void} */
export function exploring() {
  section("Exploring");
  const rules = `${SAMPLES}/while.rules`;
  const ours = measure(
    [PETITPAS, "explore", "-", "--summary", "--max-states", "200000", "--semantics", rules],
    twoLoops(7),
    /^137,030 states.*\n(Finished.*\n){287}There is no other/,
    3,
  );
  const theirs = measure(maude("race"), "search race(7) =>! at(over, M:Memory) .", /Solution 287 .*states: 137030/s, 3);
  race("Two loops under `par`: 137,030 states and 287 endings", ours, theirs, 2);
  report("Its memory", `${ours.megabytes.toFixed(0)} MB`, "under 300 MB", ours.megabytes < 300);
}

/** @returns {void} */
export function native() {
  section("The command line");
  const million = measure(run("imp-continuation", ...LONG), countdown(1e6), "500000500001");
  const peer = measure(maude("countdown"), "rew countdown(1000000) .", "500000500001");
  race("Countdown from 1,000,000, `imp-continuation`", million, peer, 2.5);
  const own = measure(run("bench/programs/countdown.rules", ...LONG), countdown(1e6), "500000500001");
  race("The same, as a user's file", own, peer, 2.5);
  race(
    "fib 20, `ml-cbv`",
    measure(run("ml-cbv"), program("fib.ml"), "6765"),
    measure(maude("cbv"), "rew fib(20) .", "num(6765)"),
    1,
  );
  race(
    "400 × 500 nested turns, `imp-big`",
    measure(run("imp-big"), program("loops.imp"), "50100000"),
    measure(maude("countdown", "big"), "red loops(400, 500) .", "50100000"),
    1,
  );
  const sieve = measure(run("cmm-big", ...LONG), program("sieve.c"), "1007");
  report(
    "Sieve to 8,000, `cmm-big`",
    `${sieve.output.match(/[\d,]+ rules/)} in ${sieve.seconds.toFixed(3)} s, ${sieve.megabytes.toFixed(0)} MB`,
  );

  const growth = million.seconds / measure(run("imp-continuation", ...LONG), countdown(1e5), "5000050001").seconds;
  report("Ten times the steps", `${growth.toFixed(1)} × the time`, "at most 12 ×", growth <= 12);
  const trace = measure(run("imp-continuation"), "while true do x := x + 1", "1,000,000 steps", 1).megabytes;
  report("A trace of a million steps", `${trace.toFixed(0)} MB`, "under 50 MB", trace < 50);
  for (const [semantics, text] of [
    ["imp-big", "while true do x := x + 1"],
    ["ml-cbv-big", "let rec f x = 1 + f (x + 1) in f 1"],
    ["cmm-big", "int main() { int i; for (i = 0; 1; i++) {} }"],
  ]) {
    const { megabytes } = measure(run(semantics), text, "1,000,000 rules", 1);
    report(
      `A derivation of a million nodes, \`${semantics}\``,
      `${megabytes.toFixed(0)} MB`,
      "under 250 MB",
      megabytes < 250,
    );
  }
}

/** Memory only: `cargo bench` times the parsers, as a process takes longer to start than they do. @returns {void} */
export function reading() {
  section("Memory for reading");
  /** @param {number} commands @returns {number} */
  const peak = (commands) =>
    measure(run("imp-sos", "--max-steps", "0"), "x := (x + 1) * 2;\n".repeat(commands), "Limit", 3).megabytes;
  const [base, ...sizes] = [1, 1_000, 10_000, 50_000].map(peak);
  report(
    "1,000, 10,000 and 50,000 commands, over one command",
    sizes.map((size) => `${(size - base).toFixed(1)} MB`).join(", "),
  );
}

/** Each under a stack of 512 KB, 1 GB of address space and 30 s of processor time. @returns {void} */
export function runaways() {
  section("Programs that would never end");
  const capped = ["sh", "-c", 'ulimit -s 512; ulimit -v 1000000; ulimit -t 30; exec "$@"', "sh"];
  const doubling = Array.from({ length: 30 }, (_, level) => `#define M${level + 1} M${level} + M${level}\n`).join("");
  for (const [what, semantics, text] of [
    ["100,000 nested brackets", "imp-sos", `x := ${"(".repeat(100_000)}`],
    ["a 5 MB program", "imp-sos", "x := 1; ".repeat(650_000)],
    ["", "imp-sos", "x := 2; while 1 do x := x * x"],
    ["", "ml-cbn", "let rec f x = f (x + x) in f 1"],
    ["", "ml-cbv", "let rec f x = 1 + f x in f 1"],
    ["an endless `malloc`", "cmm-big", "int main() { while (1) malloc(100000); }"],
    ["an endless `printf`", "cmm-big", 'int main() { while (1) printf("%100d", 1); }'],
    ["a macro that expands to itself", "cmm-big", "#define A A + A\nint main() { return A; }"],
    ["a macro that doubles thirty times", "cmm-big", `#define M0 1\n${doubling}int main() { return M30; }`],
  ]) {
    const { seconds, megabytes, output } = measure(
      [...capped, ...run(semantics)],
      text,
      /^(error|Limit reached|Stuck)/m,
      1,
    );
    const end = output.startsWith("error") ? "refused" : output.startsWith("Stuck") ? "stuck" : "limit";
    report(
      `${what || `\`${text}\``}, \`${semantics}\``,
      `${end} in ${seconds.toFixed(2)} s, ${megabytes.toFixed(0)} MB`,
    );
  }
}
