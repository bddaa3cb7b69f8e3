#include "random.h"

/* SplitMix64, so that neighbouring seeds give unrelated streams. */
size_t random_below(Random *random, size_t bound)
{
    uint64_t word = random->state += UINT64_C(0x9e3779b97f4a7c15);
    word = (word ^ (word >> 30)) * UINT64_C(0xbf58476d1ce4e5b9);
    word = (word ^ (word >> 27)) * UINT64_C(0x94d049bb133111eb);
    return (size_t)((word ^ (word >> 31)) % bound);
}

bool random_percent(Random *random, unsigned percent)
{
    return random_below(random, 100) < percent;
}
