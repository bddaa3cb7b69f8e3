/* Leaves out what is known of the parts that an obligation has nothing to do with, so that its size follows what it
 * speaks of rather than the whole resource, and obligations about like parts become one problem.
 *
 * Leaving out a hypothesis can prove nothing false. Nor does it make a counterexample wrong: only an ambient fact is
 * left out, and only if no chain of shared symbols links it to the rest, so any state of those parts completes one. */
#include "rules/rules.h"

#include "hoarfrost/problem.h"

void ambient_mark(const Premises *premises, const Term *fact)
{
    if (!premises->ambient || table_get(premises->ambient, fact))
        return;
    TermVec conjuncts = {0};
    term_add_conjuncts(fact, &conjuncts);
    table_put(premises->ambient, fact, fact);
    for (size_t i = 0; i < conjuncts.count; i++)
        table_put(premises->ambient, conjuncts.items[i], fact);
}

void assume_ambient(Premises *premises, const Term *fact)
{
    assume(premises, fact);
    ambient_mark(premises, fact);
}

/* With those of the symbols' own laws, which may name a constant. */
static SymbolVec symbols_of(const Term *term, Table *known)
{
    const SymbolVec *symbols = table_get(known, term);
    if (!symbols) {
        Problem problem = problem_new((TermVec){0}, term);
        symbols = memory_copy(&problem.symbols, sizeof problem.symbols);
        table_put(known, term, symbols);
    }
    return *symbols;
}

static void reach(Table *reached, SymbolVec symbols)
{
    for (size_t i = 0; i < symbols.count; i++)
        table_put(reached, symbols.items[i], symbols.items[i]);
}

/* A fact about a constant or an abstract thing says which values that may have, in every part. */
static bool is_linked(const Table *reached, SymbolVec symbols)
{
    for (size_t i = 0; i < symbols.count; i++)
        if (symbols.items[i]->is_global || symbols.items[i]->domain.count > 0 || table_get(reached, symbols.items[i]))
            return true;
    return symbols.count == 0;
}

static TermVec only_kept(TermVec facts, const Table *kept)
{
    TermVec conjuncts = {0};
    TermVec result = {0};
    for (size_t i = 0; i < facts.count; i++)
        term_add_conjuncts(facts.items[i], &conjuncts);
    for (size_t i = 0; i < conjuncts.count; i++)
        if (table_get(kept, conjuncts.items[i]))
            VEC_PUSH(&result, conjuncts.items[i]);
    return result;
}

static void drop_islands(Obligation *obligation, const Table *ambient, Table *known)
{
    Table reached = {0};
    Table kept = {0};
    TermVec pending = {0};
    for (size_t i = 0; i < obligation->hypotheses.count; i++)
        term_add_conjuncts(obligation->hypotheses.items[i], &pending);
    reach(&reached, symbols_of(obligation->goal, known));
    for (size_t before = SIZE_MAX; pending.count < before;) {
        before = pending.count;
        pending.count = 0;
        for (size_t i = 0; i < before; i++) {
            const Term *fact = pending.items[i];
            SymbolVec symbols = symbols_of(fact, known);
            if (table_get(ambient, fact) && !is_linked(&reached, symbols)) {
                pending.items[pending.count++] = fact;
                continue;
            }
            table_put(&kept, fact, fact);
            reach(&reached, symbols);
        }
    }
    obligation->hypotheses = only_kept(obligation->hypotheses, &kept);
    obligation->background = only_kept(obligation->background, &kept);
}

void obligations_drop_islands(Premises premises, size_t first)
{
    Table known = {0};
    for (size_t i = first; premises.ambient && i < premises.obligations->count; i++)
        if (!premises.obligations->items[i]->empties_owner)
            drop_islands(premises.obligations->items[i], premises.ambient, &known);
}
