; Every word looks alike, so the colour tells its role.
(data_word) @operator
(io_word) @function
(flow_word) @keyword.control

(location) @variable
(binary) @number
(name) @label

; Surplus words do nothing, like a comment.
[(comment) (shebang) (surplus)] @comment
