-- For Neovim 0.11 or later. Copy this file to ~/.config/nvim/plugin/.
if vim.fn.has('nvim-0.11') == 0 then
  return vim.notify('jce needs Neovim 0.11 or later', vim.log.levels.WARN)
end
vim.filetype.add({ extension = { jce = 'jce' } })

vim.lsp.config('jce', {
  cmd = { 'jce', 'lsp' }, -- for your own rules, add '--rules' and an absolute path
  filetypes = { 'jce' },
  on_attach = function(client, buffer)
    vim.bo[buffer].syntax = 'sql'
    vim.bo[buffer].commentstring = '-- %s'
    vim.bo[buffer].completeopt = 'menuone,noselect'
    vim.lsp.inlay_hint.enable(true, { bufnr = buffer })
    vim.lsp.completion.enable(true, client.id, buffer, { autotrigger = true })
  end,
})
vim.lsp.enable('jce')
