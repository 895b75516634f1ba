-- Opens the grammar that is named, waits for its conflict, applies the quick fix, and saves.
vim.cmd("filetype on")
vim.cmd.edit(arg[1])

local function conflicts()
  return vim.tbl_filter(function(one) return one.message:find("Example:") end, vim.diagnostic.get(0))
end

assert(vim.wait(30000, function() return #conflicts() == 1 end), "no conflict is shown")
vim.api.nvim_win_set_cursor(0, { conflicts()[1].lnum + 1, conflicts()[1].col })
vim.lsp.buf.code_action({ apply = true })
assert(vim.wait(30000, function() return #vim.diagnostic.get(0) == 0 end), "the conflict stays")
vim.cmd.write()
