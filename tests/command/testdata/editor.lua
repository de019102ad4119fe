-- Drives Neovim's own client. It quits with 0 only if it reaches the end.

local patience = 120000

local function same(got, want)
  assert(vim.deep_equal(got, want), "got " .. vim.inspect(got) .. "\nwant " .. vim.inspect(want))
end

local function open(name)
  vim.cmd("edit " .. vim.fn.fnameescape(name))
  vim.cmd("setlocal fileformat=dos | write")
  assert(vim.wait(patience, function()
    local _, client = next(vim.lsp.buf_get_clients(0))
    return client and client.initialized
  end), "no client has attached to " .. name)
end

local function set_line(number, text)
  vim.api.nvim_buf_set_lines(0, number - 1, number, false, { text })
end

-- Waits until the buffer's diagnostics underline these words, and returns the first message.
local function expect_marks(words)
  local marked, found
  vim.wait(patience, function()
    marked, found = {}, vim.diagnostic.get(0)
    for _, d in ipairs(found) do
      table.insert(marked, vim.fn.getline(d.lnum + 1):sub(d.col + 1, d.end_col))
    end
    return vim.deep_equal(marked, words)
  end)
  same(marked, words)
  return found[1] and found[1].message
end

-- Puts the cursor after some text on a line, and makes a request there.
local function ask(method, number, before)
  local _, last = vim.fn.getline(number):find(before, 1, true)
  vim.o.virtualedit = "onemore"
  vim.api.nvim_win_set_cursor(0, { number, last })
  local _, reply = next(vim.lsp.buf_request_sync(0, "textDocument/" .. method, vim.lsp.util.make_position_params(), patience))
  assert(not reply.error, vim.inspect(reply.error))
  return reply.result
end

-- Types a line, picks a completion at its end, and returns the line that results.
local function complete(number, typed, label)
  set_line(number, typed)
  for _, item in ipairs(ask("completion", number, typed)) do
    if item.label == label then
      vim.lsp.util.apply_text_edits({ item.textEdit }, vim.api.nvim_get_current_buf(), "utf-16")
      return vim.fn.getline(number)
    end
  end
  error(label .. " is not offered after " .. typed)
end

-- Goes to a definition, and returns the file and the rest of the line there.
local function definition(number, before)
  local from = vim.api.nvim_get_current_buf()
  vim.lsp.util.jump_to_location(ask("definition", number, before)[1], "utf-16")
  local place = { vim.fn.expand("%:t"), vim.fn.getline("."):sub(vim.fn.col(".")) }
  vim.api.nvim_set_current_buf(from)
  return place
end

vim.o.hidden = true
open("shop.go")
same(expect_marks({ "titel" }), '"titel" is not defined in main.Item; did you mean "title"?')

open("café shop/shop.stache")
expect_marks({ "grösse" })
set_line(1, "<h1>😀 é {{größe}}</h1>")
expect_marks({})

same(ask("hover", 1, "{{grö").contents.value, "```go\nfield Größe observe.Value[int]\n```\n\nGröße is the size of an order.")
same(ask("hover", 3, '"or').contents.value, "```go\nmethod Order func()\n```\n\nOrder sends the order.")
same(ask("hover", 1, "<h"), nil)
same(definition(1, "{{grö"), { "shop.go", "Größe observe.Value[int]" })
same(definition(2, "{{>r"), { "row.stache", "<p>{{shout title}}</p>" })

same(complete(3, "😀 {{grö", "größe"), "😀 {{größe")
same(complete(3, "{{items.0.t", "title"), "{{items.0.title")
same(complete(3, "{{#if (sh", "shout"), "{{#if (shout")
same(complete(3, "{{>r", "row"), "{{>row")
same(complete(3, '<a on:click="or', "order"), '<a on:click="order')
same(complete(3, "<a on:keydown.enter.pre", "prevent"), "<a on:keydown.enter.prevent")
set_line(3, "")

open("café shop/row.stache")
assert(ask("hover", 1, "shout ti").contents.value:find("as the customer sees it"))
assert(ask("hover", 1, "{{sh").contents.value:find("ToUpper returns"))
same(complete(1, "{{#with .}}{{/with}}{{ti", "title"), "{{#with .}}{{/with}}{{title")
set_line(1, "{{title}}")

-- An edit of the model counts before it is saved.
open("shop.go")
same(ask("completion", 30, "{{ti")[1].label, "title")
same(ask("completion", 30, "stache."), {})
set_line(20, "\tTitel string")
expect_marks({})
vim.cmd("buffer row.stache")
expect_marks({ "title" })

vim.cmd("qall!")
