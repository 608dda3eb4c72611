-- Edits sum.y as a user would, through Neovim's own client, and writes what it saw to seen.json.
local seen = {}

local function wait(what, condition)
  assert(vim.wait(60000, condition, 20), "no " .. what)
end

local function diagnostic(pattern)
  local found
  wait(pattern, function()
    found = vim.tbl_filter(function(one) return one.message:find(pattern) end, vim.diagnostic.get(0))[1]
    return found
  end)
  return found
end

--- Puts the cursor on the first match of a pattern.
local function go(pattern)
  vim.fn.cursor(1, 1)
  assert(vim.fn.search(pattern) > 0, pattern)
end

local function ask(method, more)
  local params = vim.tbl_extend("force", vim.lsp.util.make_position_params(0, "utf-16"), more or {})
  local _, answer = next(vim.lsp.buf_request_sync(0, "textDocument/" .. method, params, 60000))
  return assert(answer.result, method)
end

local function run()
  vim.cmd("edit sum.y")
  local conflict = diagnostic("ambiguous")
  seen.conflictLine = conflict.lnum + 1
  local place = { line = conflict.lnum, character = conflict.col }
  local fix = ask("codeAction", { range = { start = place, ["end"] = place }, context = { diagnostics = {} } })[1]
  vim.lsp.util.apply_workspace_edit(fix.edit, "utf-16")
  wait("end of the conflict", function() return #vim.diagnostic.get(0) == 0 end)

  vim.cmd([[%s/\$right/$right.toFixd()/]])
  local slip = diagnostic("TS2551")
  seen.typeError = vim.fn.getline(slip.lnum + 1):sub(slip.col + 1, slip.end_col)
  go([[\.\zstoFixd]])
  seen.completions = vim.tbl_map(function(item) return item.label end, ask("completion"))
  vim.cmd([[%s/\.toFixd()//]])

  go([[\$right]])
  seen.hover = ask("hover").contents.value
  go([[| \zsNUM]])
  vim.lsp.buf.definition()
  wait("jump", function() return vim.fn.line(".") == 1 end)
  seen.definition = vim.fn.expand("<cword>")

  go([[^expr]])
  vim.lsp.buf.rename("sum")
  wait("renaming", function() return vim.fn.search("expr", "nw") == 0 end)
  vim.lsp.util.apply_text_edits(ask("formatting", { options = { tabSize = 2, insertSpaces = true } }), vim.fn.bufnr(), "utf-16")
  seen.text = vim.api.nvim_buf_get_lines(0, 0, -1, true)
end

local ok, fault = pcall(run)
seen.fault = not ok and fault or nil
vim.fn.writefile({ vim.json.encode(seen) }, "seen.json")
vim.cmd("qall!")
