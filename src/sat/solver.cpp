#include "sat/solver.h"

#include <cadical.hpp>
#include <new>

struct Solver final : CaDiCaL::Terminator, CaDiCaL::Learner {
    CaDiCaL::Solver cadical;
    bool (*stop)(void *, uint32_t) = nullptr;
    void *target = nullptr;
    uint32_t learnt = 0;
    bool broken = false;

    bool terminate() override {
        uint32_t count = learnt;
        learnt = 0;
        return stop(target, count);
    }

    bool learning(int /*size*/) override {
        learnt++;
        return false;
    }

    void learn(int /*literal*/) override {}

    template <typename Body> void guard(Body body) noexcept {
        try {
            if (!broken)
                body();
        } catch (...) {
            broken = true;
        }
    }
};

Solver *solver_new(bool (*stop)(void *target, uint32_t learnt), void *target) {
    Solver *solver = nullptr;
    try {
        solver = new Solver;
    } catch (...) {
        return nullptr;
    }
    solver->stop = stop;
    solver->target = target;
    solver->guard([=] {
        solver->cadical.set("quiet", 1);
        solver->cadical.set("profile", 0);
        solver->cadical.set("phase", 0); // small numbers make readable orders
        solver->cadical.set("lucky", 0);
        solver->cadical.set("chrono", 0); // its long runs of conflicts cannot be interrupted
        solver->cadical.set("terminateint", 0);
        solver->cadical.connect_terminator(solver);
        solver->cadical.connect_learner(solver);
    });
    return solver;
}

// CaDiCaL is not exception safe: a broken one may hold dangling pointers, so it is abandoned.
void solver_free(Solver *solver) {
    if (solver && !solver->broken)
        delete solver;
}

bool solver_is_broken(const Solver *solver) {
    return solver->broken;
}

void solver_add(Solver *solver, int literal) {
    solver->guard([=] { solver->cadical.add(literal); });
}

void solver_assume(Solver *solver, int literal) {
    solver->guard([=] { solver->cadical.assume(literal); });
}

int solver_solve(Solver *solver, int conflicts) {
    int answer = 0;
    solver->guard([&] {
        solver->cadical.limit("conflicts", conflicts);
        answer = solver->cadical.solve();
    });
    return answer;
}

bool solver_value(Solver *solver, int literal) {
    bool value = false;
    solver->guard([&] { value = solver->cadical.val(literal) > 0; });
    return value;
}

uint64_t solver_learnt_clauses(Solver *solver) {
    return solver->broken ? 0 : static_cast<uint64_t>(solver->cadical.redundant());
}
