-- For Neovim 0.11 or later. Copy this file to ~/.config/nvim/plugin/.
vim.lsp.config("ryacc", {
  cmd = { "ryacc-lsp" },
  filetypes = { "lex", "yacc" },
  root_markers = { "Cargo.toml", ".git" },
  -- `true` runs `cargo check` on save, and with it the project's build script.
  settings = { ryacc = { checkOnSave = false } },
})
vim.lsp.enable("ryacc")
