; Z3 5.2.0 exits on this script.
(set-logic HORN)
(set-option :rlimit 600000)
(declare-fun loop0 (Int) Bool)
(assert (forall ((unused Int) ) (let ((t0 (and true ))) (let ((t4 0)) (=> (and true t0) (loop0 t4))))))
(assert (forall ((unused Int) (t2533 Int)) (let ((t6 1)) (let ((t8 2)) (let ((t2535 (+ (- 99999999) (* 1 t2533)))) (let ((t2536 (<= t2535 0))) (let ((t2539 (+ (- 9999999) (* 1 t2533)))) (let ((t2540 (<= t2539 0))) (let ((t2542 (and true t2536 t2540))) (let ((t2546 (ite t2542 t6 t8))) (let ((t2547 (+ 0 (* 1 t2533) (* 1 t2546)))) (=> (and (loop0 t2533) t2536) (loop0 t2547)))))))))))))
(assert (forall ((unused Int) (t2533 Int)) (let ((t8 2)) (let ((t2535 (+ (- 99999999) (* 1 t2533)))) (let ((t2536 (<= t2535 0))) (let ((t2537 (not t2536))) (let ((t2548 (ite (>= t2533 0) (div t2533 t8) (- (div (- t2533) t8))))) (let ((t2550 (+ 0 (* 1 t2533) (* (- 2) t2548)))) (let ((t2551 (= t2550 0))) (let ((t2553 (not t2551))) (let ((t2554 (and true t2537 t2553))) (=> (and (loop0 t2533) t2554) false))))))))))))
(check-sat-using (using-params horn :spacer.global true
  :xform.inline_linear false :xform.inline_eager false :xform.slice false))
(get-model)
