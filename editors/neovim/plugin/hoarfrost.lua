-- Starts `hoarfrost lsp` for .outline files. g:hoarfrost_command replaces that command, and b:hoarfrost_status has
-- the verdict on a buffer, for a status line.

local client_id

local function show_status(_, status)
  local buffer = vim.uri_to_bufnr(status.uri)
  vim.b[buffer].hoarfrost_status = status.summary
  vim.cmd('redrawstatus!')
end

local function attach(event)
  local config = {
    name = 'hoarfrost',
    cmd = vim.g.hoarfrost_command or { 'hoarfrost', 'lsp' },
    handlers = { ['$/hoarfrost/status'] = show_status },
  }
  if vim.lsp.start then
    vim.lsp.start(config)
  else
    client_id = client_id and vim.lsp.get_client_by_id(client_id) and client_id or vim.lsp.start_client(config)
    if client_id then
      vim.lsp.buf_attach_client(event.buf, client_id)
    end
  end
  vim.bo.commentstring = '// %s'
  vim.bo.omnifunc = 'v:lua.hoarfrost_complete'
  vim.keymap.set('n', 'K', vim.lsp.buf.hover, { buffer = true })
  vim.keymap.set('n', 'gd', vim.lsp.buf.definition, { buffer = true })
end

local matches = {}

-- Neovim 0.7's own function drops each item whose text does not begin with what was typed, as ↦ does not with \mapsto.
function _G.hoarfrost_complete(is_finding_start)
  if is_finding_start == 0 then
    return matches
  end
  local line, cursor = vim.api.nvim_get_current_line(), vim.fn.col('.') - 1
  local params = vim.lsp.util.make_position_params(0, 'utf-16')
  local start = -3 -- no completion
  matches = {}
  for _, reply in pairs(vim.lsp.buf_request_sync(0, 'textDocument/completion', params, 2000) or {}) do
    for _, item in ipairs(reply.result and reply.result.items or {}) do
      start = vim.str_byteindex(line, item.textEdit.range.start.character, true)
      if vim.startswith(item.filterText or item.label, line:sub(start + 1, cursor)) then
        table.insert(matches, { word = item.textEdit.newText, abbr = item.label, menu = item.detail, dup = 1 })
      end
    end
  end
  return start
end

local group = vim.api.nvim_create_augroup('hoarfrost', {})
vim.api.nvim_create_autocmd({ 'BufRead', 'BufNewFile' }, {
  group = group,
  pattern = '*.outline',
  command = 'setlocal filetype=hoarfrost',
})
vim.api.nvim_create_autocmd('FileType', { group = group, pattern = 'hoarfrost', callback = attach })
