//! Finds the position of an entry by its hash. It knows no key type, so it is compiled once.

use core::intrinsics::{cttz, offset, read_via_copy, wrapping_mul, wrapping_sub};

/// Open addressing with linear probing, at most seven eighths full. The number of slots is zero or a power of two.
/// A search reads only `tags` and `positions`, which are small so that they stay in the cache.
#[derive(Clone)]
pub(super) struct HashIndex {
    /// For each slot its `tag_of`, or `EMPTY`. The first ones are repeated at the end, so that a group can be read from
    /// any slot on.
    tags: Vec<u8>,
    /// For each full slot, the position of its entry.
    positions: Vec<usize>,
    /// For each position, the hash of its entry.
    hashes: Vec<u32>,
}

const EMPTY: u8 = 0;
/// How many tags are compared at once, as the bytes of a `u64`.
const GROUP: usize = 8;
const LOW_BITS: u64 = 0x0101_0101_0101_0101;
const HIGH_BITS: u64 = 0x8080_8080_8080_8080;

/// Mixes all the bits of a hash into 32, so that a weak hasher does not crowd the low ones.
#[inline]
pub(super) fn shorten(hash: u64) -> u32 {
    ((hash ^ (hash >> 32)).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 32) as u32
}

#[inline]
fn tag_of(hash: u32) -> u8 {
    (hash >> 25) as u8 | 0x80
}

impl HashIndex {
    pub(super) const fn new() -> HashIndex {
        HashIndex { tags: Vec::new(), positions: Vec::new(), hashes: Vec::new() }
    }

    #[inline]
    pub(super) fn capacity(&self) -> usize {
        self.positions.len() - (self.positions.len() + 7) / 8
    }

    /// The first position that `is_match` accepts. It is asked about those with this hash, and now and then another.
    #[inline]
    pub(super) fn find(&self, hash: u32, mut is_match: impl FnMut(usize) -> bool) -> Option<usize> {
        if self.positions.is_empty() {
            return None;
        }
        let mut slot = self.wrap(hash as usize);
        loop {
            let group = self.group_at(slot);
            let differences = group ^ wrapping_mul(LOW_BITS, tag_of(hash) as u64);
            // The high bit of each byte that is zero. The borrow can add a neighbour, but never an empty one.
            let mut candidates = wrapping_sub(differences, LOW_BITS) & !differences & HIGH_BITS;
            while candidates != 0 {
                // SAFETY: a wrapped slot is in bounds.
                let position = unsafe { *offset(self.positions.as_ptr(), self.first_of(slot, candidates)) };
                if is_match(position) {
                    return Some(position);
                }
                candidates &= candidates - 1;
            }
            if group & HIGH_BITS != HIGH_BITS {
                return None;
            }
            slot = self.wrap(slot + GROUP);
        }
    }

    /// Adds an entry after the last. There must be room.
    pub(super) fn push(&mut self, hash: u32) {
        self.insert(hash, self.hashes.len());
        self.hashes.push(hash);
    }

    /// Removes an entry, and gives its position to the last.
    pub(super) fn swap_remove(&mut self, position: usize) {
        self.vacate(self.slot_of(position));
        let last = self.hashes.len() - 1;
        if position != last {
            let slot = self.slot_of(last);
            self.positions[slot] = position;
        }
        self.hashes.swap_remove(position);
    }

    pub(super) fn clear(&mut self) {
        self.tags.fill(EMPTY);
        self.hashes.clear();
    }

    /// Takes the least size that has room for `capacity` entries, which must be at least as many as there are.
    #[inline(never)]
    pub(super) fn resize(&mut self, capacity: usize) {
        let slots = match capacity {
            0 => 0,
            1..=3 => 4,
            _ => capacity
                .div_ceil(7)
                .checked_mul(8)
                .and_then(usize::checked_next_power_of_two)
                .expect("capacity overflow"),
        };
        let tags = vec![EMPTY; if slots == 0 { 0 } else { slots + GROUP }];
        self.positions = vec![0; slots];
        self.tags = tags;
        self.hashes.shrink_to(self.capacity());
        for position in 0..self.hashes.len() {
            self.insert(self.hashes[position], position);
        }
    }

    fn insert(&mut self, hash: u32, position: usize) {
        let mut slot = self.wrap(hash as usize);
        loop {
            let empty = !self.group_at(slot) & HIGH_BITS;
            if empty != 0 {
                return self.set(self.first_of(slot, empty), tag_of(hash), position);
            }
            slot = self.wrap(slot + GROUP);
        }
    }

    /// Empties a slot, and moves later ones back so that no search stops short at the hole.
    fn vacate(&mut self, mut hole: usize) {
        let mut slot = self.wrap(hole + 1);
        while self.tags[slot] != EMPTY {
            let position = self.positions[slot];
            let displacement = self.wrap(slot.wrapping_sub(self.hashes[position] as usize));
            if displacement >= self.wrap(slot.wrapping_sub(hole)) {
                self.set(hole, self.tags[slot], position);
                hole = slot;
            }
            slot = self.wrap(slot + 1);
        }
        self.set(hole, EMPTY, 0);
    }

    /// No slot between an entry's first choice and its own is empty.
    fn slot_of(&self, position: usize) -> usize {
        let mut slot = self.wrap(self.hashes[position] as usize);
        while self.positions[slot] != position {
            slot = self.wrap(slot + 1);
        }
        slot
    }

    fn set(&mut self, slot: usize, tag: u8, position: usize) {
        let (tags, positions) = (self.tags.as_mut_slice(), self.positions.as_mut_slice());
        positions[slot] = position;
        tags[slot] = tag;
        if slot < GROUP {
            tags[positions.len() + slot] = tag;
        }
    }

    #[inline]
    fn wrap(&self, slot: usize) -> usize {
        slot & (self.positions.len() - 1)
    }

    /// The slot of the lowest byte that is marked in a group.
    #[inline]
    fn first_of(&self, group_start: usize, marks: u64) -> usize {
        self.wrap(group_start + (cttz(marks) as usize >> 3))
    }

    #[inline]
    fn group_at(&self, slot: usize) -> u64 {
        // SAFETY: a whole group follows the tag of every slot, and WebAssembly reads at any alignment.
        unsafe { read_via_copy(offset(self.tags.as_ptr(), slot) as *const u64) }
    }
}
