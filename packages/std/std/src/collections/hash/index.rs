//! Finds the position of an entry by its hash. It knows no key type, so it is compiled once.

use core::intrinsics::{cttz, offset, read_via_copy, wrapping_mul, wrapping_sub};

/// Open addressing with linear probing, at most three quarters full. The length is zero or a power of two.
#[derive(Clone)]
pub(super) struct HashIndex {
    slots: Vec<Slot>,
    /// For each slot its `tag_of`, or 0 where it is empty. The first ones are repeated at the end, so that a group can
    /// be read from any slot on. They mostly stay in the cache, and spare a search its unpredictable branches.
    tags: Vec<u8>,
}

#[derive(Clone, Copy)]
struct Slot {
    hash: u32,
    position: usize,
}

const EMPTY: Slot = Slot { hash: 0, position: usize::MAX };

/// How many tags are compared at once, as the bytes of a `u64`.
const GROUP: usize = 8;
const LOW_BITS: u64 = 0x0101_0101_0101_0101;
const HIGH_BITS: u64 = 0x8080_8080_8080_8080;

#[inline]
fn tag_of(hash: u32) -> u8 {
    (hash >> 25) as u8 | 0x80
}

/// Mixes all the bits of a hash into 32, so that a weak hasher does not crowd the low ones.
#[inline]
pub(super) fn shorten(hash: u64) -> u32 {
    ((hash ^ (hash >> 32)).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 32) as u32
}

impl HashIndex {
    pub(super) const fn new() -> HashIndex {
        HashIndex { slots: Vec::new(), tags: Vec::new() }
    }

    #[inline]
    pub(super) fn capacity(&self) -> usize {
        self.slots.len() / 4 * 3
    }

    /// The first position with this hash that `is_match` accepts.
    #[inline]
    pub(super) fn find(&self, hash: u32, mut is_match: impl FnMut(usize) -> bool) -> Option<usize> {
        let len = self.slots.len();
        if len == 0 {
            return None;
        }
        let mut at = hash as usize & (len - 1);
        loop {
            // SAFETY: a whole group follows the tag of every slot, and WebAssembly reads at any alignment.
            let group = unsafe { read_via_copy(offset(self.tags.as_ptr(), at) as *const u64) };
            let differences = group ^ wrapping_mul(LOW_BITS, tag_of(hash) as u64);
            // The high bit of each byte that is zero, and now and then of another full slot's.
            let mut candidates = wrapping_sub(differences, LOW_BITS) & !differences & HIGH_BITS;
            while candidates != 0 {
                let index = (at + (cttz(candidates) as usize >> 3)) & (len - 1);
                // SAFETY: the index is below the length.
                let slot = unsafe { *offset(self.slots.as_ptr(), index) };
                if slot.hash == hash && is_match(slot.position) {
                    return Some(slot.position);
                }
                candidates &= candidates - 1;
            }
            if group & HIGH_BITS != HIGH_BITS {
                return None;
            }
            at = (at + GROUP) & (len - 1);
        }
    }

    /// There must be room.
    pub(super) fn insert(&mut self, hash: u32, position: usize) {
        let at = self.slot_of(hash, EMPTY.position);
        self.set(at, Slot { hash, position });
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
                self.set(hole, self.slots[at]);
                hole = at;
            }
            at = (at + 1) & mask;
        }
        self.set(hole, EMPTY);
    }

    pub(super) fn clear(&mut self) {
        self.slots.fill(EMPTY);
        self.tags.fill(0);
    }

    /// Takes the least size that has room for `capacity` entries, which must be at least as many as there are.
    #[inline(never)]
    pub(super) fn resize(&mut self, capacity: usize) {
        let len = match capacity {
            0 => 0,
            _ => capacity
                .div_ceil(3)
                .checked_mul(4)
                .and_then(usize::checked_next_power_of_two)
                .expect("capacity overflow"),
        };
        self.tags = vec![0; if len == 0 { 0 } else { len + GROUP }];
        let old = core::mem::replace(&mut self.slots, vec![EMPTY; len]);
        for slot in old.as_slice() {
            if slot.position != EMPTY.position {
                self.insert(slot.hash, slot.position);
            }
        }
    }

    fn set(&mut self, at: usize, slot: Slot) {
        let tag = if slot.position == EMPTY.position { 0 } else { tag_of(slot.hash) };
        let (slots, tags) = (self.slots.as_mut_slice(), self.tags.as_mut_slice());
        slots[at] = slot;
        tags[at] = tag;
        if at < GROUP {
            tags[slots.len() + at] = tag;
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
