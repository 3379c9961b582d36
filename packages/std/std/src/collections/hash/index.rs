//! Finds the position of an entry by its hash. It knows no key type, so it is compiled once.

/// Open addressing with linear probing, at most three quarters full. The length is zero or a power of two.
#[derive(Clone)]
pub(super) struct HashIndex {
    slots: Vec<Slot>,
}

#[derive(Clone, Copy)]
struct Slot {
    hash: u32,
    position: usize,
}

const EMPTY: Slot = Slot { hash: 0, position: usize::MAX };

/// Mixes all the bits of a hash into 32, so that a weak hasher does not crowd the low ones.
#[inline]
pub(super) fn shorten(hash: u64) -> u32 {
    ((hash ^ (hash >> 32)).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 32) as u32
}

impl HashIndex {
    pub(super) const fn new() -> HashIndex {
        HashIndex { slots: Vec::new() }
    }

    #[inline]
    pub(super) fn capacity(&self) -> usize {
        self.slots.len() / 4 * 3
    }

    /// The first position with this hash that `is_match` accepts.
    #[inline]
    pub(super) fn find(&self, hash: u32, mut is_match: impl FnMut(usize) -> bool) -> Option<usize> {
        let slots = self.slots.as_slice();
        let mask = slots.len().checked_sub(1)?;
        let mut at = hash as usize & mask;
        loop {
            let slot = slots[at];
            if slot.position == EMPTY.position {
                return None;
            }
            if slot.hash == hash && is_match(slot.position) {
                return Some(slot.position);
            }
            at = (at + 1) & mask;
        }
    }

    /// There must be room.
    pub(super) fn insert(&mut self, hash: u32, position: usize) {
        let at = self.slot_of(hash, EMPTY.position);
        self.slots[at] = Slot { hash, position };
    }

    /// Notes that an entry has moved.
    pub(super) fn relocate(&mut self, hash: u32, from: usize, to: usize) {
        let at = self.slot_of(hash, from);
        self.slots[at].position = to;
    }

    /// Empties a slot, and moves later ones back so that no search stops short at the hole.
    pub(super) fn remove(&mut self, hash: u32, position: usize) {
        let mask = self.slots.len() - 1;
        let mut hole = self.slot_of(hash, position);
        let mut at = (hole + 1) & mask;
        while self.slots[at].position != EMPTY.position {
            let displacement = at.wrapping_sub(self.slots[at].hash as usize) & mask;
            if displacement >= at.wrapping_sub(hole) & mask {
                self.slots[hole] = self.slots[at];
                hole = at;
            }
            at = (at + 1) & mask;
        }
        self.slots[hole] = EMPTY;
    }

    pub(super) fn clear(&mut self) {
        self.slots.fill(EMPTY);
    }

    /// Takes the least size that has room for `capacity` entries, which must be at least as many as there are.
    pub(super) fn resize(&mut self, capacity: usize) {
        let len = match capacity {
            0 => 0,
            _ => capacity
                .div_ceil(3)
                .checked_mul(4)
                .and_then(usize::checked_next_power_of_two)
                .expect("capacity overflow"),
        };
        let old = core::mem::replace(&mut self.slots, vec![EMPTY; len]);
        for slot in old.as_slice() {
            if slot.position != EMPTY.position {
                self.insert(slot.hash, slot.position);
            }
        }
    }

    fn slot_of(&self, hash: u32, position: usize) -> usize {
        let mask = self.slots.len() - 1;
        let mut at = hash as usize & mask;
        while self.slots[at].position != position {
            at = (at + 1) & mask;
        }
        at
    }
}
