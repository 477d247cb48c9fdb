const { BLANK, anyCase, keyword, lines, restOfLine } = require('../common');

module.exports = grammar({
  name: 'buzz',

  extras: _ => [BLANK],

  word: $ => $._name,

  rules: {
    program: $ => lines(seq(optional(choice($.let, $.def, $.items)), optional($.comment))),

    let: $ => seq(keyword('let'), field('name', $.variable), '=', field('value', $.sum)),
    def: $ => seq(keyword('def'), field('name', $.function), ':', field('body', $.items)),

    sum: $ => seq(optional($._sign), $._term, repeat(seq($._sign, $._term))),
    _sign: _ => choice('+', '-'),
    _term: $ => choice($.number, $.variable),

    items: $ => seq($._item, repeat(seq(',', $._item)), optional(',')),
    _item: $ => choice($._operation, $.function, $.repeat),

    // `let load = 3` is legal, so what looks like an operation is a variable before a bracket.
    repeat: $ => seq(
      field('count', choice($._term, alias($._spelt_like_operation, $.variable))),
      '(',
      field('body', $.items),
      ')',
    ),

    _operation: $ => choice($.inc, $.cdec, $.load, $.inv),
    inc: _ => anyCase('INC'),
    cdec: _ => anyCase('CDEC'),
    load: _ => anyCase('LOAD'),
    inv: _ => anyCase('INV'),
    _spelt_like_operation: _ => choice(...['INC', 'CDEC', 'LOAD', 'INV'].map(anyCase)),

    function: $ => $._name,
    variable: $ => $._name,
    _name: _ => /[A-Za-z_][A-Za-z0-9_]*/,
    number: _ => /[0-9]+/,

    comment: _ => restOfLine('#'),
  },
});
