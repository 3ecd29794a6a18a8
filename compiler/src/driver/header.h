/* Written by `a60c --emit=header`. It may be used without any condition. */

#ifndef A60_INTERFACE
#define A60_INTERFACE

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Types ---- */

/* CONSTANTS */

/* A value of any type, and the value of a label. */
typedef union { uint64_t bits; int64_t integer; double real; } a60_bits;
typedef uint64_t a60_word;
typedef uint64_t a60_label;
typedef void (*a60_entry)(void);

/* What an actual parameter is. `arity` counts a procedure's parameters or an array's dimensions. */
typedef struct {
    int64_t kind, type, arity, yields, flags;
    a60_entry entries[A60_ENTRIES];
} a60_table;

/* Anything called by name: an expression, a variable, a label, a switch or a procedure. */
typedef struct { const a60_table *table; } a60_actual;

/* An array. Its elements lie in row-major order, as int64_t, double or bool. */
typedef struct { int64_t lower, length; } a60_bounds;
typedef struct {
    const a60_table *table;
    void *data;
    __extension__ a60_bounds bounds[];
} a60_array;

extern a60_label a60_jump;
extern int64_t a60_tag;
extern void a60_fail(const char *message) __attribute__((__noreturn__));

static inline void a60_require(bool condition, const char *message) {
    if (!condition) a60_fail(message);
}

static inline a60_word a60_from_integer(int64_t x) { return (a60_word)x; }
static inline a60_word a60_from_boolean(bool x) { return x; }
static inline a60_word a60_from_real(double x) { a60_bits b; b.real = x; return b.bits; }
static inline double a60_to_real(a60_word x) { a60_bits b; b.bits = x; return b.real; }

/* Converts a value as an assignment does. */
static inline a60_word a60_convert(a60_word x, int64_t from, int64_t to) {
    if (from == A60_DYNAMIC) from = a60_tag;
    if (to == A60_DYNAMIC) to = a60_tag;
    if (a60_jump) return 0;
    if (from == to || to == A60_NONE) return x;
    if (from == A60_INTEGER && to == A60_REAL) return a60_from_real((double)(int64_t)x);
    a60_require(from == A60_REAL && to == A60_INTEGER, "C uses an actual as a value of another type");
    double real = a60_to_real(x);
    a60_require(real >= -9223372036854775808.0 && real < 9223372036854775808.0,
                "a real is too large for an integer");
    int64_t whole = (int64_t)real;
    double rest = real - (double)whole;
    return a60_from_integer(whole + (rest >= 0.5) - (rest < -0.5));
}

/* ---- Labels ----
   A goto never skips a C function. It waits until that returns; meanwhile the helpers here evaluate
   nothing and give 0, and C must call no ALGOL procedure. */

static inline bool a60_leaving(void) { return a60_jump != 0; }
static inline void a60_goto(a60_label label) { if (!a60_jump) a60_jump = label; }

/* Ends a goto to `label`, which C made with a60_label_at, and tells whether one was under way. */
static inline bool a60_arrived(a60_label label) {
    if (a60_jump != label) return false;
    a60_jump = 0;
    return true;
}
static inline a60_label a60_label_at(const void *variable) { return (a60_label)(uintptr_t)variable; }

/* ---- Using an actual ---- */

/* Evaluates an actual anew, with its side effects. */
static inline a60_word a60_get(a60_actual *actual, int64_t type) {
    const a60_table *table = actual->table;
    bool number = type == A60_LABEL && (table->flags & A60_ALSO_LABEL);
    if (a60_jump) return 0;
    a60_require(table->yields != A60_NONE, "C asks for the value of an actual that has none");
    a60_word x = ((a60_word (*)(a60_actual *))table->entries[number ? A60_AS_LABEL : A60_EVALUATE])(actual);
    return number ? x : a60_convert(x, table->yields, type);
}
static inline int64_t a60_get_integer(a60_actual *x) { return (int64_t)a60_get(x, A60_INTEGER); }
static inline double a60_get_real(a60_actual *x) { return a60_to_real(a60_get(x, A60_REAL)); }
static inline bool a60_get_boolean(a60_actual *x) { return a60_get(x, A60_BOOLEAN) != 0; }
static inline a60_label a60_get_label(a60_actual *x) { return a60_get(x, A60_LABEL); }

/* Assigns to an actual, which must be a variable. */
static inline void a60_set(a60_actual *actual, int64_t type, a60_word x) {
    const a60_table *table = actual->table;
    if (a60_jump) return;
    a60_require((table->flags & A60_VARIABLE) != 0, "C assigns to an actual that is not a variable");
    a60_word location = ((a60_word (*)(a60_actual *))table->entries[A60_LOCATE])(actual);
    if (a60_jump) return;
    x = a60_convert(x, type, table->type);
    ((a60_word (*)(a60_actual *, a60_word, a60_word))table->entries[A60_ASSIGN])(actual, location, x);
}
static inline void a60_set_integer(a60_actual *x, int64_t value) { a60_set(x, A60_INTEGER, (a60_word)value); }
static inline void a60_set_real(a60_actual *x, double value) { a60_set(x, A60_REAL, a60_from_real(value)); }
static inline void a60_set_boolean(a60_actual *x, bool value) { a60_set(x, A60_BOOLEAN, value); }

/* The label s[index] of a switch. */
static inline a60_label a60_select(a60_actual *s, int64_t index) {
    if (a60_jump) return 0;
    a60_require(s->table->kind == A60_SWITCH, "C subscripts an actual that is not a switch");
    return ((a60_word (*)(a60_actual *, int64_t))s->table->entries[A60_EVALUATE])(s, index);
}

/* Calls a procedure, and converts its result to `type`. `a[0]` is the procedure, and `count` actuals
   follow it. The macros below are easier: a60_call_real(f, a60_real(0.5), a60_integer_variable(&n)). */
static inline a60_word a60_apply(int64_t type, a60_actual *const *a, int64_t count) {
    typedef a60_actual *A;
    const a60_table *table = a[0]->table;
    a60_entry entry = table->entries[A60_EVALUATE];
    a60_word x;
    if (a60_jump) return 0;
    a60_require(table->kind == A60_PROCEDURE, "C calls an actual that is not a procedure");
    a60_require(table->arity == count, "C calls a procedure with the wrong number of parameters");
    switch (count) {
    case 0: x = ((a60_word (*)(A))entry)(a[0]); break;
    case 1: x = ((a60_word (*)(A, A))entry)(a[0], a[1]); break;
    case 2: x = ((a60_word (*)(A, A, A))entry)(a[0], a[1], a[2]); break;
    case 3: x = ((a60_word (*)(A, A, A, A))entry)(a[0], a[1], a[2], a[3]); break;
    case 4: x = ((a60_word (*)(A, A, A, A, A))entry)(a[0], a[1], a[2], a[3], a[4]); break;
    case 5: x = ((a60_word (*)(A, A, A, A, A, A))entry)(a[0], a[1], a[2], a[3], a[4], a[5]); break;
    case 6: x = ((a60_word (*)(A, A, A, A, A, A, A))entry)(a[0], a[1], a[2], a[3], a[4], a[5], a[6]); break;
    default: a60_fail("a60_call takes at most 6 parameters; for more, call the table's entry");
    }
    return a60_convert(x, table->type, type);
}
#define A60_COUNT(type, ...) ((int64_t)(sizeof((type[]){__VA_ARGS__}) / sizeof(type)))
#define A60_APPLY(type, ...) \
    a60_apply(type, (a60_actual *[]){__VA_ARGS__}, A60_COUNT(a60_actual *, __VA_ARGS__) - 1)
#define a60_call(...) ((void)A60_APPLY(A60_NONE, __VA_ARGS__))
#define a60_call_integer(...) ((int64_t)A60_APPLY(A60_INTEGER, __VA_ARGS__))
#define a60_call_real(...) a60_to_real(A60_APPLY(A60_REAL, __VA_ARGS__))
#define a60_call_boolean(...) (A60_APPLY(A60_BOOLEAN, __VA_ARGS__) != 0)

/* ---- Using an array. Dimensions count from 1. ---- */

static inline int64_t a60_dimensions(const a60_array *a) { return a->table->arity; }

static inline const a60_bounds *a60_dimension(const a60_array *a, int64_t dimension) {
    a60_require(dimension >= 1 && dimension <= a60_dimensions(a), "C names a dimension that an array lacks");
    return &a->bounds[dimension - 1];
}
static inline int64_t a60_lower_bound(const a60_array *a, int64_t dimension) {
    return a60_dimension(a, dimension)->lower;
}
static inline int64_t a60_upper_bound(const a60_array *a, int64_t dimension) {
    return a60_lower_bound(a, dimension) + (a60_dimension(a, dimension)->length - 1);
}
static inline int64_t a60_size(const a60_array *a) {
    uint64_t size = 1;
    for (int64_t d = 0; d < a60_dimensions(a); d++) size *= (uint64_t)a->bounds[d].length;
    return (int64_t)size;
}

static inline void *a60_elements(const a60_array *a, int64_t type) {
    a60_require(a->table->type == type, "C uses an array whose elements have another type");
    return a->data;
}
static inline int64_t *a60_integers(const a60_array *a) { return (int64_t *)a60_elements(a, A60_INTEGER); }
static inline double *a60_reals(const a60_array *a) { return (double *)a60_elements(a, A60_REAL); }
static inline bool *a60_booleans(const a60_array *a) { return (bool *)a60_elements(a, A60_BOOLEAN); }

/* Where an element lies: a60_reals(a)[a60_index(a, i, j)] is a[i, j]. */
static inline int64_t a60_position(const a60_array *a, const int64_t *subscripts, int64_t count) {
    uint64_t position = 0;
    a60_require(count == a60_dimensions(a), "C gives an array the wrong number of subscripts");
    for (int64_t d = 0; d < count; d++) {
        uint64_t offset = (uint64_t)subscripts[d] - (uint64_t)a->bounds[d].lower;
        a60_require(offset < (uint64_t)a->bounds[d].length, "C gives a subscript outside the bounds");
        position = position * (uint64_t)a->bounds[d].length + offset;
    }
    return (int64_t)position;
}
#define a60_index(a, ...) a60_position(a, (int64_t[]){__VA_ARGS__}, A60_COUNT(int64_t, __VA_ARGS__))

/* The array or the string that a procedure written in C was given as an actual. */
static inline a60_array *a60_get_array(a60_actual *x) {
    a60_require(x->table->kind == A60_ARRAY, "C takes an actual for an array, which it is not");
    return (a60_array *)(void *)x;
}
static inline const char *a60_get_string(a60_actual *x) {
    a60_require(x->table->kind == A60_STRING, "C takes an actual for a string, which it is not");
    return ((const char **)(void *)x)[1];
}

/* ---- Making actuals and arrays. Each lasts to the end of the C block that makes it. ---- */

typedef struct { a60_actual actual; void *context; a60_word word; a60_table table; } a60_closure;

/* The context that a60_expression, a60_switch or a60_procedure was given. */
static inline void *a60_context(a60_actual *self) { return ((a60_closure *)(void *)self)->context; }

static inline a60_actual *a60_enclose(a60_closure *closure, int64_t kind, int64_t type, int64_t arity,
                                      a60_entry evaluate, const void *context, a60_word word) {
    int64_t yields = kind == A60_SWITCH || arity > 0 ? (int64_t)A60_NONE : type;
    a60_table table = {kind, type, arity, yields, 0, {0}};
    table.entries[A60_EVALUATE] = evaluate;
    closure->table = table;
    closure->actual.table = &closure->table;
    closure->context = (void *)(uintptr_t)context;
    closure->word = word;
    return &closure->actual;
}
#define A60_CLOSE(kind, type, arity, evaluate, data, word) \
    a60_enclose(&(a60_closure){.context = 0}, kind, type, arity, (a60_entry)(evaluate), data, word)

/* Constants. */
static inline a60_word a60_constant(a60_actual *self) { return ((a60_closure *)(void *)self)->word; }
#define a60_integer(x) A60_CLOSE(A60_EXPRESSION, A60_INTEGER, 0, a60_constant, 0, a60_from_integer(x))
#define a60_real(x) A60_CLOSE(A60_EXPRESSION, A60_REAL, 0, a60_constant, 0, a60_from_real(x))
#define a60_boolean(x) A60_CLOSE(A60_EXPRESSION, A60_BOOLEAN, 0, a60_constant, 0, a60_from_boolean(x))
#define a60_label_name(x) A60_CLOSE(A60_EXPRESSION, A60_LABEL, 0, a60_constant, 0, x)
#define a60_string(text) A60_CLOSE(A60_STRING, A60_NONE, 0, 0, text, 0)

/* C variables, which ALGOL may read and assign. */
static inline a60_word a60_locate(a60_actual *self) { return (a60_word)(uintptr_t)a60_context(self); }
static inline a60_word a60_load(a60_actual *self) {
    void *variable = a60_context(self);
    if (self->table->type == A60_BOOLEAN) return *(bool *)variable;
    if (self->table->type == A60_REAL) return a60_from_real(*(double *)variable);
    return a60_from_integer(*(int64_t *)variable);
}
static inline a60_word a60_store(a60_actual *self, a60_word location, a60_word x) {
    void *variable = (void *)(uintptr_t)location;
    if (self->table->type == A60_BOOLEAN) *(bool *)variable = x != 0;
    else if (self->table->type == A60_REAL) *(double *)variable = a60_to_real(x);
    else *(int64_t *)variable = (int64_t)x;
    return 0;
}
static inline a60_actual *a60_variable(a60_closure *closure, int64_t type, void *variable) {
    a60_enclose(closure, A60_EXPRESSION, type, 0, (a60_entry)a60_load, variable, 0);
    closure->table.flags = A60_VARIABLE;
    closure->table.entries[A60_LOCATE] = (a60_entry)a60_locate;
    closure->table.entries[A60_ASSIGN] = (a60_entry)a60_store;
    return &closure->actual;
}
#define a60_integer_variable(p) a60_variable(&(a60_closure){.context = 0}, A60_INTEGER, (int64_t *){p})
#define a60_real_variable(p) a60_variable(&(a60_closure){.context = 0}, A60_REAL, (double *){p})
#define a60_boolean_variable(p) a60_variable(&(a60_closure){.context = 0}, A60_BOOLEAN, (bool *){p})

/* C functions. Each returns an a60_word, and takes `a60_actual *self` first. A switch then takes an
   int64_t, and a procedure one `a60_actual *` for each parameter. */
#define a60_expression(type, function, context) A60_CLOSE(A60_EXPRESSION, type, 0, function, context, 0)
#define a60_switch(function, context) A60_CLOSE(A60_SWITCH, A60_LABEL, 0, function, context, 0)
#define a60_procedure(type, arity, function, context) A60_CLOSE(A60_PROCEDURE, type, arity, function, context, 0)

/* An array over C's storage: a60_array_of(A60_REAL, data, 1, 3, 0, 4) is real array [1:3, 0:4]. */
static inline a60_array *a60_describe(void *room, a60_table *table, int64_t type, void *data,
                                      const int64_t *pairs, int64_t count) {
    a60_array *a = (a60_array *)room;
    a60_require(count % 2 == 0, "C gives an array a lower bound with no upper bound");
    table->kind = A60_ARRAY;
    table->type = type;
    table->arity = count / 2;
    a->table = table;
    a->data = data;
    for (int64_t d = 0; d < count / 2; d++) {
        int64_t lower = pairs[2 * d], upper = pairs[2 * d + 1];
        a->bounds[d].lower = lower;
        a->bounds[d].length = upper < lower ? 0 : upper - lower + 1;
    }
    return a;
}
#define a60_array_of(type, data, ...) \
    a60_describe(&(union { char room[sizeof(a60_array) + sizeof((int64_t[]){__VA_ARGS__})]; a60_array array; }){{0}}, \
                 &(a60_table){.kind = 0}, type, data, (int64_t[]){__VA_ARGS__}, A60_COUNT(int64_t, __VA_ARGS__))

/* An array as an actual for a60_call. */
static inline a60_actual *a60_array_name(a60_array *a) { return (a60_actual *)(void *)a; }

#ifdef __cplusplus
}
#endif
#endif

/* ---- The exported procedures ---- */

#ifdef __cplusplus
extern "C" {
#endif
/* PROTOTYPES */

#ifdef __cplusplus
}
#endif
