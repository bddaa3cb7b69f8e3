-- A session in headless Neovim, in a folder with a copy of outlines/paper.

local function expect(what, condition)
  assert(vim.wait(60000, condition, 10), what)
end

local function settles(buffer, status)
  expect('the status is ' .. status, function()
    return vim.startswith(vim.b[buffer].hoarfrost_status or '', status)
  end)
end

local function keys(typed)
  vim.api.nvim_feedkeys(vim.api.nvim_replace_termcodes(typed, true, false, true), 'xt', false)
end

local function request(method, params)
  local _, reply = next(vim.lsp.buf_request_sync(0, method, params, 60000))
  return assert(reply.result, method)
end

local function hover()
  return request('textDocument/hover', vim.lsp.util.make_position_params()).contents.value
end

local function assert_has(text, part)
  assert(text:find(part, 1, true), ('`%s` lacks `%s`'):format(text, part))
end

local function marked_text(diagnostic)
  return vim.fn.getline(diagnostic.lnum + 1):sub(diagnostic.col + 1, diagnostic.end_col)
end

local function session()
  vim.cmd('edit ticket_abstract.outline')
  local main = vim.api.nvim_get_current_buf()
  settles(main, 'proved')
  assert(#vim.diagnostic.get(main) == 0)
  vim.fn.search('^proof')
  assert(vim.fn.synIDattr(vim.fn.synID(vim.fn.line('.'), 1, 1), 'name') == 'hoarfrostKeyword')

  -- A static error after characters of one, two and three UTF-16 units.
  local line = vim.fn.search('^  { σₛ = k')
  local original = vim.fn.getline(line)
  vim.fn.setline(line, '  { σₛ = k • 𝟙 ∧ ψ̂ > wrong ∧ sₛ ⊥[α] sₒ }')
  settles(main, 'invalid')
  assert(marked_text(vim.diagnostic.get(main)[1]) == 'wrong')

  vim.cmd('substitute/> wrong/= ψₛ/')
  settles(main, 'refuted')
  assert(marked_text(vim.diagnostic.get(main)[1]) == 'ψ̂ = ψₛ')
  keys('0f{')
  assert_has(hover(), 'another thread can take')
  vim.fn.search('ψₛ')
  assert_has(hover(), 'ψ : U → Display')

  -- The definition is in an import, whose unsaved text counts.
  keys('gd')
  expect('the jump', function()
    return vim.fn.expand('%:t') == 'ticket_resource.outline'
  end)
  assert(vim.startswith(vim.fn.getline('.'):sub(vim.fn.col('.')), 'ψ(x : U)'))
  vim.api.nvim_buf_set_lines(main, line - 1, line, true, { original })
  settles(main, 'proved')
  vim.cmd('%substitute/^morphism ψ/morphism χ/')
  settles(main, 'invalid')
  vim.cmd('bdelete!')
  settles(main, 'proved')

  vim.cmd('edit new.outline')
  vim.fn.setline(1, { 'import   "ticket_resource.outline";', 'lemma l:[x:U].{x•𝟙=x∧1 ' })
  expect('the server', function()
    return vim.b.hoarfrost_status ~= nil
  end)
  keys('GA\\mapsto<C-X><C-O> ser<C-X><C-O>≠x•x};<Esc>')
  assert(vim.fn.getline(2) == 'lemma l:[x:U].{x•𝟙=x∧1 ↦ serve≠x•x};', vim.fn.getline(2))
  local format = vim.lsp.buf.format or vim.lsp.buf.formatting_sync
  format()
  assert(vim.fn.getline(1) == 'import "ticket_resource.outline";', vim.fn.getline(1))
  assert(vim.fn.getline(2) == 'lemma l : [x : U]. { x • 𝟙 = x ∧ 1 ↦ serve ≠ x • x };', vim.fn.getline(2))
  settles(0, 'proved')
  local symbols = request('textDocument/documentSymbol', { textDocument = vim.lsp.util.make_text_document_params() })
  assert(#symbols == 1 and symbols[1].name == 'l')
end

local passed, failure = xpcall(session, debug.traceback)
io.stderr:write('\n', passed and 'all steps passed' or failure, '\n')
vim.cmd(passed and 'qall!' or 'cquit')
