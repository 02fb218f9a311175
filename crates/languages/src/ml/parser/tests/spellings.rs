use super::{parse, read};

fn same(clean: &str, spellings: &[&str]) {
    for text in spellings {
        assert_eq!(read(text), read(clean), "{text}");
        assert_eq!(parse(text).unwrap().warnings, [], "{text}");
    }
}

#[test]
fn functions() {
    same(
        "fun x -> fun y -> x",
        &[
            "fun x y -> x",
            "fun 𝑥 𝑦 → 𝑥",
            "λx.λy.x",
            "𝜆𝑥 𝑦. 𝑥",
            "\\x. \\y -> x",
            "lambda x . lambda y . x",
            "fn x => fn y => x",
            "function x -> function y -> x",
            "fun (x : int) (y : 'a list -> int * (int -> bool)) : int -> (x : int)",
            "λx:int→int. λy:bool. x",
            "\\x : int -> \\y : int -> x",
            "(* a (* b *) c *) fun x (*y*) y -> x;;",
        ],
    );
    same("fun _ -> 1", &["fun () -> 1"]);
}

#[test]
fn definitions() {
    same(
        "let rec f = fun x -> f x in f",
        &[
            "let rec f x = f x in f",
            "let rec f(x) = f(x) in f",
            "letrec f x = f x in f",
            "let rec f : int -> int = (fun x -> f x) in f",
            "let rec f (x : int) : int = f x",
        ],
    );
    same(
        "let a = 1 in let f = fun x -> x + a in f a",
        &[
            "let a = 1;; let f x = x + a;; f a;;",
            "let a = 1 let f x = x + a in f a",
            "let a = 1\r\nlet f x =\r\n\tx + a\r\nf a",
            "let a = 1\nlet f x = x + a\nlet _ = f\n  a",
            "let a = 1 in\nlet f x = x + a in\nf\na",
        ],
    );
    same("let a = f x in a", &["let a = f\nx in a", "let a = f x"]);
}

#[test]
fn patterns() {
    same(
        "let p = e in let a = fst p in let b = snd p in b",
        &["let (a, b) = e in b", "let ((a), (b : t)) = e"],
    );
    same(
        "fun p1 -> let p2 = fst p1 in let a = fst p2 in let _ = snd p2 in let c = snd p1 in p",
        &["fun ((a, _), c) -> p"],
    );
}

#[test]
fn records_operators_and_names() {
    same("{x = 1, y = 2}.x", &["{x = 1; y = 2}.x", "{x = 1, y = 2,}.x", "{ x = 1;\n  y = 2; }.𝑥"]);
    same(
        "not a = b % 2 and c ≠ d * 2 or e ≤ -1",
        &["¬a == b mod 2 ∧ c <> d × 2 ∨ e <= −1", "!(a = b % 2) && c != d ∗ 2 || e ≤ –1"],
    );
    same("\"a\"", &["“a”"]);
    assert_eq!(
        read("fix done end AND été x′"),
        "(apply (apply (apply (apply (apply fix done) end) AND) été) x')"
    );
}
