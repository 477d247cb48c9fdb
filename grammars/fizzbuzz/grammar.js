const { WHITE_SPACE, restOfLine } = require('../common');

module.exports = grammar({
  name: 'fizzbuzz',

  extras: _ => [WHITE_SPACE],

  rules: {
    program: $ => repeat($.comment),

    comment: _ => restOfLine('#'),
  },
});
