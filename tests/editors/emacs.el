;; A session in Emacs with Eglot, in a folder with a copy of outlines/paper.  -*- lexical-binding: t -*-

(require 'hoarfrost)

(defun settles (status)
  ;; In batch mode no idle timer runs to send the changes.
  (eglot--signal-textDocument/didChange)
  (with-timeout (60 (error "The status is %s, not %s" mode-line-process status))
    (while (not (equal mode-line-process (concat ":" status)))
      (accept-process-output nil 0.05))))

(find-file "ticket_abstract.outline")
(run-hooks 'post-command-hook)
(settles "proved")

(search-forward "  { σₛ = k")
(insert " • 𝟙 ∧ ψ̂ > wrong")
(settles "invalid")
(flymake-start)
(let ((diagnostic (car (flymake-diagnostics))))
  (cl-assert (equal (buffer-substring (flymake-diagnostic-beg diagnostic) (flymake-diagnostic-end diagnostic)) "wrong")))

(delete-char -7)
(insert "\\mapsto")
(completion-at-point)
(cl-assert (looking-back "𝟙 ∧ ψ̂ ↦" nil) t)
(insert " serve = σₛ")
(settles "refuted")

(search-backward "serve")
(xref-find-definitions (xref-backend-identifier-at-point 'eglot))
(set-buffer (window-buffer))
(cl-assert (looking-at "serve, used") t)

;; A word that is not reserved is a keyword only in its place.
(with-temp-buffer
  (insert "lemma l : { f(by) } by induction on n;")
  (cl-letf (((symbol-function 'eglot-ensure) #'ignore))
    (hoarfrost-mode))
  (font-lock-ensure)
  (cl-assert (equal (mapcar (lambda (place) (get-text-property place 'face)) '(15 21 24 34 37))
                    '(nil font-lock-keyword-face font-lock-keyword-face font-lock-keyword-face nil))
             t))

(message "all steps passed")
