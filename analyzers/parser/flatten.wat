;; Lays a tree-sitter tree out as the arrays of a SyntaxTree. The offsets are those of the pinned web-tree-sitter
;; (wasm32), and a test compares the result with a cursor's, node by node, for every grammar.
;;
;; A subtree knows its length and how many nodes it holds, so the place of each is known without going into those
;; before it, and they can be read in any order. The subtrees that are yet to be read are chained into a list by
;; overwriting fields that we do not need. Afterwards tree-sitter cannot use the tree, but this function still can.
(import "env" "memory" (memory 0 32768))

;; Returns how many tokens the parser had to assume. The first $room of them are described at $missing, in four words
;; each: the next node, the parent, the offset and the row.
(func (export "flatten")
  (param $tree i32) (param $language i32) (param $errorType i32)
  (param $arrays i32) (param $size i32) (param $missing i32) (param $room i32)
  (result i32)
  (local $waiting i32) (local $missingCount i32) (local $at i32) (local $arrayBytes i32)
  ;; Of the children being read: the nearest visible node above, and the field of the hidden ones between.
  (local $slot i32) (local $slotsEnd i32) (local $owner i32) (local $inheritedField i32)
  ;; Of their rule: its aliases and its entries in the field map.
  (local $rule i32) (local $aliases i32) (local $entries i32) (local $entriesEnd i32)
  ;; The next child's number and place in the rule, and the end of the one before it, in UTF-16 bytes and rows.
  (local $next i32) (local $step i32) (local $byte i32) (local $row i32)
  ;; Of one child.
  (local $child i32) (local $flags i32) (local $type i32) (local $field i32) (local $descendants i32)
  (local $start i32) (local $startRow i32) (local $hasChildren i32)
  (local $isVisible i32) (local $isExtra i32) (local $isMissing i32)

  (local.set $arrayBytes (i32.shl (local.get $size) (i32.const 2)))
  ;; A TSTree starts with its root, which is read as an only child.
  (local.set $slot (local.get $tree))
  (local.set $slotsEnd (i32.add (local.get $tree) (i32.const 8)))
  (local.set $owner (i32.const -1))

  (loop $parents
    (loop $children
      (local.set $child (i32.load (local.get $slot)))
      (if (i32.and (local.get $child) (i32.const 1))
        ;; A small token is packed into the eight bytes where a pointer would be.
        (then
          (local.set $isVisible (i32.and (local.get $child) (i32.const 2)))
          (local.set $isExtra (i32.and (local.get $child) (i32.const 8)))
          (local.set $isMissing (i32.and (local.get $child) (i32.const 32)))
          (local.set $type (i32.load8_u offset=1 (local.get $slot)))
          (local.set $start (i32.add (local.get $byte) (i32.load8_u offset=6 (local.get $slot))))
          (local.set $byte (i32.add (local.get $start) (i32.load8_u offset=7 (local.get $slot))))
          (local.set $row
            (local.tee $startRow
              (i32.add (local.get $row) (i32.and (i32.load8_u offset=5 (local.get $slot)) (i32.const 15)))))
          (local.set $hasChildren (local.tee $descendants (i32.const 0))))
        ;; SubtreeHeapData has its padding at 4 and its size at 16, each as bytes, rows and columns.
        (else
          (local.set $flags (i32.load offset=44 (local.get $child)))
          (local.set $isVisible (i32.or (i32.and (local.get $flags) (i32.const 1)) (i32.eqz (local.get $next))))
          (local.set $isExtra (i32.and (local.get $flags) (i32.const 4)))
          (local.set $isMissing (i32.and (local.get $flags) (i32.const 512)))
          (local.set $type (i32.load16_u offset=40 (local.get $child)))
          (local.set $hasChildren (i32.load offset=36 (local.get $child)))
          (local.set $descendants
            (select (i32.load offset=56 (local.get $child)) (i32.const 0) (local.get $hasChildren)))
          ;; We need no columns, so those two fields are overwritten with the offset and the row at which it starts.
          (i32.store offset=12 (local.get $child) (local.get $byte))
          (i32.store offset=24 (local.get $child) (local.get $row))
          (local.set $start (i32.add (local.get $byte) (i32.load offset=4 (local.get $child))))
          (local.set $startRow (i32.add (local.get $row) (i32.load offset=8 (local.get $child))))
          (local.set $byte (i32.add (local.get $start) (i32.load offset=16 (local.get $child))))
          (local.set $row (i32.add (local.get $startRow) (i32.load offset=20 (local.get $child))))))

      ;; A comment or the like is no step of the rule, and has neither alias nor field.
      (local.set $field (select (i32.const 0) (local.get $inheritedField) (local.get $isExtra)))
      (block $named
        (br_if $named (i32.or (local.get $isExtra) (i32.eqz (local.get $rule))))
        (if (local.tee $at (i32.load16_u (i32.add (local.get $aliases) (i32.shl (local.get $step) (i32.const 1)))))
          (then (local.set $type (local.tee $isVisible (local.get $at)))))
        ;; An entry is a field, then a step with a flag above it that marks inherited entries. The first wins.
        (local.set $at (local.get $entriesEnd))
        (block $searched
          (loop $search
            (br_if $searched (i32.eq (local.get $at) (local.get $entries)))
            (local.set $at (i32.sub (local.get $at) (i32.const 4)))
            (if (i32.eq (i32.load16_u offset=2 (local.get $at)) (local.get $step))
              (then (local.set $field (i32.load16_u (local.get $at)))))
            (br $search)))
        (local.set $step (i32.add (local.get $step) (i32.const 1))))

      (if (local.get $isVisible)
        (then
          (local.set $at (i32.add (local.get $arrays) (i32.shl (local.get $next) (i32.const 2))))
          (local.set $next (i32.add (local.get $next) (i32.const 1)))
          (i32.store (local.get $at) (local.get $owner))
          (i32.store (local.tee $at (i32.add (local.get $at) (local.get $arrayBytes)))
            (i32.add (local.get $next) (local.get $descendants)))
          (i32.store (local.tee $at (i32.add (local.get $at) (local.get $arrayBytes)))
            (i32.shr_u (local.get $start) (i32.const 1)))
          (i32.store (local.tee $at (i32.add (local.get $at) (local.get $arrayBytes)))
            (i32.shr_u (local.get $byte) (i32.const 1)))
          (i32.store (local.tee $at (i32.add (local.get $at) (local.get $arrayBytes))) (local.get $startRow))
          (i32.store (local.tee $at (i32.add (local.get $at) (local.get $arrayBytes))) (local.get $row))
          ;; The last two arrays hold half words.
          (local.set $at
            (i32.sub (i32.add (local.get $at) (local.get $arrayBytes))
              (i32.shl (i32.sub (local.get $next) (i32.const 1)) (i32.const 1))))
          (i32.store16 (local.get $at)
            (select (local.get $errorType) (local.get $type) (i32.eq (local.get $type) (i32.const 0xffff))))
          (i32.store16 (i32.add (local.get $at) (i32.shl (local.get $size) (i32.const 1))) (local.get $field))))

      (if (local.get $hasChildren)
        ;; Add it to the list of subtrees to read. The children of a hidden subtree pass to the nearest visible node.
        (then
          (i32.store (local.get $child) (local.get $waiting))
          (local.set $waiting (local.get $child))
          (i32.store offset=28 (local.get $child) (local.get $next))
          (i32.store offset=48 (local.get $child)
            (select (i32.sub (local.get $next) (i32.const 1)) (local.get $owner) (local.get $isVisible)))
          (i32.store offset=52 (local.get $child) (select (i32.const 0) (local.get $field) (local.get $isVisible)))
          (local.set $next (i32.add (local.get $next) (local.get $descendants))))
        (else
          (if (local.get $isMissing)
            (then
              (if (i32.lt_u (local.get $missingCount) (local.get $room))
                (then
                  (local.set $at (i32.add (local.get $missing) (i32.shl (local.get $missingCount) (i32.const 4))))
                  (i32.store (local.get $at) (local.get $next))
                  (i32.store offset=4 (local.get $at) (local.get $owner))
                  (i32.store offset=8 (local.get $at) (i32.shr_u (local.get $byte) (i32.const 1)))
                  (i32.store offset=12 (local.get $at) (local.get $row))))
              (local.set $missingCount (i32.add (local.get $missingCount) (i32.const 1)))))))

      (br_if $children (i32.ne (local.tee $slot (i32.add (local.get $slot) (i32.const 8))) (local.get $slotsEnd))))

    (if (i32.eqz (local.get $waiting)) (then (return (local.get $missingCount))))
    ;; A subtree's children lie just before it.
    (local.set $slotsEnd (local.get $waiting))
    (local.set $slot (i32.sub (local.get $slotsEnd) (i32.shl (i32.load offset=36 (local.get $slotsEnd)) (i32.const 3))))
    (local.set $waiting (i32.load (local.get $slotsEnd)))
    (local.set $byte (i32.load offset=12 (local.get $slotsEnd)))
    (local.set $row (i32.load offset=24 (local.get $slotsEnd)))
    (local.set $next (i32.load offset=28 (local.get $slotsEnd)))
    (local.set $owner (i32.load offset=48 (local.get $slotsEnd)))
    (local.set $inheritedField (i32.load offset=52 (local.get $slotsEnd)))
    (local.set $step (i32.const 0))
    ;; Rule 0 stands for all that have no alias and no field.
    (br_if $parents (i32.eqz (local.tee $rule (i32.load16_u offset=66 (local.get $slotsEnd)))))

    ;; TSLanguage has its number of fields at 32, the longest rule's length at 36, the field map's slices at 64 and
    ;; entries at 68, and the aliases at 84.
    (local.set $aliases
      (i32.add (i32.load offset=84 (local.get $language))
        (i32.shl (i32.mul (local.get $rule) (i32.load16_u offset=36 (local.get $language))) (i32.const 1))))
    (br_if $parents (i32.eqz (i32.load offset=32 (local.get $language))))
    (local.set $at (i32.add (i32.load offset=64 (local.get $language)) (i32.shl (local.get $rule) (i32.const 2))))
    (local.set $entries
      (i32.add (i32.load offset=68 (local.get $language)) (i32.shl (i32.load16_u (local.get $at)) (i32.const 2))))
    (local.set $entriesEnd
      (i32.add (local.get $entries) (i32.shl (i32.load16_u offset=2 (local.get $at)) (i32.const 2))))
    (br $parents))
  (unreachable))
