;;; hoarfrost.el --- Edit and check proof outlines  -*- lexical-binding: t -*-

;;; Commentary:

;; A major mode for .outline files, which checks them through Eglot and `hoarfrost lsp'.

;;; Code:

(require 'eglot)

(defconst hoarfrost-keywords
  '("import" "enum" "type" "pcm" "const" "def" "seprel" "morphism" "invertible" "abstract" "with" "join" "resource"
    "over" "cell" "ghost" "space" "initially" "transition" "requires" "invariant" "stable" "lemma" "proof" "returns"
    "qed" "end" "let" "if" "then" "else" "while" "do" "until" "par" "skip" "framing"
    "mod" "forall" "exists" "fun" "in" "notin" "and" "or" "not"))

(defconst hoarfrost-unreserved-words
  (rx symbol-start
      (or (seq (group-n 1 (or "interface" "implementation" "part" "var" "closed" "recursive" "guarded" "at" "as" "by" "of"
                              "takes" "use" "via" "decreases" "induction" "on" "div" "await" "return"))
               (+ blank) (any alnum "(¬∀∃"))
          (seq (group-n 1 (or "break" "return")) (* blank) ";")
          (seq (group-n 1 "return") (+ blank) (any "-["))
          (seq (group-n 1 "atomic") (* blank) (or "⟨" "<<"))
          (seq (group-n 1 "keeping") (* blank) "{")))
  "The words that are not reserved, before what cannot follow a name.")

(defun hoarfrost-match-unreserved-word (limit)
  "Search up to LIMIT for such a word, and stop just after it, where another may follow."
  (when (re-search-forward hoarfrost-unreserved-words limit t)
    (goto-char (match-end 1))))

(defconst hoarfrost-constants '("true" "false" "self" "other" "total" "unit" "empty" "undefined"))

(defvar hoarfrost-mode-syntax-table
  (let ((table (make-syntax-table)))
    (dolist (character (string-to-list "+-=<>&|$%"))
      (modify-syntax-entry character "." table))
    (modify-syntax-entry ?/ ". 124b" table)
    (modify-syntax-entry ?* ". 23" table)
    (modify-syntax-entry ?\n "> b" table)
    (modify-syntax-entry ?' "_" table)
    ;; So that completion takes all of \mapsto.
    (modify-syntax-entry ?\\ "_" table)
    table))

;;;###autoload
(define-derived-mode hoarfrost-mode prog-mode "Hoarfrost"
  "Major mode for proof outlines."
  (setq-local comment-start "// ")
  (setq-local font-lock-defaults
              `(((,(regexp-opt hoarfrost-keywords 'symbols) . font-lock-keyword-face)
                 (hoarfrost-match-unreserved-word 1 font-lock-keyword-face)
                 (,(regexp-opt hoarfrost-constants 'symbols) . font-lock-constant-face))))
  ;; Older versions of Eglot count code points unless they are told otherwise.
  (when (and (fboundp 'eglot-lsp-abiding-column) (not (boundp 'eglot-current-linepos-function)))
    (setq-local eglot-current-column-function #'eglot-lsp-abiding-column)
    (setq-local eglot-move-to-column-function #'eglot-move-to-lsp-abiding-column))
  (eglot-ensure))

(cl-defmethod eglot-handle-notification (_server (_method (eql $/hoarfrost/status)) &key uri status &allow-other-keys)
  "Show STATUS in the mode line of the buffer that visits URI."
  (let* ((path (decode-coding-string (url-unhex-string (string-remove-prefix "file://" uri)) 'utf-8))
         (buffer (find-buffer-visiting path)))
    (when buffer
      (with-current-buffer buffer
        (setq mode-line-process (concat ":" status))
        (force-mode-line-update)))))

(add-to-list 'eglot-server-programs '(hoarfrost-mode "hoarfrost" "lsp"))

;;;###autoload
(add-to-list 'auto-mode-alist '("\\.outline\\'" . hoarfrost-mode))

(provide 'hoarfrost)

;;; hoarfrost.el ends here
