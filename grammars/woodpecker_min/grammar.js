const { WHITE_SPACE, restOfLine } = require('../common');

module.exports = grammar({
  name: 'woodpecker_min',

  extras: _ => [WHITE_SPACE],

  rules: {
    // A line may end in a count whose move is on the next line, and must still parse by itself.
    program: $ => seq(optional($.shebang), repeat($._instruction), optional($.count)),

    _instruction: $ => choice($.inc, $.cdec, $.load, $.inv),

    inc: $ => seq(optional($.count), '>'),
    cdec: $ => seq(optional($.count), '<'),
    load: _ => /[?vV]/,
    inv: _ => /[!^]/,

    // White space is skipped everywhere, even between digits.
    count: _ => token(seq(/[0-9]/, repeat(seq(repeat(WHITE_SPACE), /[0-9]/)))),
    shebang: _ => restOfLine('#!'),
  },
});
