#lang racket
;; Normal order in PLT Redex, on the Church numeral 2 raised to the power N, applied to two identities.
;; Usage: racket normal.rkt N      (start-up is not timed)
(require redex/reduction-semantics)

(define-language Lambda
  [e ::= x (λ x e) (e e)]
  [x ::= variable-not-otherwise-mentioned]
  [N ::= (λ x N) A]
  [A ::= x (A N)]
  ;; `any` spares Redex its grammar checks: the fast way to write it.
  [E ::= (λ x E) P]
  [P ::= hole (P any) (A E)]
  #:binding-forms (λ x e #:refers-to x))

(define step
  (reduction-relation
   Lambda
   [--> (in-hole E ((λ x any_1) any_2)) (in-hole E (substitute any_1 x any_2)) "β"]))

(define (numeral n)
  `(λ f (λ x ,(for/fold ([body 'x]) ([_ n]) `(f ,body)))))
(define n (string->number (vector-ref (current-command-line-arguments) 0)))

(define start (current-inexact-milliseconds))
(let run ([term `(((,(numeral n) ,(numeral 2)) (λ a a)) (λ b b))] [steps 0])
  (match (apply-reduction-relation step term)
    [(list next) (run next (add1 steps))]
    ['() (printf "steps ~a ms ~a\n" steps (round (- (current-inexact-milliseconds) start)))]))
