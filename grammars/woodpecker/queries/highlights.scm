"INC" @keyword
"CDEC" @keyword.control.conditional
(load) @variable
(inv) @operator

(count) @number
(comment) @comment
