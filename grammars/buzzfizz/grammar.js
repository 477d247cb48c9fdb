const { BLANK, keyword, lines, restOfLine, runWithout } = require('../common');

const NAME = /[A-Za-z][A-Za-z0-9]*/;

// There is no `word` rule: a keyword needs no blank after it, so `printloop` prints `loop`.
module.exports = grammar({
  name: 'buzzfizz',

  extras: _ => [BLANK],

  rules: {
    program: $ => lines(seq(optional(choice($._command, $.conditional)), optional($.comment))),

    _command: $ => choice($.increment, $.print, $.clear, $.loop),

    increment: $ => seq($.counter, '+', '+'),
    print: $ => seq(keyword('print'), choice($.counter, $._constant, $.string)),
    clear: $ => seq(keyword('clear'), $.input),
    loop: _ => keyword('loop'),

    // The guards are a flat list, so that a long chain does not make a deep tree.
    conditional: $ => seq(repeat1(choice($.if_guard, $.else_guard)), choice($._command, $.comment)),
    if_guard: $ => seq(keyword('if'), $.divides, ':'),
    else_guard: _ => seq(keyword('else'), ':'),

    divides: $ => choice(
      seq(field('divisor', $._constant), '\\', field('dividend', $.counter)),
      seq(field('divisor', $.counter), '\\', field('dividend', $._constant)),
    ),

    counter: _ => seq('$', NAME),
    _constant: $ => choice($.input, $.number),
    input: _ => NAME,
    number: _ => /[0-9]+/,

    string: $ => seq('"', repeat(choice($._text, $.escape)), token.immediate('"')),
    _text: _ => token.immediate(prec(1, runWithout('"\\\\\\n'))),
    escape: _ => token.immediate(choice(
      /\\[0-7]{1,3}/,
      /\\x[0-9A-Fa-f]+/,
      /\\[^\x00\n]/,
      /\\\x00+/, // Without the `+` this would merge into the class above, and lose its NUL.
    )),

    comment: _ => restOfLine('#'),
  },
});
