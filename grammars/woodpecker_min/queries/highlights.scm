">" @keyword
"<" @keyword.control.conditional
(load) @variable
(inv) @operator

(count) @number
(shebang) @comment
