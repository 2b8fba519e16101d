" Values, operators and variables.

function Test_numbers_have_64_bits()
  call assert_equal('9007199254740993', string(9007199254740992 + 1))
  call assert_equal(v:numbermin, v:numbermax + 1)
  call assert_equal([8, 0, -3, -1], [1 << 3, 1 << 64, -7 / 2, -7 % 2])
  call assert_equal([31, 5, 15], ['0x1f' + 0, '0b101' + 0, '017' + 0])
endfunction

function Test_strings_count_bytes()
  let word = 'süß'
  call assert_equal([5, 3, "\xc3"], [len(word), strchars(word), word[1]])
  call assert_equal('ü', word[1] . word[2])
  call assert_equal([3, 2], [byteidx(word, 2), charidx(word, 3)])
  call assert_equal(["e\u0301", 'x'], split("e\u0301x", '\zs'))
  call assert_equal('3 of {süß}', $'{1 + 2} of {{{word}}}')
endfunction

function Test_a_dot_is_a_key_or_a_concatenation()
  let [box, text, size] = [{'size': [4]}, 'x', 'yz']
  call assert_equal(8, 2 * box.size[0])
  call assert_equal('xy', text.size[0])
endfunction

function Test_lists_are_shared_and_copies_are_not()
  let inner = [1]
  let outer = [inner, inner]
  let [shallow, deep] = [copy(outer), deepcopy(outer)]
  let inner += [2]
  call assert_equal([[[1, 2], [1, 2]], [[1], [1]]], [shallow, deep])
  call assert_true(deep[0] is deep[1])
  call add(inner, inner)
  call assert_equal('[1, 2, [...]]', string(inner))
endfunction

function Test_slices_are_assigned_and_removed()
  let [first, second; rest] = range(6)
  let rest[1:2] = ['a', 'b']
  let rest[-1:] = [7, 8]
  unlet rest[:0]
  call assert_equal([0, 1, ['a', 'b', 7, 8]], [first, second, rest])
  call assert_fails('let rest[0:1] = [1]', 'E711:')
  call assert_fails('let [first, second] = [1]', 'E688:')
endfunction

function Test_blobs()
  let bytes = 0z0102.FF
  let bytes[3] = 16
  call assert_equal('0z0102FF10.07', string(bytes + 0z07))
  call assert_equal([2, 255], blob2list(bytes[1:2]))
  call assert_equal(0z0204, filter(map(bytes[:2], 'v:val * 2 % 256'), 'v:val < 9'))
endfunction

function Test_keys_come_in_the_order_of_vim()
  call assert_equal(['four', 'one', 'two', 'three'], keys(#{one: 1, two: 2, three: 3, four: 4}))
endfunction

function Test_comparisons()
  call assert_equal([1, 0, 0, 1], [1 == '1x', [1] == ['1'], [] is [], 'a' is 'a'])
  set ignorecase
  call assert_equal([1, 0, 1], ['a' == 'A', 'a' ==# 'A', 'a' =~ 'A'])
  set noignorecase
  call assert_equal(['b', 'a'], ['' ?? 'b', 'a' ?? Missing()])
  call assert_fails('echo [] < []', 'E692:')
endfunction

function Test_locks()
  let nested = [[1], 2]
  lockvar 2 nested
  call assert_fails('let nested[1] = 0', 'E741:')
  call assert_fails('call add(nested[0], 0)', 'E741:')
  let nested[0][0] = 5
  unlockvar nested
  call assert_equal([[5], 2, 3], add(nested, 3))
  const fixed = #{key: 1}
  call assert_fails('let fixed.key = 2', 'E741:')
  call assert_equal([1, 0], [islocked('fixed'), islocked('nested')])
endfunction

function Test_scopes_and_braces()
  let [g:where, b:where, w:where, t:where, s:where, where] = split('g b w t s l')
  let found = map(split('g b w t s l'), '{v:val}:where')
  call assert_equal(['g', 'b', 'w', 't', 's', 'l'], found)
  new
  call assert_equal([0, 0, 1], [exists('b:where'), exists('w:where'), has_key(t:, 'where')])
  close
  unlet g:where
  call assert_fails('echo g:where', 'E121:')
endfunction

function Test_options_registers_and_the_environment()
  let &l:shiftwidth = 3
  let &l:shiftwidth += 2
  let @z = 'a'
  let @z .= 'b'
  let $JUTE_CASE = 'c'
  call assert_equal('5abc', &shiftwidth . @z . $JUTE_CASE)
  unlet $JUTE_CASE
  call assert_equal(v:null, getenv('JUTE_CASE'))
endfunction

function Test_heredocs_and_continuation()
  let lines =<< trim eval END
    endfunction
      {1 + 1} " kept
  END
  call assert_equal([
        \ 'endfunction',
        "\ a comment
        \ '  2 " kept'], lines) " another
endfunction
