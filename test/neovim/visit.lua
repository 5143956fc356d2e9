-- Waits for the open file's diagnostics, takes the first fix for the first of them, and saves the file.
-- It writes the diagnostics to standard output.

local function await(what, condition)
  assert(vim.wait(30000, condition, 20), "no " .. what .. " came")
end

local function visit()
  await("diagnostic", function() return #vim.diagnostic.get(0) > 0 end)
  local diagnostics = vim.diagnostic.get(0)
  for _, each in ipairs(diagnostics) do
    local text = vim.api.nvim_buf_get_text(0, each.lnum, each.col, each.end_lnum, each.end_col, {})
    io.stdout:write(table.concat(text, "\n"), " | ", each.message, "\n")
  end

  vim.ui.select = function(actions, _, choose) choose(actions[1], 1) end
  vim.api.nvim_win_set_cursor(0, { diagnostics[1].lnum + 1, diagnostics[1].col })
  vim.lsp.buf.code_action()
  await("fix", function() return vim.bo.modified end)
  await("update", function() return #vim.diagnostic.get(0) == #diagnostics - 1 end)
  vim.cmd("write")
end

local succeeded, failure = pcall(visit)
if not succeeded then io.stderr:write(failure, "\n") end
vim.cmd(succeeded and "qall" or "cquit")
