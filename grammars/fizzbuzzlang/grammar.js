const { BLANK, BLANKS, anyCase, lines, restOfLine, runWithout } = require('../common');

const FIZZ = anyCase('FIZZ');
const BUZZ = anyCase('BUZZ');
const FIZZBUZZ = anyCase('FIZZBUZZ');

// The same three words spell everything, so each is named for the job it does where it stands.
const spell = (role, words) => seq(...words.map(word => alias(word, role)));
const data = ($, ...words) => spell($.data_word, words);
const io = ($, ...words) => spell($.io_word, words);
const flow = ($, ...words) => spell($.flow_word, words);

module.exports = grammar({
  name: 'fizzbuzzlang',

  // A comment is no extra, because a label's name may start with `//`.
  extras: _ => [BLANK],

  word: $ => $._word,

  rules: {
    program: $ => seq(
      optional($.shebang),
      lines(seq(optional(seq($._statement, optional($.surplus))), optional($.comment))),
    ),

    _statement: $ => choice(
      $.move_right,
      $.move_left,
      $.copy,
      $.add,
      $.subtract,
      $.modulus,
      $.store_pointer,
      $.restore_pointer,
      $.print_number,
      $.print_character,
      $.read,
      $.set,
      $.label,
      $.jump_if_not_zero,
      $.jump_if_zero,
      $.jump,
      $.end,
    ),

    // prec.right throughout: a word is surplus only if the statement has no use for it.
    move_right: $ => data($, FIZZ, FIZZ, FIZZ),
    move_left: $ => data($, FIZZ, FIZZ, BUZZ),
    copy: $ => data($, FIZZ, FIZZ, FIZZBUZZ),
    add: $ => prec.right(seq(data($, FIZZ, BUZZ, FIZZ), optional($.location))),
    subtract: $ => prec.right(seq(data($, FIZZ, BUZZ, BUZZ), optional($.location))),
    modulus: $ => prec.right(seq(data($, FIZZ, BUZZ, FIZZBUZZ), optional($.location))),
    store_pointer: $ => seq(data($, FIZZ, FIZZBUZZ), $.location),
    restore_pointer: $ => seq(data($, FIZZ, FIZZBUZZ, FIZZBUZZ), $.location),

    print_number: $ => prec.right(seq(io($, BUZZ, FIZZ), optional($.location))),
    print_character: $ => prec.right(seq(io($, BUZZ, BUZZ), optional($.location))),
    read: $ => prec.right(io($, BUZZ, FIZZBUZZ)),
    set: $ => prec.right(seq(io($, BUZZ, FIZZBUZZ, FIZZBUZZ), optional($.binary))),

    label: $ => seq(flow($, FIZZBUZZ, FIZZ), $.name),
    jump_if_not_zero: $ => seq(flow($, FIZZBUZZ, BUZZ, FIZZ), $.name),
    jump_if_zero: $ => seq(flow($, FIZZBUZZ, BUZZ, BUZZ), $.name),
    jump: $ => seq(flow($, FIZZBUZZ, BUZZ, FIZZBUZZ), $.name),
    end: $ => flow($, FIZZBUZZ, FIZZBUZZ),

    location: _ => choice(FIZZ, BUZZ),
    binary: _ => prec.right(repeat1(choice(FIZZ, BUZZ))),
    surplus: _ => repeat1(choice(FIZZ, BUZZ, FIZZBUZZ)),
    name: _ => token(runWithout(`\\n${BLANKS}`)),

    comment: _ => restOfLine('//'),
    shebang: _ => restOfLine('#!'),

    // Keeps FIZZFIZZ from being read as two words.
    _word: _ => /[A-Za-z]+/,
  },
});
