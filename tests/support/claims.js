// Rule files with claims and an exercise, and answers to one of our exercises.

/** It has two steps from `1 or 0`, so the first claim is false. The second is true. */
export const COIN = `title Coin
sort n: integers
sort e ::= n | e1 or e2   @ left
judgment e --> e'
run e -->* n
rule left: e1 or e2 --> e1
rule right: e1 or e2 --> e2
claim determinism
  e --> e1   e --> e2
  ---
  e1 = e2
claim progress: e1 or e2 --> e`;

export const DOUBLES = `title Doubles
exercise Give \`double\` its rule.
sort n: integers
sort e ::= n | double e
judgment e => n
run e => n
rule Num: n => n
solution
rule Secret
  e => n7
  ---
  double e => n7 + n7`;

/** Rules for the exercise `if-big`, which are right if a false test runs `c2`. @param {string} branch @returns {string} */
export const conditional = (branch) => `rule yes
  <c1, s> -> s'
  ---
  <if b then c1 else c2, s> -> s'   when B[[b]]s = true
rule no
  <${branch}, s> -> s'
  ---
  <if b then c1 else c2, s> -> s'   when B[[b]]s = false`;
