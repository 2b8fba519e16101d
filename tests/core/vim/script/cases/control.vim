" Blocks, exceptions, and what goes on after an error.

function Test_a_loop_follows_its_list()
  let [items, seen] = [[1, 2, 3, 4], []]
  for item in items
    call add(seen, item)
    if item == 1 | call remove(items, 0, 1) | endif
  endfor
  call assert_equal([1, 3, 4], seen)
endfunction

function Test_what_is_skipped_is_not_run()
  if 0
    nonsense ((( here
    normal! ddd
  elseif 1 | let reached = 1
  else
    call Missing()
  endif
  call assert_equal(1, reached)
endfunction

function s:Leave(how, trail)
  for round in [1, 2]
    try
      execute a:how
    catch /^thrown$/
      call add(a:trail, v:exception)
    finally
      call add(a:trail, round)
    endtry
  endfor
  return 'end'
endfunction

function Test_finally_runs_however_the_block_ends()
  let trail = []
  call assert_equal('early', s:Leave('return "early"', trail))
  call assert_equal('end', s:Leave('throw "thrown"', trail))
  call assert_fails('call s:Leave("throw 0", trail)', 'E605:')
  call assert_equal([1, 'thrown', 1, 'thrown', 2, 1], trail)
endfunction

function s:Caught(command)
  try
    execute a:command
  catch
    return matchstr(v:exception, '^Vim\%((\a*)\)\=:\%(E\d*\|.*\)')
  endtry
endfunction

function Test_errors_carry_the_command_and_the_number()
  for [command, value] in [
        \ ['Missing', 'Vim:E492'],
        \ ['let x = y', 'Vim(let):E121'],
        \ ['silent call Missing()', 'Vim(call):E117'],
        \ ['echo {}.key', 'Vim(echo):E716'],
        \ ['s/absent//', 'Vim(substitute):E486'],
        \ ["normal! /absent\r", 'Vim(normal):E486'],
        \ ['normal! `q', 'Vim(normal):E20'],
        \ ['99delete', 'Vim(delete):E16'],
        \ ['set absent', 'Vim(set):E518'],
        \ ['echo "" =~ "\\("', 'Vim(echo):E54'],
        \ ['echoerr "own"', 'Vim(echoerr):own'],
        \ ['call interrupt()', 'Vim:Interrupt'],
        \ ]
    call assert_equal(value, s:Caught(command))
  endfor
endfunction

function Test_an_exception_passes_through_the_editor()
  call setline(1, ['a', 'b'])
  let seen = []
  try
    global/a/call add(seen, line('.')) | execute "normal! :throw 'out'\r"
  catch /^out$/
    call add(seen, v:throwpoint =~ 'Test_an_exception')
  endtry
  call assert_equal([[1, 1], ''], [seen, v:exception])
endfunction

function Test_silent_goes_on_after_errors()
  let v:errmsg = ''
  silent! Missing
  call assert_match('^E492:', v:errmsg)
  silent! let pieces = split([])
  silent! let value = eval('missing')
  call assert_equal([[], 0], [pieces, value])
endfunction

function s:Returns()
  return missing
  return 1
endfunction

function Test_a_failed_return_still_returns()
  silent! call assert_equal(0, s:Returns())
endfunction

function Test_a_block_left_open_is_not_caught_by_its_own_try()
  call assert_equal('Vim(catch):E171', s:Caught("try\nif 1\ncatch\nendtry"))
endfunction

function Test_redirection()
  redir => text
  silent echo 'a' [1]
  silent echon 'b'
  redir END
  call assert_equal("\na [1]b", text)
  call assert_equal("\n0\n1", execute(['for n in range(2)', 'echo n', 'endfor']))
endfunction
