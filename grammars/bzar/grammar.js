const { BLANK, anyCase, lines } = require('../common');

module.exports = grammar({
  name: 'bzar',

  extras: _ => [BLANK],

  rules: {
    program: $ => lines(optional($.row)),

    row: $ => repeat1(choice(
      $.start,
      $.finish,
      $.arrow,
      $.increment,
      $.decrement,
      $.next_integer,
      $.previous_integer,
      $.branch,
    )),

    start: _ => anyCase('S'),
    finish: _ => anyCase('F'),
    arrow: _ => /[><^Vv]/,
    increment: _ => '+',
    decrement: _ => '-',
    next_integer: _ => ']',
    previous_integer: _ => '[',
    branch: _ => '?',
  },
});
