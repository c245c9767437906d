;; What the runtime and the grammars import only to log, or to say why they abort. For each kind of function that it
;; imports from JavaScript, V8 compiles a wrapper when a module starts.
(func (export "fd_write") (param i32 i32 i32 i32) (result i32) (unreachable))
(func (export "fd_seek") (param i32 i64 i32 i32) (result i32) (unreachable))
(func (export "fd_close") (param i32) (result i32) (unreachable))
(func (export "_abort_js") (unreachable))
(func (export "__assert_fail") (param i32 i32 i32 i32) (unreachable))
(func (export "tree_sitter_log_callback") (param i32 i32) (unreachable))
(func (export "tree_sitter_query_progress_callback") (param i32) (result i32) (unreachable))
