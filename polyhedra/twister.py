"""Seeded draws that are the same in every version of Python, which promises that only for floats.

This is MT19937 of Matsumoto and Nishimura, seeded by an array. It gives the numbers that
`random.Random(seed).randrange` gives in Python 3.11.
"""

WORDS, MIDDLE, WORD = 624, 397, 0xFFFFFFFF


class Twister:
    def __init__(self, seed: int) -> None:
        key = [(seed >> shift) & WORD for shift in range(0, seed.bit_length() or 1, 32)]
        state = [19650218]
        for i in range(1, WORDS):
            state.append((1812433253 * _folded(state[-1]) + i) & WORD)
        keyed, i = max(WORDS, len(key)), 1
        for turn in range(keyed + WORDS - 1):
            j = turn % len(key)
            factor, extra = (1664525, key[j] + j) if turn < keyed else (1566083941, -i)
            state[i] = ((state[i] ^ (factor * _folded(state[i - 1]))) + extra) & WORD
            i += 1
            if i == WORDS:
                state[0], i = state[-1], 1
        state[0] = 0x80000000
        self._state, self._position = state, 0

    def _word(self) -> int:
        state, i = self._state, self._position
        self._position = following = (i + 1) % WORDS
        joined = (state[i] & 0x80000000) | (state[following] & 0x7FFFFFFF)
        word = state[i] = state[(i + MIDDLE) % WORDS] ^ (joined >> 1) ^ (joined & 1) * 0x9908B0DF
        word ^= word >> 11
        word ^= (word << 7) & 0x9D2C5680
        word ^= (word << 15) & 0xEFC60000
        return word ^ (word >> 18)

    def below(self, bound: int) -> int:
        """Uniformly, one of 0 to `bound` − 1."""
        size = bound.bit_length()
        while True:
            value = 0
            for shift in range(0, size, 32):
                value |= self._word() >> max(shift + 32 - size, 0) << shift
            if value < bound:
                return value

    def subset(self, size: int, bound: int) -> list[int]:
        """Uniformly, `size` of those numbers, or all if there are fewer, by Floyd's method."""
        chosen: set[int] = set()
        for top in range(max(bound - size, 0), bound):
            number = self.below(top + 1)
            chosen.add(top if number in chosen else number)
        return sorted(chosen)


def _folded(word: int) -> int:
    return word ^ (word >> 30)
