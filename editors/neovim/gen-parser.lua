-- Starts gen-parser's language server for grammar files: the project's own, or else the one on PATH.
local clients = {}

local function root_of(path)
  local folder = vim.fn.fnamemodify(path, ":p:h")
  local manifest = vim.fn.findfile("package.json", vim.fn.escape(folder, " ,") .. ";")
  return manifest == "" and folder or vim.fn.fnamemodify(manifest, ":p:h")
end

vim.api.nvim_create_autocmd({ "BufReadPost", "BufNewFile" }, {
  pattern = { "*.y", "*.jison" },
  callback = function(event)
    local root = root_of(event.file)
    local own = vim.fn.findfile("node_modules/.bin/gen-parser", vim.fn.escape(root, " ,") .. ";")
    local program = own == "" and "gen-parser" or vim.fn.fnamemodify(own, ":p")
    if not (clients[root] and vim.lsp.get_client_by_id(clients[root])) then
      clients[root] = vim.lsp.start_client({
        name = "gen-parser",
        cmd = { program, "lsp", "--stdio" },
        root_dir = root,
      })
    end
    vim.lsp.buf_attach_client(event.buf, clients[root])
    vim.bo[event.buf].omnifunc = "v:lua.vim.lsp.omnifunc"
  end,
})
