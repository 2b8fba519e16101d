" Functions, references to them, and user commands.

function s:Describe(first, second = a:first * 2, ...)
  return [a:first, a:second, a:0, a:000]
endfunction

function Test_defaults_and_extra_arguments()
  call assert_equal([1, 2, 0, []], s:Describe(1))
  call assert_equal([1, 2, 1, [5]], s:Describe(1, v:none, 5))
  call assert_equal([3, 4, 0, []], 3->s:Describe(4))
  call assert_fails('call s:Describe()', 'E119:')
endfunction

function s:Counter()
  let total = 0
  function! s:Add(amount) closure
    let total += a:amount
    return total
  endfunction
  return funcref('s:Add')
endfunction

function Test_closures_keep_their_own_variables()
  let [One, Other] = [s:Counter(), s:Counter()]
  call assert_equal([1, 5, 3], [One(1), Other(5), One(2)])
  call assert_equal(7, {len -> len(3)}({n -> n + 4}))
endfunction

function Test_partials_and_dictionary_functions()
  let first = {'name': 'first'}
  function first.greet(word)
    return a:word . ' ' . self.name
  endfunction
  let second = {'name': 'second', 'greet': first.greet, 'bound': function(first.greet, ['hi'], first)}
  call assert_equal(['to second', 'hi first'], [second.greet('to'), second.bound()])
  call assert_equal(['hi'], get(second.bound, 'args'))
endfunction

function s:Note(seen) range
  call add(a:seen, [a:firstline, a:lastline])
endfunction

function Test_calls_with_a_range()
  call setline(1, ['a', 'b', 'c'])
  let seen = []
  2,3call s:Note(seen)
  let Line = {-> add(seen, line('.'))}
  1,2call Line()
  call assert_equal([[2, 3], 1, 2], seen)
endfunction

function s:Defers(trail)
  defer add(a:trail, 1)
  defer add(a:trail, 2)
  call add(a:trail, 3)
endfunction

function Test_deferred_calls_run_last_first()
  let trail = []
  call s:Defers(trail)
  call assert_equal([3, 2, 1], trail)
endfunction

function s:Types(keys)
  execute 'normal! ' . a:keys
  return getline('.')
endfunction

function Test_a_call_may_wait_within_an_expression()
  call assert_equal('a|ab|b', s:Types('ia') . '|' . s:Types('Ab') . '|' . s:Types('0x'))
  call assert_equal(['b1', 'b12'], map([1, 2], 's:Types("A" . v:val)'))
endfunction

function Test_a_command_gets_its_arguments()
  command! -nargs=* -bang -range Report let g:got = [<q-args>, [<f-args>], <bang>0, <line1>, <line2>, <range>, <q-mods>]
  call setline(1, ['a', 'b', 'c'])
  silent vertical 2,$Rep! a\ b "c|d
  call assert_equal(['a\ b "c|d', ['a b', '"c|d'], 1, 2, 3, 2, 'silent vertical'], g:got)
  command! -count=4 -register -bar Counted let g:got = [<count>, '<reg>']
  Counted | call assert_equal([4, ''], g:got)
  Counted x 70
  call assert_equal([70, 'x'], g:got)
  call assert_fails('Counted!', 'E477:')
  call assert_fails('command Counted echo', 'E174:')
  comclear
endfunction

function Test_a_buffer_has_its_own_commands()
  command Which let g:got = 'global'
  command Whichever echo
  call assert_fails('Whi', 'E464:')
  new
  command -buffer Which let g:got = 'local'
  command -buffer Only echo
  Which
  call assert_equal(['local', 2], [g:got, exists(':Only')])
  close
  Which
  call assert_equal(['global', 0], [g:got, exists(':Only')])
  delcommand Which
  call assert_match('\n    Whichever  *0  *echo$', execute('command W'))
  comclear
endfunction

function s:Offer(word, line, cursor)
  return ['z', a:word, a:line, string(a:cursor)]
endfunction

function Test_a_command_completes_with_a_function()
  command -nargs=+ -complete=customlist,s:Offer Pick echo
  call assert_equal(['z', 'é', 'Pick a é', '9'], getcompletion('Pick a é', 'cmdline'))
  comclear
endfunction
