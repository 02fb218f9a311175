#lang racket
;; The rules of the sample references.rules in PLT Redex: call by value with evaluation contexts and a store.
;; The program adds 1 to a cell 2 to the power N times, with Church numerals.
;; Usage: racket references.rkt N      (start-up is not timed)
(require redex/reduction-semantics)

(define-language References
  [e ::= n x unit (loc n) (ref e) (! e) (+ e e) (:= e e) (λ x e) (e e)]
  [n ::= integer]
  [x ::= variable-not-otherwise-mentioned]
  ;; `any` patterns and a Racket hash spare Redex its grammar checks: the fast way to write it.
  [v ::= n unit (loc n) (λ x any)]
  [E ::= hole (ref E) (! E) (E any) (v E) (+ E any) (+ v E) (:= E any) (:= v E)])

;; Values are closed, so nothing can be captured. Redex's own binding forms would be many times slower.
(define (replace body name value)
  (match body
    [(== name) value]
    [`(λ ,(== name) ,_) body]
    [(? list?) (map (λ (part) (replace part name value)) body)]
    [_ body]))

(define step
  (reduction-relation
   References
   [--> ((in-hole E ((λ x any_e) v)) any_μ) ((in-hole E ,(replace (term any_e) (term x) (term v))) any_μ) "Call"]
   [--> ((in-hole E (+ n_1 n_2)) any_μ) ((in-hole E ,(+ (term n_1) (term n_2))) any_μ) "Add"]
   [--> ((in-hole E (ref v)) any_μ) ((in-hole E (loc n)) ,(hash-set (term any_μ) (term n) (term v)))
        (where n ,(hash-count (term any_μ))) "New"]
   [--> ((in-hole E (! (loc n))) any_μ) ((in-hole E ,(hash-ref (term any_μ) (term n))) any_μ) "Read"]
   [--> ((in-hole E (:= (loc n) v)) any_μ) ((in-hole E unit) ,(hash-set (term any_μ) (term n) (term v))) "Write"]))

(define (numeral n)
  `(λ f (λ x ,(for/fold ([body 'x]) ([_ n]) `(f ,body)))))
(define n (string->number (vector-ref (current-command-line-arguments) 0)))
(define program
  `((λ c ((λ u (! c)) (((,(numeral n) ,(numeral 2)) (λ u (:= c (+ (! c) 1)))) unit))) (ref 0)))

(define start (current-inexact-milliseconds))
(let run ([state (list program (hasheqv))] [steps 0])
  (match (apply-reduction-relation step state)
    [(list next) (run next (add1 steps))]
    ['() (printf "steps ~a value ~a ms ~a\n" steps (first state) (round (- (current-inexact-milliseconds) start)))]))
