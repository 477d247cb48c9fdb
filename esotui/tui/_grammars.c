/* Hands the generated parsers in grammars/ to py-tree-sitter. Uses only the stable ABI. */

#include <Python.h>

typedef struct TSLanguage TSLanguage;

const TSLanguage *tree_sitter_buzz(void);
const TSLanguage *tree_sitter_buzzfizz(void);
const TSLanguage *tree_sitter_bzar(void);
const TSLanguage *tree_sitter_fizzbuzz(void);
const TSLanguage *tree_sitter_fizzbuzzlang(void);
const TSLanguage *tree_sitter_woodpecker(void);
const TSLanguage *tree_sitter_woodpecker_min(void);

static const struct {
    const char *name;
    const TSLanguage *(*load)(void);
} grammars[] = {
    {"buzz", tree_sitter_buzz},
    {"buzzfizz", tree_sitter_buzzfizz},
    {"bzar", tree_sitter_bzar},
    {"fizzbuzz", tree_sitter_fizzbuzz},
    {"fizzbuzzlang", tree_sitter_fizzbuzzlang},
    {"woodpecker", tree_sitter_woodpecker},
    {"woodpecker_min", tree_sitter_woodpecker_min},
};

static PyObject *language(PyObject *Py_UNUSED(module), PyObject *name) {
    if (!PyUnicode_Check(name)) {
        PyErr_SetString(PyExc_TypeError, "a grammar's name must be a str");
        return NULL;
    }
    for (size_t i = 0; i < sizeof grammars / sizeof grammars[0]; i++) {
        if (PyUnicode_CompareWithASCIIString(name, grammars[i].name) == 0) {
            /* No destructor: a language is static data. */
            return PyCapsule_New((void *)grammars[i].load(), "tree_sitter.Language", NULL);
        }
    }
    PyErr_SetObject(PyExc_KeyError, name);
    return NULL;
}

static PyMethodDef methods[] = {
    {"language", language, METH_O,
     "language($module, name, /)\n--\n\n"
     "Return the named grammar as a capsule for tree_sitter.Language, or raise KeyError."},
    {NULL, NULL, 0, NULL},
};

static struct PyModuleDef definition = {
    .m_base = PyModuleDef_HEAD_INIT,
    .m_name = "_grammars",
    .m_doc = "The compiled tree-sitter grammars.",
    .m_size = 0,
    .m_methods = methods,
};

PyMODINIT_FUNC PyInit__grammars(void) {
    return PyModuleDef_Init(&definition);
}
