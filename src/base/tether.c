#include "hoarfrost/tether.h"

#include "config.h"
#include "hoarfrost/platform.h"
#include "hoarfrost/status.h"

#include <signal.h>
#include <stdio.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <unistd.h>
#ifdef HAVE_PR_SET_PDEATHSIG
#include <sys/prctl.h>
#endif

enum { TICK_MICROSECONDS = 50000, MICROSECONDS_IN_SECOND = 1000000 };

/* What the child sees to itself. It is set before the first tick. */
static struct {
    Tether tether;
    bool watches_parent;
    unsigned megabytes; /* 0 if the system holds it to the limit */
} duties;

static double seconds_on(clockid_t clock)
{
    struct timespec time;
    return clock_gettime(clock, &time) == 0 ? (double)time.tv_sec + (double)time.tv_nsec / 1e9 : 0;
}

double own_seconds(void)
{
    return seconds_on(CLOCK_PROCESS_CPUTIME_ID);
}

bool tether_open(Tether *tether)
{
    *tether = (Tether){.parent = getpid()};
#ifndef HAVE_CLOCK_GETCPUCLOCKID
    void *shared = mmap(NULL, sizeof(atomic_llong), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (shared == MAP_FAILED)
        return false;
    tether->microseconds = shared;
#endif
    return true;
}

void tether_close(const Tether *tether)
{
    if (tether->microseconds)
        munmap(tether->microseconds, sizeof(atomic_llong));
}

double tether_seconds(const Tether *tether, pid_t child)
{
#ifdef HAVE_CLOCK_GETCPUCLOCKID
    (void)tether;
    clockid_t clock = 0;
    return clock_getcpuclockid(child, &clock) == 0 ? seconds_on(clock) : 0;
#else
    (void)child;
    return (double)*tether->microseconds / MICROSECONDS_IN_SECOND;
#endif
}

/* A limit that is tighter already stays. */
static bool limit_resource(int resource, rlim_t most)
{
    struct rlimit limit;
    if (getrlimit(resource, &limit) != 0)
        return false;
    most = limit.rlim_cur < most ? limit.rlim_cur : most;
    return setrlimit(resource, &(struct rlimit){most, most}) == 0;
}

static bool limit_memory(unsigned megabytes)
{
#if defined HOARFROST_NO_GC
    /* The sanitizers reserve far more than any such limit. */
    (void)megabytes;
    return true;
#elif defined HAVE_RLIMIT_DATA
    return limit_resource(RLIMIT_DATA, (rlim_t)megabytes << 20);
#else
    duties.megabytes = megabytes;
    return true;
#endif
}

static bool die_with_parent(void)
{
#ifdef HAVE_PR_SET_PDEATHSIG
    return prctl(PR_SET_PDEATHSIG, SIGKILL) == 0;
#else
    duties.watches_parent = true;
    return true;
#endif
}

void tether_note_time(void)
{
    if (duties.tether.microseconds)
        *duties.tether.microseconds = (long long)(own_seconds() * MICROSECONDS_IN_SECOND);
}

static void tick(int signal_number)
{
    (void)signal_number;
    if (getppid() != duties.tether.parent || (duties.megabytes && peak_megabytes() >= (long)duties.megabytes))
        _exit(STATUS_FAILED);
    tether_note_time();
}

/* The timer counts processor time, so it interrupts no wait. A child that waits hears from its socket instead that the
 * parent has gone. */
static bool start_ticking(void)
{
    struct sigaction action = {.sa_handler = tick, .sa_flags = SA_RESTART};
    struct timeval interval = {.tv_usec = TICK_MICROSECONDS};
    return sigemptyset(&action.sa_mask) == 0 && sigaction(SIGVTALRM, &action, NULL) == 0 &&
           setitimer(ITIMER_VIRTUAL, &(struct itimerval){interval, interval}, NULL) == 0;
}

void tether_fasten(const Tether *tether, unsigned megabytes)
{
    duties.tether = *tether;
    if (!limit_memory(megabytes) || !limit_resource(RLIMIT_CORE, 0)) {
        perror("hoarfrost: cannot limit the memory of a worker");
        _exit(STATUS_FAILED);
    }
    if (!die_with_parent())
        _exit(STATUS_FAILED);
    /* The parent may have gone already. */
    tick(0);
    if ((duties.watches_parent || duties.megabytes || tether->microseconds) && !start_ticking())
        _exit(STATUS_FAILED);
}
