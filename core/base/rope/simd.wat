;; Looks at bytes sixteen at a time. `deno task wasm` assembles this into simd_code.ts.
(module
  (memory (export "memory") 1)

  ;; Of the bytes before $end, padded with spaces: the line breaks times four, plus 1 if any is not
  ;; ASCII, plus 2 if any but a line break is not printable ASCII.
  (func (export "scan") (param $end i32) (result i32)
    (local $at i32) (local $breaks i32)
    (local $bytes v128) (local $isBreak v128) (local $seen v128) (local $odd v128)
    (loop $next
      (local.set $bytes (v128.load (local.get $at)))
      (local.set $seen (v128.or (local.get $seen) (local.get $bytes)))
      (local.set $isBreak (i8x16.eq (local.get $bytes) (i8x16.splat (i32.const 0x0a))))
      (local.set $breaks
        (i32.add (local.get $breaks) (i32.popcnt (i8x16.bitmask (local.get $isBreak)))))
      ;; Adding one makes DEL negative, like the bytes above it, so one comparison finds them all.
      (local.set $odd
        (v128.or
          (local.get $odd)
          (v128.andnot
            (i8x16.lt_s
              (i8x16.add (local.get $bytes) (i8x16.splat (i32.const 1)))
              (i8x16.splat (i32.const 0x21)))
            (local.get $isBreak))))
      (local.set $at (i32.add (local.get $at) (i32.const 16)))
      (br_if $next (i32.lt_u (local.get $at) (local.get $end))))
    (i32.or
      (i32.shl (local.get $breaks) (i32.const 2))
      (i32.or
        (i32.ne (i8x16.bitmask (local.get $seen)) (i32.const 0))
        (i32.shl (v128.any_true (local.get $odd)) (i32.const 1)))))

  ;; The first place from $at on that holds $first, and the other two bytes at their distances; else
  ;; one at or after $end. Each byte counts as if it had the bit 0x20 set, which folds ASCII case.
  (func (export "seek")
    (param $at i32) (param $end i32) (param $first i32)
    (param $toSecond i32) (param $second i32) (param $toThird i32) (param $third i32)
    (result i32)
    (local $hits i32) (local $fold v128)
    (local.set $fold (i8x16.splat (i32.const 0x20)))
    (loop $next
      (local.set $hits
        (i8x16.bitmask
          (v128.and
            (i8x16.eq
              (v128.or (v128.load (local.get $at)) (local.get $fold))
              (i8x16.splat (local.get $first)))
            (v128.and
              (i8x16.eq
                (v128.or (v128.load (i32.add (local.get $at) (local.get $toSecond))) (local.get $fold))
                (i8x16.splat (local.get $second)))
              (i8x16.eq
                (v128.or (v128.load (i32.add (local.get $at) (local.get $toThird))) (local.get $fold))
                (i8x16.splat (local.get $third)))))))
      (if (local.get $hits)
        (then (return (i32.add (local.get $at) (i32.ctz (local.get $hits))))))
      (local.set $at (i32.add (local.get $at) (i32.const 16)))
      (br_if $next (i32.lt_u (local.get $at) (local.get $end))))
    (local.get $at)))
