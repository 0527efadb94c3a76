// The graph has a vertex for each object, literal and action, and coloured ones between them that
// say in which way they belong together. It leaves out details, so it may have too many symmetries.
#include "generators.h"

#include "cgilao/pace/pacer.h"
#include "cgilao/support/limits.h"

#include <nauty/nausparse.h>

enum { MAX_EDGES = 1000000, BYTES_PER_VERTEX = 256 };
enum role { FIXED_OBJECT, FREE_OBJECT, FACT, NEGATION, ARGUMENT, ACTION, OUTCOME };

struct drawing {
    struct pool *pool;
    struct interner colours;
    pair_vector coloured, edges; // (colour, vertex); both ways
};

// nauty's callbacks have no context.
static struct {
    uint32_t object_count, *generators;
    size_t count, most, edge_count;
    bool is_running;
} search;

static void end_search(void) {
    search.is_running = false;
    nauty_kill_request = 0;
    nausparse_freedyn();
    nautil_freedyn();
    nauty_freedyn();
}

// nauty calls exit() where it gets no memory. The linker sends that call here.
// NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)
_Noreturn void __real_exit(int status);
_Noreturn void __wrap_exit(int status);

void __wrap_exit(int status) {
    if (!search.is_running)
        __real_exit(status);
    end_search();
    fail(STATUS_OUT_OF_MEMORY, "out of memory");
}
// NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)

static uint32_t add_vertex(struct drawing *d, enum role role, double detail, double more) {
    uint32_t vertex = (uint32_t)d->coloured.count;
    PUSH(
        d->pool, d->coloured,
        (struct pair){interner_add(&d->colours, (double[]){role, detail, more}, 3 * sizeof(double)),
                      vertex});
    return vertex;
}

static void add_edge(struct drawing *d, uint32_t a, uint32_t b) {
    PUSH(d->pool, d->edges, (struct pair){a, b});
    PUSH(d->pool, d->edges, (struct pair){b, a});
}

// Vertex n is object n, and the literals follow in their order.
static void draw_facts(struct drawing *d, const struct objects *objects, const bool *is_fixed) {
    const struct ssp *ssp = objects->ssp;
    for (uint32_t object = 0; object < objects->count; object++)
        add_vertex(d, is_fixed[object] ? FIXED_OBJECT : FREE_OBJECT, is_fixed[object] ? object : 0,
                   0);
    size_t length;
    for (uint32_t literal = 0; literal < 2 * ssp->fact_count; literal++)
        add_vertex(d, is_negated(literal) ? NEGATION : FACT,
                   fact_spelling(objects, fact_of(literal), &length)[0],
                   span_has(ssp, ssp->goal.literals, literal));
    for (uint32_t fact = 0; fact < ssp->fact_count; fact++) {
        uint32_t vertex = objects->count + make_literal(fact, false);
        const uint32_t *spelling = fact_spelling(objects, fact, &length);
        add_edge(d, vertex, vertex + 1);
        for (size_t place = 1; place < length; place++) {
            uint32_t argument = add_vertex(d, ARGUMENT, (double)place, 0);
            add_edge(d, vertex, argument);
            add_edge(d, argument, spelling[place]);
        }
    }
}

static void draw_actions(struct drawing *d, const struct objects *objects) {
    const struct ssp *ssp = objects->ssp;
    struct footprint footprint = {0};
    EACH (action, ssp->actions) {
        if (d->edges.count > MAX_EDGES)
            return;
        const char *name = action_name(ssp, action);
        uint32_t vertex = add_vertex(d, ACTION, action->cost,
                                     interner_add(&d->colours, name, strcspn(name, " )")));
        action_footprint(d->pool, ssp, action, &footprint);
        EACH (literal, footprint.tested)
            add_edge(d, vertex, objects->count + *literal);
        EACH_OUTCOME (outcome, ssp, action) {
            uint32_t effect = add_vertex(d, OUTCOME, outcome->probability, 0);
            add_edge(d, vertex, effect);
            EACH_LITERAL (literal, ssp, outcome->literals)
                add_edge(d, effect, objects->count + *literal);
        }
    }
}

// NOLINTNEXTLINE(readability-non-const-parameter): nauty fixes the signature
static void take_generator(int number, int *permutation, int *orbits, int orbit_count,
                           int stabilised, int vertices) {
    (void)number, (void)orbits, (void)orbit_count, (void)stabilised, (void)vertices;
    bool moves = false;
    for (uint32_t object = 0; search.count < search.most && object < search.object_count;
         object++) {
        search.generators[search.count * search.object_count + object] =
            (uint32_t)permutation[object];
        moves |= (uint32_t)permutation[object] != object;
    }
    search.count += moves;
}

// NOLINTNEXTLINE(readability-non-const-parameter): nauty fixes the signature
static void count_node(graph *g, int *lab, int *ptn, int level, int cells, int target, int code,
                       int m, int n) {
    (void)g, (void)lab, (void)ptn, (void)level, (void)cells, (void)target, (void)code, (void)m,
        (void)n;
    spend(search.edge_count);
    nauty_kill_request |= funds_left() <= 0;
}

static void run_nauty(struct drawing *d) {
    size_t count = d->coloured.count;
    struct lists neighbours = lists_from_pairs(d->pool, &d->edges, count),
                 cells = lists_from_pairs(d->pool, &d->coloured, interner_count(&d->colours));
    sparsegraph graph = {neighbours.start[count], NEW_ARRAY(d->pool, size_t, count), (int)count,
                         NEW_ARRAY(d->pool, int, count), (int *)neighbours.items};
    int *goes_on = NEW_ARRAY(d->pool, int, count), *orbits = NEW_ARRAY(d->pool, int, count);
    for (uint32_t vertex = 0; vertex < count; vertex++) {
        graph.v[vertex] = neighbours.start[vertex];
        graph.d[vertex] = (int)list_length(neighbours, vertex);
        goes_on[vertex] = 1;
    }
    for (uint32_t colour = 0; colour < interner_count(&d->colours); colour++)
        if (list_length(cells, colour))
            goes_on[cells.start[colour + 1] - 1] = 0;
    // nauty's memory is not a pool's, so this checks that the limit has room for it.
    pool_release(pool_resize(d->pool, NULL, count, BYTES_PER_VERTEX));
    DEFAULTOPTIONS_SPARSEGRAPH(options);
    options.defaultptn = FALSE;
    options.userautomproc = take_generator;
    options.usernodeproc = count_node;
    statsblk statistics;
    search.is_running = true;
    sparsenauty(&graph, (int *)cells.items, goes_on, orbits, &options, &statistics, NULL);
    end_search();
}

id_vector find_generators(struct pool *pool, struct objects *objects, const bool *is_fixed,
                          size_t most) {
    struct pool *scratch = pool_create(pool);
    struct drawing drawing = {scratch, {.pool = scratch}};
    id_vector generators = {0};
    draw_facts(&drawing, objects, is_fixed);
    draw_actions(&drawing, objects);
    if (objects->count > 1 && drawing.edges.count <= MAX_EDGES) {
        RESERVE(pool, generators, most * objects->count);
        search =
            (__typeof__(search)){objects->count, generators.items, 0, most, drawing.edges.count};
        run_nauty(&drawing);
        generators.count = search.count * objects->count;
    }
    pool_free(scratch);
    limits_poll();
    return generators;
}
