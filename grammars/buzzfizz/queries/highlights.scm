["if" "else"] @keyword.control.conditional
(loop) @keyword.control.repeat
["print" "clear"] @function

(counter) @variable
(input) @constant
(number) @number
(string) @string
(escape) @string.escape

["+" "\\"] @operator
":" @punctuation.delimiter

(comment) @comment
