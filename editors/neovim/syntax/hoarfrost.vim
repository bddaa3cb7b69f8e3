" For versions of Neovim without semantic tokens.
if exists('b:current_syntax')
  finish
endif
let b:current_syntax = 'hoarfrost'

syntax iskeyword @,48-57,_,'
syntax keyword hoarfrostKeyword import enum type pcm const def seprel morphism invertible abstract with join resource
syntax keyword hoarfrostKeyword over cell ghost space initially transition requires invariant stable lemma proof returns
syntax keyword hoarfrostKeyword qed end let if then else while do until par skip framing
" These are not reserved, and count only before what cannot follow a name.
syntax match hoarfrostKeyword /\<\%(interface\|implementation\|part\|var\|closed\|recursive\|guarded\|at\|as\|by\|of\)\ze\s\+[[:keyword:](¬∀∃]/
syntax match hoarfrostKeyword /\<\%(takes\|use\|via\|decreases\|induction\|on\|div\|await\|return\)\ze\s\+[[:keyword:](¬∀∃]/
syntax match hoarfrostKeyword /\<\%(\%(break\|return\)\ze\s*;\|atomic\ze\s*\%(⟨\|<<\)\|keeping\ze\s*{\|return\ze\s\+[-[]\)/
syntax keyword hoarfrostOperator mod forall exists fun in notin and or not
syntax keyword hoarfrostConstant true false self other total unit empty undefined
syntax match hoarfrostConstant /\<\d\+\>/
syntax region hoarfrostString start=/"/ end=/"/ oneline
syntax match hoarfrostComment "//.*"
syntax region hoarfrostComment start="/\*" end="\*/"

highlight default link hoarfrostKeyword Keyword
highlight default link hoarfrostOperator Operator
highlight default link hoarfrostConstant Constant
highlight default link hoarfrostString String
highlight default link hoarfrostComment Comment
