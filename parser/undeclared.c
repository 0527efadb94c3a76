// Declares the predicates that :predicates lacks, where the way that they are used leaves no doubt.
// Any other is an error when its use is checked.
#include "cgilao/support/limits.h"
#include "cgilao/support/spelling.h"
#include "check.h"

#include <stdio.h>

struct candidate {
    const struct syntax *first_use;
    bool is_changed, is_made_true, is_doubtful;
};

struct survey {
    struct checker *checker;
    struct interner names;
    VECTOR(struct candidate) candidates;
};

// What a formula does with an atom in it.
struct role {
    bool changes, makes_true;
};

static void note_use(struct survey *s, const struct syntax *atom, struct role role) {
    uint32_t id = interner_add(&s->names, atom->text, strlen(atom->text));
    if (id == s->candidates.count)
        PUSH(s->checker->pool, s->candidates, (struct candidate){atom});
    struct candidate *candidate = &s->candidates.items[id];
    candidate->is_changed |= role.changes;
    candidate->is_made_true |= role.makes_true;
    candidate->is_doubtful |= syntax_child_count(atom) != syntax_child_count(candidate->first_use);
    // A misspelt connective, as in (nto ready), looks like an atom of unknown objects.
    EACH_CHILD (argument, atom)
        candidate->is_doubtful |= argument->kind != SYNTAX_VARIABLE &&
                                  name_find(&s->checker->object_names, argument->text) == NO_ID;
}

static void survey_uses(struct survey *s, const struct syntax *part, struct role role) {
    limits_poll();
    if (part->kind == SYNTAX_DECLARATION)
        return;
    if (part->kind == SYNTAX_ATOM && name_find(&s->checker->predicate_names, part->text) == NO_ID)
        note_use(s, part, role);
    if (part->kind == SYNTAX_EFFECT || part->kind == SYNTAX_INIT)
        role = (struct role){part->kind == SYNTAX_EFFECT, true};
    role.makes_true &= part->kind != SYNTAX_NOT;
    EACH_CHILD (child, part)
        survey_uses(s, child,
                    part->kind == SYNTAX_WHEN && child == part->first ? (struct role){0} : role);
}

// A slip of a letter or two, or of a few more in a long name.
static bool looks_misspelt(const struct checker *checker, const char *name, size_t declared) {
    struct spelling spelling = {.wanted = name};
    for (size_t known = 0; known < declared; known++) {
        limits_poll();
        spelling_offer(&spelling, checker->task->predicates.items[known].name);
    }
    return spelling_is_close(&spelling) &&
           (spelling.distance <= 2 || 3 * spelling.distance <= strlen(name));
}

static void declare_by_use(struct checker *checker, const struct syntax *use) {
    size_t arity = syntax_child_count(use);
    char remedy[80];
    snprintf(remedy, sizeof remedy, "declaring it as it is used, with %zu argument%s", arity,
             arity == 1 ? "" : "s");
    repair(checker->task->repairs, use->place, remedy, "undeclared predicate '%s'", use->text);
    struct syntax *signature = tree_new(checker->pool, SYNTAX_LIST, use->place);
    signature->text = use->text;
    EACH_CHILD (argument, use)
        tree_append(signature, tree_new(checker->pool, SYNTAX_DECLARATION, argument->place));
    declare_signature(checker, signature, signature, true);
}

void declare_missing_predicates(struct checker *checker, const struct syntax *domain,
                                const struct syntax *problem) {
    struct survey survey = {checker, {.pool = checker->pool}};
    survey_uses(&survey, domain, (struct role){0});
    survey_uses(&survey, problem, (struct role){0});
    size_t declared = checker->task->predicates.count;
    EACH (candidate, survey.candidates) {
        const char *name = candidate->first_use->text;
        if (candidate->is_changed && candidate->is_made_true && !candidate->is_doubtful &&
            name_find(&checker->function_names, name) == NO_ID &&
            !looks_misspelt(checker, name, declared))
            declare_by_use(checker, candidate->first_use);
    }
}
