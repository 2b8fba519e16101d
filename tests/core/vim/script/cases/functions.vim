" Built-in functions, and expressions in :s.

function Test_sorting_by_a_function_is_stable()
  let words = split('pear fig plum kiwi apple yam date')
  call assert_equal(split('fig yam pear plum kiwi date apple'), sort(words, {a, b -> len(a) - len(b)}))
  call assert_equal(['fig', 'pear', 'apple'], uniq(words, {a, b -> len(a) - len(b)}))
endfunction

function Test_going_through_items()
  call assert_equal({'b': 'b2'}, filter(map({'a': 1, 'b': 2}, 'v:key . v:val'), {_, v -> v =~ 2}))
  call assert_equal([10, 2], [reduce(range(5), {sum, n -> sum + n}), indexof([4, 5, 6], 'v:val > 5')])
  call assert_equal([1, 2, [3]], flattennew([[1], [2, [3]]], 1))
  call assert_equal({'a': 1, 'b': 3}, extend({'a': 1}, {'a': 2, 'b': 3}, 'keep'))
endfunction

function Test_matching()
  call assert_equal(['12', 3, 5], matchstrpos('äb12', '\d\+'))
  call assert_equal([2, -1, 1], [match('a a', '^a', 2), match('a a', '^a', 2, 1), match(['x', 'y'], 'y')])
  call assert_equal('b=a', substitute('a=b', '\(.\)=\(.\)', {m -> m[2] . '=' . m[1]}, ''))
  call assert_equal('<X>a', substitute('a', 'a', '\=substitute("x", ".", "\\=toupper(submatch(0))", "")->printf("<%s>") . submatch(0)', ''))
  call assert_equal(['foobar'], matchfuzzy(['zip', 'foobar'], 'fb'))
endfunction

function Test_texts()
  call assert_equal("'it'\\''s'", shellescape("it's"))
  call assert_equal('\+a\ b\%', fnameescape('+a b%'))
  call assert_equal(['^[^@', '<lt><C-A>'], [strtrans("\e\n"), keytrans("<\<C-A>")])
  call assert_equal(['../b/', '~/.c/n/init.vim'], [simplify('a/.././../b//'), pathshorten('~/.config/nvim/init.vim')])
  call assert_equal('1.50e+00|  inf|ffffffffffffffff', printf('%.2e|%5f|%x', 1.5, 1 / 0.0, -1))
  call assert_equal('ba7816bf8f01cfea', sha256('abc')[:15])
  call assert_equal('2816597888e4a0d3', sha256(repeat('a', 100))[:15])
endfunction

function Test_json()
  let value = {'a': [1, 2.5, v:true, v:null, "é\n\""]}
  call assert_equal('{"a":[1,2.5,true,null,"é\n\""]}', json_encode(value))
  call assert_equal(value, json_decode(json_encode(value)))
  call assert_equal(['😀', v:numbermax], json_decode('["\ud83d\ude00", 9223372036854775807,]'))
  call assert_equal({'a': [v:none, 'b']}, js_decode("{a: [,'b']}"))
  call assert_fails('call json_decode("{1")', 'E491:')
endfunction

function Test_times()
  call assert_equal('Sun 03 Jan 2021 04:05:06 PM, 003 53', strftime('%a %d %b %Y %r, %j %V', strptime('%F %T', '2021-01-03 16:05:06')))
  call assert_equal(1.5, reltimefloat(reltime([1, 750000], [3, 250000])))
endfunction

function Test_a_seed_gives_the_same_numbers()
  let seed = srand(7)
  call assert_equal([1004282400, 2200021487], [rand(seed), rand(seed)])
endfunction

function Test_exists_and_has()
  let box = {'key': [0]}
  let names = ['box.key[0]', 'box.key[1]', 'box.none', '&ts', '&none', '*len', '*None', ':del', ':delete', ':None']
  call assert_equal([1, 0, 0, 1, 0, 1, 0, 1, 2, 0], map(names, 'exists(v:val)'))
  call assert_equal([1, 1, 0, 0], map(['eval', 'patch-8.2.1', 'patch-99.0.1', 'nvim'], 'has(v:val)'))
endfunction

function s:Above()
  return getline(line('.') - 1)
endfunction

function Test_substitute_shows_earlier_lines_replaced()
  call setline(1, ['a', 'b', 'c'])
  2,$s/^/\=s:Above()/
  call assert_equal(['a', 'ab', 'abc'], getline(1, '$'))
  %s/b/\=line('.') . "\r"/
  call assert_equal(['a', 'a2', '', 'a4', 'c'], getline(1, '$'))
endfunction

function Test_substitute_shows_its_own_line_unchanged()
  call setline(1, 'x-x')
  s/x/\=getline('.') . col('.')/g
  call assert_equal('x-x1-x-x3', getline(1))
endfunction

function Test_substitute_may_only_count()
  call setline(1, ['1 2', '3'])
  let found = []
  silent %s/\d/\=add(found, submatch(0))/gn
  call assert_equal([['1', '2', '3'], ['1 2', '3']], [found, getline(1, '$')])
endfunction

function s:Slowly(number)
  normal! 0
  return a:number + 1
endfunction

function Test_substitute_may_wait_and_span_many_batches()
  call setline(1, map(range(5000), 'v:val . " " . v:val'))
  silent %s/\d\+/\=submatch(0) % 1000 ? submatch(0) + 1 : s:Slowly(submatch(0))/g
  call assert_true(getline(1, '$') == map(range(1, 5000), 'v:val . " " . v:val'))
endfunction
